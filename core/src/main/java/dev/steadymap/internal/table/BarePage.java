package dev.steadymap.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * The short paths of a set of longs on the heap, given only a page's array and shape. A multimap
 * keeps those at hand, because each object on the way to a seldom used set is a cache miss. They
 * hold until the set next takes the long way.
 */
public final class BarePage {
  public static final int SALT_BITS = 19;

  /** The shape of the pages in {@link #plainArraysOf}. */
  public static final int PLAIN_SALT = Page.PLAIN_SALT;

  public static final int PLAIN_BUCKETS = PlainPage.BUCKETS;

  public static final int ABSENT = 0;
  public static final int PRESENT = 1;
  public static final int UNSURE = 2;

  private BarePage() {}

  /** Returns the array of a set's only page, or null if the set is not like that. */
  public static long @Nullable [] onlyArrayOf(LongSetTable set) {
    return set.directory() == null && !set.isScattered() && set.pageOf(0) instanceof HeapPage page
        ? page.words
        : null;
  }

  /** Only for a set that has such an array. */
  public static int bucketsOf(LongSetTable set) {
    return pageOf(set).buckets();
  }

  /** Only for a set that has such an array. */
  public static int saltOf(LongSetTable set) {
    return pageOf(set).salt();
  }

  /** Returns the arrays of a set's plain pages by address, or none if a word may be elsewhere. */
  public static long[] @Nullable [] plainArraysOf(LongSetTable set) {
    Directory directory = set.directory();
    return directory == null || set.isScattered() ? PlainPage.NONE : directory.plainPages();
  }

  /** Its last bits choose among those arrays. */
  public static int address(long word) {
    return PlainPage.address(word);
  }

  /** Returns PRESENT, ABSENT, or UNSURE if the set itself must be asked. */
  public static int probe(long[] page, int buckets, int salt, long word) {
    int home = Page.home(word, salt, buckets);
    long pattern = Header.pattern(word);
    long header = page[Page.headerAt(home)];
    long marks = Header.matches(header, pattern);
    if (marks == 0) {
      return Header.spills(header, pattern) == 0 ? ABSENT : UNSURE;
    }
    int start = Page.headerAt(buckets) + (home << 3);
    return page[start + 3] != LongPage.UNLIKELY && page[start + Header.firstSlot(marks)] == word
        ? PRESENT
        : UNSURE;
  }

  /** Adds a word if its home rules it out and has room. */
  public static boolean tryAddAtHome(
      LongSetTable set, long[] page, int buckets, int salt, long word) {
    return set.tryAddAtHome(page, buckets, Page.home(word, salt, buckets), word, 0, 0);
  }

  /** Adds a word to either of its buckets. Returns ADDED, PRESENT or NEEDS_CARE. */
  public static int tryAdd(LongSetTable set, long[] page, int buckets, int salt, long word) {
    return set.tryAddToEither(page, buckets, Page.home(word, salt, buckets), word);
  }

  @SuppressWarnings("NullAway")
  private static Page pageOf(LongSetTable set) {
    return (Page) set.pageOf(0);
  }
}
