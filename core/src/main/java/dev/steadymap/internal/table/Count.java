package dev.steadymap.internal.table;

/**
 * The first long of a page: its count of entries, the <i>limit</i> at which it grows, and the
 * <i>floor</i> below which it shrinks. On the heap it lies beside the array's length, which every
 * access reads anyway. So an update needs no other object of the page. Adding to the long adds to
 * the count.
 */
final class Count {
  /** Its index in a page's array or buffer. The headers follow. */
  static final int AT = 0;

  private Count() {}

  static long of(int entries, int limit, int floor) {
    return (long) limit << 32 | (long) floor << 16 | entries;
  }

  static int entries(long count) {
    return (char) count;
  }

  static int floor(long count) {
    return (int) count >>> 16;
  }

  static int limit(long count) {
    return (int) (count >>> 32);
  }

  /** Tells whether an add would neither start a rebuild nor give the page its first entry. */
  static boolean takesPlainAdd(long count) {
    return entries(count) < limit(count) && entries(count) != 0;
  }

  /** Tells whether a removal would leave the page neither thin nor empty. */
  static boolean takesPlainRemoval(long count) {
    return entries(count) > floor(count);
  }
}
