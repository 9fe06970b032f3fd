package dev.steadymap.internal.table;

import static dev.steadymap.internal.table.LongMapTable.WIDE;

import java.lang.invoke.VarHandle;
import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What {@link PlainPage} and {@link PlainUpdate} do with an array, for a plain page of a map off
 * the heap. Shared code would cost each kind of memory a test on every access.
 */
final class PlainBuffer {
  /** Stands in for a directory's buffers where there are none. It is never written. */
  static final @Nullable LongBuffer[] NONE = new LongBuffer[1];

  private PlainBuffer() {}

  /** Returns the buffer of a word's page, or null if that is not plain. */
  static @Nullable LongBuffer of(@Nullable LongBuffer[] pages, long word) {
    return pages[PlainPage.address(word) & (pages.length - 1)];
  }

  static int probe(LongBuffer page, long word) {
    int home = PlainPage.home(word);
    long pattern = Header.pattern(word);
    long header = page.get(Page.headerAt(home));
    long marks = Header.matches(header, pattern);
    if (marks == 0) {
      return Header.spills(header, pattern) == 0 ? Page.ABSENT : Page.UNSURE;
    }
    int start = PlainPage.start(home, WIDE);
    int index = PlainPage.index(start, marks, WIDE);
    return page.get(start + 3) != LongPage.UNLIKELY && page.get(index) == word
        ? index
        : Page.UNSURE;
  }

  static int find(LongBuffer page, long word) {
    int home = PlainPage.home(word);
    int index = findIn(page, home, word);
    return index >= 0 || Header.spills(page.get(Page.headerAt(home)), Header.pattern(word)) == 0
        ? index
        : findIn(page, Page.away(word, home, PlainPage.BUCKETS), word);
  }

  static boolean tryAddAtHome(LongBuffer page, long word, long value) {
    int home = PlainPage.home(word);
    long pattern = Header.pattern(word);
    long header = page.get(Page.headerAt(home));
    long free = Header.free(header);
    long count = page.get(Count.AT);
    if (!Header.rulesOut(header, pattern) || free == 0 || !Count.takesPlainAdd(count)) {
      return false;
    }
    int index = PlainPage.index(PlainPage.start(home, WIDE), free, WIDE);
    page.put(index + WIDE, value);
    page.put(index, word);
    page.put(Count.AT, count + 1);
    VarHandle.storeStoreFence();
    page.put(Page.headerAt(home), Header.withFirst(header, free, pattern));
    return true;
  }

  static int tryFreeAtHome(LongBuffer page, long word) {
    int home = PlainPage.home(word);
    long header = page.get(Page.headerAt(home));
    long marks = Header.matches(header, Header.pattern(word));
    long count = page.get(Count.AT);
    int start = PlainPage.start(home, WIDE);
    int index = PlainPage.index(start, marks, WIDE);
    if (marks == 0
        || page.get(start + 3) == LongPage.UNLIKELY
        || page.get(index) != word
        || !Count.takesPlainRemoval(count)) {
      return Page.UNSURE;
    }
    page.put(Page.headerAt(home), Header.withoutFirst(header, marks));
    page.put(Count.AT, count - 1);
    return index;
  }

  private static int findIn(LongBuffer page, int bucket, long word) {
    long marks = Header.matches(page.get(Page.headerAt(bucket)), Header.pattern(word));
    for (; marks != 0; marks &= marks - 1) {
      int index = PlainPage.index(PlainPage.start(bucket, WIDE), marks, WIDE);
      if (page.get(index) == word) {
        return index;
      }
    }
    return Page.ABSENT;
  }
}
