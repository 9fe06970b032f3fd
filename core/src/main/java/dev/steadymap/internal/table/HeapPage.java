package dev.steadymap.internal.table;

/** Longs in an array. */
final class HeapPage extends LongPage {
  HeapPage(int slots, int wide) {
    super(new long[longsFor(slots, wide)], slots, wide);
  }

  @Override
  void moveContent(int bucket, long marks, Page twin, boolean intoEmpty) {
    if (intoEmpty) {
      int start = indexOf(bucket << 3, wide);
      System.arraycopy(words, start, twin.words, start, BUCKET_SLOTS << wide);
    } else {
      super.moveContent(bucket, marks, twin, false);
    }
  }

  @Override
  void copy(int slot, Page target, int targetSlot) {
    HeapPage to = (HeapPage) target;
    int from = indexOf(slot, wide);
    int at = to.indexOf(targetSlot, wide);
    to.write(at, read(from));
    to.write(at + wide, read(from + wide));
  }
}
