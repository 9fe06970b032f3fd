package dev.steadymap.internal.table;

import java.util.function.LongConsumer;

/** Words alone. Its methods tell the kinds of page apart as those of {@link LongMapTable} do. */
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

  /** Adds a word. Returns whether it was absent. */
  public final boolean add(long word) {
    int outcome = tryAdd(word);
    return outcome == NEEDS_CARE ? addCarefully(word) : outcome == ADDED;
  }

  /** Adds a word if that changes nothing else. Returns ADDED, PRESENT or NEEDS_CARE. */
  public final int tryAdd(long word) {
    long[] plain = plainPageOf(word);
    if (plain != null) {
      int index = PlainPage.probe(plain, word, WIDE);
      if (index >= 0) {
        return PRESENT;
      }
      return index == Page.ABSENT && tryAddPlainly(plain, word, WIDE, 0) ? ADDED : NEEDS_CARE;
    }
    Node node = pageOf(word);
    if (node instanceof HeapPage page) {
      return tryAdd(page, word);
    }
    return node instanceof DirectPage page ? tryAdd(page, word) : NEEDS_CARE;
  }

  /** As {@link #tryAdd}, but it may move a few entries within the word's page. */
  public final int tryAddWithinPage(long word) {
    long[] plain = plainPageOf(word);
    if (plain != null) {
      int outcome = tryAddToEither(plain, PlainPage.BUCKETS, PlainPage.home(word), word);
      if (outcome != NEEDS_CARE) {
        return outcome;
      }
    }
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
    if (plain != null && PlainPage.probe(plain, word, WIDE) >= 0 && tryRemovePlainly(plain, word)) {
      return true;
    }
    Node node = pageOf(word);
    if (node instanceof HeapPage page) {
      return delete(page, word);
    }
    return node instanceof DirectPage page && delete(page, word);
  }

  /** Passes every key to an action, and throws once that has changed the table. */
  public final void forEach(LongConsumer action) {
    int version = version();
    int pagesLeft = pageCount();
    for (Page page = withEntriesAfter(null); page != null && pagesLeft-- > 0; ) {
      if (page instanceof HeapPage heap) {
        forEach(heap, version, action);
      } else {
        forEach((DirectPage) page, version, action);
      }
      page = withEntriesAfter(page);
    }
  }

  private void forEach(LongPage page, int version, LongConsumer action) {
    for (int bucket = 0; bucket < page.buckets(); bucket += Page.RUN) {
      for (long used = page.usedInRun(bucket, page.buckets()); used != 0; used &= used - 1) {
        action.accept(keyOf(page.read(page.indexOf(Page.slotInRun(bucket, used), WIDE))));
        requireVersion(version);
      }
    }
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
