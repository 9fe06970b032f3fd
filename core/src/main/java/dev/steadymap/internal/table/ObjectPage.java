package dev.steadymap.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * Keys and their values side by side, and each key's <i>tag</i>: its hash code, mixed. A word is
 * made from a tag alone, so moving an entry calls no user code. In a set, a key is its own value.
 */
final class ObjectPage extends Page {
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** The value beside a group. */
  private static final Object IN_GROUP = new Object();

  private final int[] tags;
  private final @Nullable Object[] objects;

  /** Makes a page with {@code 1 << wide} objects in a slot. */
  ObjectPage(int slots, int wide) {
    super(new long[headerAt(bucketsFor(slots))], slots);
    tags = new int[slots];
    objects = new Object[slots << wide];
  }

  static long wordOf(int tag) {
    return Integer.toUnsignedLong(tag) * SPREAD;
  }

  /** Returns the first slot at home with a word's print, or else ABSENT or UNSURE. */
  @SuppressWarnings("ReferenceEquality")
  int probe(long word, int wide) {
    int home = home(word);
    long pattern = Header.pattern(word);
    long header = read(headerAt(home));
    long marks = Header.matches(header, pattern);
    if (marks == 0) {
      return Header.spills(header, pattern) == 0 ? ABSENT : UNSURE;
    }
    // This read needs no header, so it fetches the bucket while the header is on its way.
    return objects[home << 3 << wide] != this ? slotOf(home, marks) : UNSURE;
  }

  @Nullable Object[] objects() {
    return objects;
  }

  /** Tells whether a slot holds a group. In a map that needs no look at the key, a cache miss. */
  @SuppressWarnings("ReferenceEquality")
  boolean holdsGroup(int slot, int wide) {
    Object value = value(slot, wide);
    return wide == 0 ? value instanceof Group : value == IN_GROUP;
  }

  void setGroup(int slot, int wide, Group group) {
    set(slot, wide, tags[slot], group, IN_GROUP);
  }

  int tag(int slot) {
    return tags[slot];
  }

  @Nullable Object key(int slot, int wide) {
    return objects[slot << wide];
  }

  @Nullable Object value(int slot, int wide) {
    return objects[(slot << wide) + wide];
  }

  void setValue(int slot, @Nullable Object value) {
    objects[(slot << 1) + 1] = value;
  }

  void set(int slot, int wide, int tag, @Nullable Object key, @Nullable Object value) {
    objects[slot << wide] = key;
    if (wide != 0) {
      setValue(slot, value);
    }
    // Last, because G1's barrier waits for every store before it, and this one may miss the cache.
    tags[slot] = tag;
  }

  /** Worked out and not kept, which saves a small map eight bytes. */
  private int wide() {
    return objects.length == tags.length ? 0 : 1;
  }

  @Override
  long word(int slot) {
    return wordOf(tags[slot]);
  }

  @Override
  void readWords(int bucket, long[] into) {
    for (int slot = 0; slot < BUCKET_SLOTS; slot++) {
      into[slot] = word((bucket << 3) + slot);
    }
  }

  @Override
  void copy(int slot, Page target, int targetSlot) {
    int wide = wide();
    ((ObjectPage) target).set(targetSlot, wide, tags[slot], key(slot, wide), value(slot, wide));
  }

  @Override
  void moveContent(int bucket, long marks, Page twin, boolean intoEmpty) {
    int wide = wide();
    for (; marks != 0; marks &= marks - 1) {
      int slot = slotOf(bucket, marks);
      ((ObjectPage) twin).set(slot, wide, tags[slot], key(slot, wide), value(slot, wide));
      release(slot, wide);
    }
  }

  @Override
  void releaseAll(int bucket, long marks) {
    int wide = wide();
    for (; marks != 0; marks &= marks - 1) {
      release(slotOf(bucket, marks), wide);
    }
  }

  @Override
  void release(int slot) {
    release(slot, wide());
  }

  void release(int slot, int wide) {
    objects[slot << wide] = null;
    objects[(slot << wide) + wide] = null;
  }
}
