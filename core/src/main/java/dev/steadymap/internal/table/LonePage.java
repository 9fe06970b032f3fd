package dev.steadymap.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * Lookups in a set of longs that is wholly in one page on the heap, given only that page's array
 * and shape. A multimap keeps those at hand, because each object on the way to a seldom used set is
 * a cache miss. They hold until the set next takes the long way.
 */
public final class LonePage {
  public static final int SALT_BITS = 19;

  public static final int ABSENT = 0;
  public static final int PRESENT = 1;
  public static final int UNSURE = 2;

  private LonePage() {}

  /** Returns the array of a set's only page, or null if the set is not like that. */
  public static long @Nullable [] arrayOf(LongSetTable set) {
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

  /** As {@link LongSetTable#tryAddAtHome(long)}. */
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
