package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.BarePage;

/**
 * Where one key's long values are, in a long.
 *
 * <pre>
 * small   [ stamp | marks | count | size class | index ]
 * large   [ salt      | buckets   | LARGE      | index ]
 * </pre>
 *
 * <p>A small set is the block with that index in the slab of its size class. Each of its values
 * sets one of sixteen <i>marks</i>, so most absent values are ruled out with no wait for the block.
 * Its stamp counts changes, so a walk notices them unless they are a multiple of 256 and leave the
 * count and the marks as they were.
 *
 * <p>A large set is the table with that index. The salt and buckets are those of the pages that
 * {@link PageArrays} has for it. A salt is odd, so its last bit is free to say that there is one.
 */
final class Descriptor {
  static final long EMPTY = 0;

  private static final int LARGE = 7;
  private static final int CLASS_SHIFT = 32;
  private static final int COUNT_SHIFT = 35;
  private static final int MARKS_SHIFT = 40;
  private static final int STAMP_SHIFT = 56;
  private static final int SALT_SHIFT = Long.SIZE - BarePage.SALT_BITS;
  private static final long CONTENT = -1L << COUNT_SHIFT;
  private static final long MARKS = 0xFFFFL << MARKS_SHIFT;

  private Descriptor() {}

  /** Describes a block with no values. */
  static long block(int sizeClass, int index) {
    return (long) sizeClass << CLASS_SHIFT | Integer.toUnsignedLong(index);
  }

  static long ofOnePage(int salt, int buckets, int index) {
    return (long) salt << SALT_SHIFT | (long) buckets << COUNT_SHIFT | block(LARGE, index);
  }

  /** Describes any other large set. It may have no array at hand, as off the heap. */
  static long ofManyPages(int index) {
    return ofOnePage(BarePage.PLAIN_SALT - 1, BarePage.PLAIN_BUCKETS, index);
  }

  /** Returns all ones if a large set was described as of many pages, or else zero. */
  static int manyPagesMask(long set) {
    return ((int) (set >>> SALT_SHIFT) & 1) - 1;
  }

  /** Starts a small set's stamp, which should be ahead of all that its key has had. */
  static long stamped(long set, int stamp) {
    return (set & ~(-1L << STAMP_SHIFT)) | (long) stamp << STAMP_SHIFT;
  }

  /** Describes a small set whose values have been copied to an empty block. */
  static long moved(long set, long block) {
    return (set & CONTENT) | block;
  }

  /** Describes a small set with one more value. */
  static long plus(long set, long value) {
    return (set | mark(value)) + (1L << COUNT_SHIFT) + (1L << STAMP_SHIFT);
  }

  /** Describes a small set with one value less, given the marks of the others. */
  static long minus(long set, long marks) {
    return ((set & ~MARKS) | marks) - (1L << COUNT_SHIFT) + (1L << STAMP_SHIFT);
  }

  /** It needs no seed: values that share a mark cost only the scan of a small set. */
  static long mark(long value) {
    return 1L << MARKS_SHIFT << ((value * 0x9E3779B97F4A7C15L) >>> 60);
  }

  static long marks(long set) {
    return set & MARKS;
  }

  /** Returns false if a small set, or an empty one, surely lacks a value. */
  static boolean mayHold(long set, long value) {
    return (set & mark(value)) != 0;
  }

  static boolean isLarge(long set) {
    return sizeClass(set) == LARGE;
  }

  static int sizeClass(long set) {
    return (int) (set >>> CLASS_SHIFT) & 7;
  }

  /** Returns the number of a small set's values. */
  static int count(long set) {
    return (int) (set >>> COUNT_SHIFT) & 31;
  }

  static int buckets(long set) {
    return (int) (set >>> COUNT_SHIFT) & 1023;
  }

  static int salt(long set) {
    return (int) (set >>> SALT_SHIFT) | 1;
  }

  /** Unsigned. */
  static int index(long set) {
    return (int) set;
  }

  /** Tells whether two descriptors of small sets differ at most in the set's block. */
  static boolean sameSet(long first, long second) {
    return ((first ^ second) & CONTENT) == 0 && !isLarge(second);
  }
}
