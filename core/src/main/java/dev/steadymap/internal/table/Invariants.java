package dev.steadymap.internal.table;

import org.jspecify.annotations.Nullable;

/** Checks a whole table, for tests. */
public final class Invariants {
  private Invariants() {}

  /** Throws, naming a fault, unless a condition holds. */
  public static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalStateException(fault);
    }
  }

  static void verify(Table table, @Nullable Slots slots) {
    require((table.version() & 1) == 0, "a change has not ended");
    long used = 0;
    for (Page page = table.withEntriesAfter(null); page != null; ) {
      used += verifyEntries(table, page);
      page = table.withEntriesAfter(page);
    }
    require(
        table.grouped() == 0 ? used == table.size() : used < table.size(),
        "a walk of the pages does not find the size");
    if (slots != null) {
      require(table.isScattered() == slots.isScattered(), "the table's flags are stale");
      require(table.isBusy() == slots.isBusy(), "the table's flags are stale");
      verifyPages(slots);
    }
  }

  private static void verifyPages(Slots slots) {
    Pages pages = slots.pages();
    long capacity = 0;
    int count = 0;
    int waiting = 0;
    boolean pastEntries = false;
    for (Page page : pages.list()) {
      require(!pastEntries || page.count() == 0, "a page with entries is behind an empty one");
      pastEntries = page.count() == 0;
      capacity += page.slots();
      count++;
      if (page.prefix() == Prefix.SHELF) {
        waiting += page.count();
      } else {
        Page named = pages.of(Prefix.firstWord(page.prefix()));
        if (named == page) {
          // A page on its way out counts too many.
          verifySpills(page);
        }
        require(named == page || slots.isScattered(), "the directory has lost a page");
      }
    }
    require(capacity == pages.slots() && count == pages.count(), "the pages are miscounted");
    require(waiting == slots.backlogSize(), "the backlog is miscounted");
  }

  private static int verifyEntries(Table table, Page page) {
    int count = 0;
    for (int bucket = 0; bucket < page.buckets(); bucket++) {
      for (long used = Header.used(page.header(bucket)); used != 0; used &= used - 1) {
        int slot = Page.slotOf(bucket, used);
        long word = page.word(slot);
        Page own = (Page) table.pageOf(word);
        long handle = table.locate(own, word);
        require(
            handle != Slots.NONE
                && table.pageAt(own, word, handle) == page
                && Slots.slotAt(handle) == slot,
            "a word is not found in its slot");
        count++;
      }
    }
    require(count == page.count(), "a page's count is wrong");
    return count;
  }

  private static void verifySpills(Page page) {
    long[] counted = new long[page.buckets()];
    for (int bucket = 0; bucket < page.buckets(); bucket++) {
      for (long used = Header.used(page.header(bucket)); used != 0; used &= used - 1) {
        long word = page.word(Page.slotOf(bucket, used));
        int home = page.home(word);
        if (home != bucket) {
          counted[home] = Header.withSpill(counted[home], Header.pattern(word), 1);
        }
      }
    }
    for (int bucket = 0; bucket < page.buckets(); bucket++) {
      require(Header.spillsAgree(page.header(bucket), counted[bucket]), "a spill count is wrong");
    }
  }
}
