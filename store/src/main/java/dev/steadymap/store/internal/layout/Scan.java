package dev.steadymap.store.internal.layout;

import static dev.steadymap.store.internal.layout.Slots.LONGS;

import dev.steadymap.store.internal.disk.MappedReads;
import dev.steadymap.store.internal.space.AddressSpace;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/** Reads slots in order. The action sees only copies on the heap, never the mapped file. */
final class Scan {
  private static final int SLOTS_A_BATCH = 256;

  /** Allocating the buffers for each key would cost as much as reading a small set. */
  private static final ThreadLocal<Scan> OF_THREAD = ThreadLocal.withInitial(Scan::new);

  /** Values are copied out in whole words, which may reach past the last slot. */
  private final byte[] batch = new byte[SLOTS_A_BATCH * Slots.MAX_WIDTH + Long.BYTES];

  private final byte[] value = new byte[Slots.MAX_INLINE_BYTES];
  private final ByteBuffer view = ByteBuffer.wrap(value).asReadOnlyBuffer();
  private boolean busy;

  private Scan() {}

  /** Passes on the values of {@code count} slots from an address on. */
  static void run(
      AddressSpace space,
      Slots slots,
      long first,
      int count,
      int width,
      Consumer<ByteBuffer> action) {
    Slots.requireWidth(width);
    if (count <= 0) {
      MappedReads.confirm();
      return;
    }
    Scan own = OF_THREAD.get();
    Scan scan = own.busy ? new Scan() : own; // An action may read another key.
    scan.busy = true;
    try {
      long end = first + (long) count * width;
      long readTo = first;
      for (long slot = first; slot < end; slot += (long) SLOTS_A_BATCH * width) {
        int bytes = (int) Math.min(end - slot, (long) SLOTS_A_BATCH * width);
        if (slot + bytes > readTo) {
          readTo = Math.min(end, slot + AddressSpace.RUN_BYTES);
          space.readAhead(slot, readTo - slot);
        }
        space.read(slot, scan.batch, 0, bytes);
        MappedReads.confirm();
        scan.passBatch(slots, slot, bytes, width, action);
      }
    } finally {
      scan.busy = false;
    }
  }

  private void passBatch(
      Slots slots, long first, int bytes, int width, Consumer<ByteBuffer> action) {
    for (int at = 0; at < bytes; at += width) {
      int length = batch[at] & 0xFF;
      if (length < width) {
        LONGS.set(value, 0, (long) LONGS.get(batch, at + 1));
        for (int done = Long.BYTES; done < length; done += Long.BYTES) {
          LONGS.set(value, done, (long) LONGS.get(batch, at + 1 + done));
        }
        action.accept(view.clear().limit(length).order(ByteOrder.BIG_ENDIAN));
      } else {
        byte[] blob = slots.read(first + at);
        MappedReads.confirm();
        action.accept(ByteBuffer.wrap(blob).asReadOnlyBuffer());
      }
    }
  }
}
