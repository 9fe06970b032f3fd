package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.LonePage;

/**
 * Where one key's long values are, in a long: {@code [ stamp | size class | count | index ]}.
 *
 * <p>A small set is the block with that index in the slab of its size class. A large one is the
 * table with that index. A small set's stamp tells a walk that it has changed. A large set has the
 * salt and buckets of its {@link LonePage} there instead, or zeros if it has none.
 */
final class Descriptor {
  static final long EMPTY = 0;

  private static final int LARGE = 7;

  private Descriptor() {}

  static long small(int stamp, int sizeClass, int count, int index) {
    return (long) (stamp << (Integer.SIZE - LonePage.SALT_BITS) | sizeClass << 10 | count) << 32
        | Integer.toUnsignedLong(index);
  }

  static long large(int salt, int buckets, int index) {
    return small(salt, LARGE, buckets, index);
  }

  static boolean isLarge(long descriptor) {
    return sizeClass(descriptor) == LARGE;
  }

  static int sizeClass(long descriptor) {
    return (int) (descriptor >>> 42) & 7;
  }

  /** Returns the number of a small set's values. */
  static int count(long descriptor) {
    return (int) (descriptor >>> 32) & 1023;
  }

  static int buckets(long descriptor) {
    return count(descriptor);
  }

  static int salt(long descriptor) {
    return stamp(descriptor);
  }

  static int stamp(long descriptor) {
    return (int) (descriptor >>> (Long.SIZE - LonePage.SALT_BITS));
  }

  /** Unsigned. */
  static int index(long descriptor) {
    return (int) descriptor;
  }

  /** Tells whether two descriptors of small sets differ at most in the set's block. */
  static boolean sameSet(long first, long second) {
    return stamp(first) == stamp(second) && count(first) == count(second) && !isLarge(second);
  }
}
