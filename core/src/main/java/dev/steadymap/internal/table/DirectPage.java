package dev.steadymap.internal.table;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Longs in a buffer, which is direct unless the page is too small to be worth one. */
final class DirectPage extends LongPage {
  private static final VarHandle LONGS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final ByteBuffer buffer;

  DirectPage(int slots, int wide, int leastDirectBytes) {
    super(new long[1], slots, wide);
    int bytes = longsFor(slots, wide) * Long.BYTES;
    buffer =
        bytes < leastDirectBytes ? ByteBuffer.allocate(bytes) : ByteBuffer.allocateDirect(bytes);
  }

  @Override
  long read(int index) {
    return read(buffer, index);
  }

  static long read(ByteBuffer buffer, int index) {
    return (long) LONGS.get(buffer, index << 3);
  }

  ByteBuffer buffer() {
    return buffer;
  }

  @Override
  void write(int index, long word) {
    LONGS.set(buffer, index << 3, word);
  }

  @Override
  void moveContent(int bucket, long marks, Page twin, boolean intoEmpty) {
    if (intoEmpty) {
      int start = indexOf(bucket << 3, wide) * Long.BYTES;
      ((DirectPage) twin).buffer.put(start, buffer, start, (BUCKET_SLOTS << wide) * Long.BYTES);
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
