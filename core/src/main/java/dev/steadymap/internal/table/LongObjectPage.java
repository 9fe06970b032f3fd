package dev.steadymap.internal.table;

import org.jspecify.annotations.Nullable;

/** Words in one array, and an object for each in another. */
final class LongObjectPage extends LongPage {
  private final @Nullable Object[] objects;

  LongObjectPage(int slots) {
    super(new long[longsFor(slots, 0)], slots, 0);
    objects = new Object[slots];
  }

  @Nullable Object object(int slot) {
    return objects[slot];
  }

  void setObject(int slot, @Nullable Object object) {
    objects[slot] = object;
  }

  @Override
  void copy(int slot, Page target, int targetSlot) {
    LongObjectPage to = (LongObjectPage) target;
    to.setWord(targetSlot, 0, word(slot));
    to.objects[targetSlot] = objects[slot];
  }

  @Override
  void releaseAll(int bucket, long marks) {
    for (; marks != 0; marks &= marks - 1) {
      release(slotOf(bucket, marks));
    }
  }

  @Override
  void release(int slot) {
    objects[slot] = null;
  }
}
