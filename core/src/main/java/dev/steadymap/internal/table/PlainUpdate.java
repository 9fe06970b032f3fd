package dev.steadymap.internal.table;

import java.lang.invoke.VarHandle;

/**
 * Adds and removals that move nothing and leave a page's shape alone, given only its array. Each
 * other object on the way would be a miss in the cache or the TLB. Any that declines has changed
 * nothing.
 */
final class PlainUpdate {
  private PlainUpdate() {}

  /** Adds a word to a page of longs, if its home rules it out and has room. */
  static boolean tryAddAtHome(long[] page, int buckets, int home, long word, int wide, long value) {
    long pattern = Header.pattern(word);
    long header = page[Page.headerAt(home)];
    long free = Header.free(header);
    long count = page[Count.AT];
    int start = Page.headerAt(buckets) + (home << (3 + wide));
    if (!Header.rulesOut(header, pattern) || free == 0 || !Count.takesPlainAdd(count)) {
      return false;
    }
    int index = PlainPage.index(start, free, wide);
    page[index + wide] = value;
    page[index] = word;
    page[Count.AT] = count + 1;
    publish(page, home, Header.withFirst(header, free, pattern));
    return true;
  }

  /** Adds a word that is absent from a page of longs, if a bucket of it has room. */
  static boolean tryAdd(long[] page, int buckets, int bucket, long word, int wide, long value) {
    long header = page[Page.headerAt(bucket)];
    long free = Header.free(header);
    long count = page[Count.AT];
    if (free == 0 || !Count.takesPlainAdd(count)) {
      return false;
    }
    int index = Page.headerAt(buckets) + (Page.slotOf(bucket, free) << wide);
    page[index + wide] = value;
    page[index] = word;
    page[Count.AT] = count + 1;
    publish(page, bucket, Header.withFirst(header, free, Header.pattern(word)));
    return true;
  }

  /** The same, at home or else away. */
  static boolean tryAddToEither(
      long[] page, int buckets, int home, long word, int wide, long value) {
    if (tryAdd(page, buckets, home, word, wide, value)) {
      return true;
    }
    boolean added = tryAdd(page, buckets, Page.away(word, home, buckets), word, wide, value);
    if (added) {
      countSpill(page, home, word, 1);
    }
    return added;
  }

  /** Frees a word's slot if that is the first match at home. Returns its index, or UNSURE. */
  static int tryFreeAtHome(long[] page, long word, int wide) {
    int home = PlainPage.home(word);
    long header = page[Page.headerAt(home)];
    long marks = Header.matches(header, Header.pattern(word));
    long count = page[Count.AT];
    int start = PlainPage.start(home, wide);
    int index = PlainPage.index(start, marks, wide);
    if (marks == 0
        || page[start + 3] == LongPage.UNLIKELY
        || page[index] != word
        || !Count.takesPlainRemoval(count)) {
      return Page.UNSURE;
    }
    page[Page.headerAt(home)] = Header.withoutFirst(header, marks);
    page[Count.AT] = count - 1;
    return index;
  }

  /** Frees a word's slot in a plain page of longs, given its index in the array. */
  static boolean tryFree(long[] page, int index, long word, int wide) {
    if (!Count.takesPlainRemoval(page[Count.AT])) {
      return false;
    }
    int slot = (index - PlainPage.FIRST_SLOT) >>> wide;
    int at = Page.headerAt(slot >>> 3);
    page[at] = Header.without(page[at], slot);
    page[Count.AT]--;
    if (slot >>> 3 != PlainPage.home(word)) {
      countSpill(page, PlainPage.home(word), word, -1);
    }
    return true;
  }

  private static void publish(long[] page, int bucket, long header) {
    // A reader without the lock must not see the print before the content.
    VarHandle.storeStoreFence();
    page[Page.headerAt(bucket)] = header;
  }

  private static void countSpill(long[] page, int home, long word, int change) {
    int at = Page.headerAt(home);
    page[at] = Header.withSpill(page[at], Header.pattern(word), change);
  }
}
