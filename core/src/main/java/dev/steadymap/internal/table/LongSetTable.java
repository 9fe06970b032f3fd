package dev.steadymap.internal.table;

import java.util.function.LongConsumer;

/** Words alone. Its methods try a plain page first, and then tell the kinds of page apart. */
public class LongSetTable extends WordTable {
  public static final int PRESENT = 0;
  public static final int ADDED = 1;
  public static final int NEEDS_CARE = 2;

  private static final int WIDE = 0;

  public LongSetTable(Sizing sizing, long seed) {
    super(sizing, seed);
  }

  @Override
  final PageKind kind() {
    return PageKind.LONG;
  }

  @Override
  public final boolean contains(long word) {
    return containsLong(word, WIDE);
  }

  /** As {@link BarePage#probe}, by one look at a word's home if its page is plain. */
  public final int probe(long word) {
    long[] plain = plainPageOf(word);
    int index = plain == null ? Page.UNSURE : PlainPage.probe(plain, word, WIDE);
    if (index >= 0) {
      return BarePage.PRESENT;
    }
    return isMiss(index) ? BarePage.ABSENT : BarePage.UNSURE;
  }

  /** Adds a word. Returns whether it was absent. */
  public final boolean add(long word) {
    int outcome = tryAdd(word);
    return outcome == NEEDS_CARE ? addCarefully(word) : outcome == ADDED;
  }

  /** Adds a word if that changes nothing else. Returns ADDED, PRESENT or NEEDS_CARE. */
  final int tryAdd(long word) {
    long[] plain = plainPageOf(word);
    if (plain != null) {
      if (tryAddAtHome(plain, word, WIDE, 0)) {
        return ADDED;
      }
      return PlainPage.probe(plain, word, WIDE) >= 0 ? PRESENT : NEEDS_CARE;
    }
    Node node = pageOf(word);
    if (node instanceof HeapPage page) {
      return tryAdd(page, word);
    }
    return node instanceof DirectPage page ? tryAdd(page, word) : NEEDS_CARE;
  }

  /** Adds a word if a few moves within its page will do. Returns ADDED, PRESENT or NEEDS_CARE. */
  public final int tryAddWithinPage(long word) {
    if (!(pageOf(word) instanceof LongPage page) || isBusy()) {
      return NEEDS_CARE;
    }
    if (page.find(word) >= 0) {
      return PRESENT;
    }
    int slot = tryClaim(page, word);
    if (slot < 0) {
      return NEEDS_CARE;
    }
    page.setWord(slot, WIDE, word);
    endChange();
    return ADDED;
  }

  /** As {@link #tryAdd}, given the array of the word's page, and in either bucket. */
  final int tryAddToEither(long[] page, int buckets, int home, long word) {
    if (PlainPage.find(page, buckets, home, word, WIDE) >= 0) {
      return PRESENT;
    }
    return tryAddToEither(page, buckets, home, word, WIDE, 0) ? ADDED : NEEDS_CARE;
  }

  /** Adds a word by the long way. Returns whether it was absent. */
  public final boolean addCarefully(long word) {
    LongPage page = (LongPage) pageOf(word);
    if (locate(page, word) != Slots.NONE) {
      return false;
    }
    long handle = claim(page, word);
    pageAt(page, word, handle).setWord(Slots.slotAt(handle), WIDE, word);
    endChange();
    return true;
  }

  @Override
  public final boolean delete(long word) {
    long[] plain = plainPageOf(word);
    if (plain != null && !isBusy() && PlainUpdate.tryFreeAtHome(plain, word, WIDE) >= 0) {
      removed(word);
      return true;
    }
    Node node = pageOf(word);
    if (node instanceof HeapPage page) {
      return delete(page, word);
    }
    return node instanceof DirectPage page && delete(page, word);
  }

  /** Passes every key to an action, and throws once that has added or removed one. */
  public final void forEach(LongConsumer action) {
    int version = version();
    int pages = pageCount();
    Page first = withEntriesAfter(null);
    long passed = 0;
    int pagesLeft = pages;
    for (Page page = first; page != null && pagesLeft-- > 0; page = withEntriesAfter(page)) {
      passed +=
          page instanceof DirectPage direct
              ? forEach(direct, version, action)
              : forEach(page.words, page.buckets(), version, action);
      if (version() != version) {
        WordCursor rest = new WordCursor(this, Slice.WHOLE);
        for (rest.takeOver(version, first, pages, passed); rest.advance(); ) {
          action.accept(rest.key());
        }
        return;
      }
    }
  }

  /** These two stop once the version has changed, and return how many keys they have passed. */
  private int forEach(long[] page, int buckets, int version, LongConsumer action) {
    int passed = 0;
    for (int bucket = 0; bucket < buckets; bucket += Page.RUN) {
      int start = Page.headerAt(buckets) + (bucket << 3);
      for (long used = Page.usedInRun(page, bucket, buckets); used != 0; used &= used - 1) {
        action.accept(keyOf(page[start + Long.numberOfTrailingZeros(used)]));
        passed++;
        if (version() != version) {
          return passed;
        }
      }
    }
    return passed;
  }

  private int forEach(DirectPage page, int version, LongConsumer action) {
    int passed = 0;
    for (int bucket = 0; bucket < page.buckets(); bucket += Page.RUN) {
      for (long used = page.usedInRun(bucket, page.buckets()); used != 0; used &= used - 1) {
        action.accept(keyOf(page.read(page.indexOf(Page.slotInRun(bucket, used), WIDE))));
        passed++;
        if (version() != version) {
          return passed;
        }
      }
    }
    return passed;
  }

  private int tryAdd(LongPage page, long word) {
    int slot = page.probe(word, WIDE);
    int free = slot == Page.ABSENT && !isBusy() ? page.freeAtHome(word) : -1;
    if (free < 0) {
      return slot >= 0 ? PRESENT : NEEDS_CARE;
    }
    page.setWord(free, WIDE, word);
    page.publish(free, word);
    added();
    return ADDED;
  }

  private boolean delete(LongPage page, long word) {
    int slot = page.probe(word, WIDE);
    if (slot >= 0 && !isBusy() && page.tryFreeAtHome(slot)) {
      removed(word);
      return true;
    }
    return !isMiss(slot) && deleteCarefully(page, word);
  }
}
