package dev.steadymap.internal.table;

import java.lang.invoke.VarHandle;

/**
 * Adds and removals that move nothing and leave a page's shape alone, given only its array. Each
 * other object on the way would be a miss in the cache or the TLB. Any that declines has changed
 * nothing.
 */
final class PlainUpdate {
  private PlainUpdate() {}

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
    publish(page, bucket, header, word);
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

  /** Frees the slot that a probe of a plain page has found. */
  static boolean tryFreeFirstMatch(long[] page, long word) {
    if (!Count.takesPlainRemoval(page[Count.AT])) {
      return false;
    }
    int at = Page.headerAt(PlainPage.home(word));
    long marks = Header.matches(page[at], Header.pattern(word));
    page[at] &= ~Header.prints(marks & -marks);
    page[Count.AT]--;
    return true;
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

  /** Gives a word the first free slot of a bucket, whose content has been written. */
  private static void publish(long[] page, int bucket, long header, long word) {
    long free = Header.free(header);
    long withWord = header | (Header.prints(free & -free) & Header.pattern(word));
    // A reader without the lock must not see the print before the content.
    VarHandle.storeStoreFence();
    page[Page.headerAt(bucket)] = withWord;
  }

  private static void countSpill(long[] page, int home, long word, int change) {
    int at = Page.headerAt(home);
    page[at] = Header.withSpill(page[at], Header.pattern(word), change);
  }
}
