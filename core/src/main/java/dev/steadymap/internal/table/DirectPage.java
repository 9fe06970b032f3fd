package dev.steadymap.internal.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Longs in a buffer, which is direct unless the page is too small to be worth one. */
final class DirectPage extends LongPage {
  private static final long[] NO_WORDS = {};

  private final LongBuffer buffer;

  DirectPage(int slots, int wide, int leastDirectBytes) {
    super(NO_WORDS, slots, wide);
    int longs = longsFor(slots, wide);
    buffer =
        longs * Long.BYTES < leastDirectBytes
            ? LongBuffer.allocate(longs)
            : ByteBuffer.allocateDirect(longs * Long.BYTES)
                .order(ByteOrder.nativeOrder())
                .asLongBuffer();
    assign(Prefix.EVERYTHING, slots, 1);
  }

  @Override
  long read(int index) {
    return buffer.get(index);
  }

  LongBuffer buffer() {
    return buffer;
  }

  @Override
  void write(int index, long word) {
    buffer.put(index, word);
  }

  @Override
  void moveContent(int bucket, long marks, Page twin, boolean intoEmpty) {
    if (intoEmpty) {
      int start = indexOf(bucket << 3, wide);
      ((DirectPage) twin).buffer.put(start, buffer, start, BUCKET_SLOTS << wide);
    } else {
      super.moveContent(bucket, marks, twin, false);
    }
  }

  @Override
  void copy(int slot, Page target, int targetSlot) {
    DirectPage to = (DirectPage) target;
    int from = indexOf(slot, wide);
    int at = to.indexOf(targetSlot, wide);
    to.write(at, read(from));
    to.write(at + wide, read(from + wide));
  }
}
