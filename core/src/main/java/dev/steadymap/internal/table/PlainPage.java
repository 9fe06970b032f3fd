package dev.steadymap.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * The short paths of a <i>plain</i> page: one of full size and with the plain salt. Every page of a
 * table that has grown by itself is one. Its shape is constant, so a lookup needs only its arrays,
 * and is short enough for the processor to overlap several.
 */
final class PlainPage {
  /** Stands in for a directory's arrays where there is no directory. It is never written. */
  static final long[] @Nullable [] NONE = new long[1][];

  static final int BUCKETS = Sizing.PAGE_BUCKETS;
  static final int FIRST_SLOT = Page.headerAt(BUCKETS);
  private static final int HOME_SHIFT = Integer.SIZE - Integer.numberOfTrailingZeros(BUCKETS);

  private PlainPage() {}

  static boolean isPlain(Page page) {
    return page.buckets() == BUCKETS && page.salt() == Page.PLAIN_SALT;
  }

  /** Returns the array of a word's page, or null if that is not plain. */
  static long @Nullable [] of(long[] @Nullable [] pages, long word) {
    return pages[address(word) & (pages.length - 1)];
  }

  /** It shares its first step with {@link Header#pattern}. */
  static int address(long word) {
    return (int) (word >>> 32) >>> (Prefix.SHIFT - 32);
  }

  /** Returns the index of a bucket's first word. */
  static int start(int bucket, int wide) {
    return FIRST_SLOT + (bucket << (3 + wide));
  }

  /** Returns the index of the first marked slot's word, given its bucket's start. */
  static int index(int start, long marks, int wide) {
    return start - wide + (Long.numberOfTrailingZeros(marks) >>> (3 - wide));
  }

  /** Returns the first slot at home with a word's print, or else ABSENT or UNSURE. */
  static int firstMatch(long[] headers, long word) {
    int home = home(word);
    long pattern = Header.pattern(word);
    long header = headers[Page.headerAt(home)];
    long marks = Header.matches(header, pattern);
    if (marks == 0) {
      return Header.spills(header, pattern) == 0 ? Page.ABSENT : Page.UNSURE;
    }
    return Page.slotOf(home, marks);
  }

  /** As {@link LongPage#probe}, but it gives the index of the word in the array. */
  static int probe(long[] page, long word, int wide) {
    int home = home(word);
    long pattern = Header.pattern(word);
    long header = page[Page.headerAt(home)];
    long marks = Header.matches(header, pattern);
    if (marks == 0) {
      return Header.spills(header, pattern) == 0 ? Page.ABSENT : Page.UNSURE;
    }
    int start = start(home, wide);
    int index = index(start, marks, wide);
    return page[start + 3] != LongPage.UNLIKELY && page[index] == word ? index : Page.UNSURE;
  }

  /** Returns the index of a word in the array, or {@link Page#ABSENT}. */
  static int find(long[] page, long word, int wide) {
    return find(page, BUCKETS, home(word), word, wide);
  }

  /** The same, in any page of longs on the heap. */
  static int find(long[] page, int buckets, int home, long word, int wide) {
    int index = findIn(page, buckets, home, word, wide);
    return index >= 0 || Header.spills(page[Page.headerAt(home)], Header.pattern(word)) == 0
        ? index
        : findIn(page, buckets, Page.away(word, home, buckets), word, wide);
  }

  static int home(long word) {
    return (int) word >>> HOME_SHIFT;
  }

  private static int findIn(long[] page, int buckets, int bucket, long word, int wide) {
    long marks = Header.matches(page[Page.headerAt(bucket)], Header.pattern(word));
    for (; marks != 0; marks &= marks - 1) {
      int index = Page.headerAt(buckets) + (Page.slotOf(bucket, marks) << wide);
      if (page[index] == word) {
        return index;
      }
    }
    return Page.ABSENT;
  }
}
