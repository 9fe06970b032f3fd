package dev.steadymap.internal.table;

import dev.steadymap.LongLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Words with a long value each.
 *
 * <p>A processor overlaps the cache misses of as many calls as fit in its window, so every
 * instruction here counts. This class has the shortest paths, and {@link LongMapDetours} the rest.
 */
public sealed class LongMapTable extends WordTable permits DirectLongMapTable {
  static final int WIDE = 1;

  LongMapTable(Sizing sizing, long seed) {
    super(sizing, seed);
  }

  /** Makes an empty table, on the heap or off it. */
  public static LongMapTable of(Sizing sizing, long seed) {
    return sizing.offHeap() ? new DirectLongMapTable(sizing, seed) : new LongMapTable(sizing, seed);
  }

  @Override
  final PageKind kind() {
    return PageKind.LONG_AND_LONG;
  }

  /**
   * Returns a word's value. In a plain page of a table at rest it makes no call, so a caller's loop
   * can keep its variables in registers.
   */
  public long get(long word, long absent) {
    long[] plain = plainPageOf(word);
    if (plain == null) {
      return pageOf(word) instanceof HeapPage page
          ? LongMapDetours.Paged.get(this, page, word, absent)
          : absent;
    }
    int index = PlainPage.probe(plain, word, WIDE);
    if (index >= 0) {
      return plain[index + 1];
    }
    if (index == Page.UNSURE) {
      index = PlainPage.find(plain, word, WIDE);
      if (index >= 0) {
        return plain[index + 1];
      }
    }
    return isScattered() ? getCarefully(word, absent) : absent;
  }

  /**
   * As {@link #get}, with only its shortest path in line. It is for a caller with much else to do,
   * into which the compiler would not copy the whole of that.
   */
  public final long getBriefly(long word, long absent) {
    long[] plain = plainPageOf(word);
    int index = plain == null ? Page.UNSURE : PlainPage.probe(plain, word, WIDE);
    if (plain != null && index >= 0) {
      return plain[index + 1];
    }
    return isMiss(index) ? absent : LongMapDetours.get(this, word, absent);
  }

  /** Returns the array of a word's page if that is plain, for {@link #valueIndex}. */
  public final long @Nullable [] plainArrayOf(long word) {
    return plainPageOf(word);
  }

  /**
   * Returns where in that array a word's value may be read and set until the next update, or a
   * negative number if one look does not find it.
   */
  public static int valueIndex(long[] plain, long word) {
    int index = PlainPage.probe(plain, word, WIDE);
    return index < 0 ? index : index + 1;
  }

  @Override
  public final boolean contains(long word) {
    return containsLong(word, WIDE);
  }

  /** Sets a word's value. Returns the previous one, or 0. */
  public long put(long word, long value) {
    long[] plain = plainPageOf(word);
    if (plain == null) {
      return LongMapDetours.update(this, word, 0, value);
    }
    return tryAddAtHome(plain, word, WIDE, value) ? 0 : update(plain, word, 0, value);
  }

  /** As {@link #put}, and quicker for a word that is present. */
  public final void overwrite(long word, long value) {
    update(word, 0, value);
  }

  /** Adds to a word's value, which starts at 0. Returns the previous value. */
  public final long addTo(long word, long increment) {
    return update(word, -1, increment);
  }

  /** Removes a word. Returns its value, or 0. */
  public long remove(long word) {
    long[] plain = plainPageOf(word);
    if (plain == null) {
      return LongMapDetours.remove(this, word);
    }
    int index = isBusy() ? Page.UNSURE : PlainUpdate.tryFreeAtHome(plain, word, WIDE);
    if (index < 0) {
      return LongMapDetours.remove(this, plain, word);
    }
    long old = plain[index + 1];
    removed(word);
    return old;
  }

  /** Passes every entry to an action, and throws once that has changed the structure. */
  public final void forEach(LongLongConsumer action) {
    int version = version();
    int pagesLeft = pageCount();
    for (Page page = withEntriesAfter(null); page != null && pagesLeft-- > 0; ) {
      if (page instanceof DirectPage direct) {
        forEach(direct, version, action);
      } else {
        forEach(page.words, page.buckets(), version, action);
      }
      page = withEntriesAfter(page);
    }
  }

  private void forEach(long[] page, int buckets, int version, LongLongConsumer action) {
    for (int bucket = 0; bucket < buckets; bucket += Page.RUN) {
      int start = Page.headerAt(buckets) + (bucket << (3 + WIDE));
      for (long used = Page.usedInRun(page, bucket, buckets); used != 0; used &= used - 1) {
        int index = start + (Long.numberOfTrailingZeros(used) << WIDE);
        action.accept(keyOf(page[index]), page[index + 1]);
        requireVersion(version);
      }
    }
  }

  private void forEach(DirectPage page, int version, LongLongConsumer action) {
    for (int bucket = 0; bucket < page.buckets(); bucket += Page.RUN) {
      for (long used = page.usedInRun(bucket, page.buckets()); used != 0; used &= used - 1) {
        int index = page.indexOf(Page.slotInRun(bucket, used), WIDE);
        action.accept(keyOf(page.read(index)), page.read(index + 1));
        requireVersion(version);
      }
    }
  }

  final long getCarefully(long word, long absent) {
    return LongMapDetours.getCarefully(this, word, absent);
  }

  /** Stores the value plus the bits of the old one that a mask keeps, and returns the old one. */
  long update(long word, long kept, long value) {
    long[] plain = plainPageOf(word);
    return plain == null
        ? LongMapDetours.update(this, word, kept, value)
        : update(plain, word, kept, value);
  }

  private long update(long[] plain, long word, long kept, long value) {
    int index = PlainPage.probe(plain, word, WIDE);
    if (index < 0) {
      return LongMapDetours.update(this, plain, word, kept, value);
    }
    long old = plain[index + 1];
    plain[index + 1] = (old & kept) + value;
    return old;
  }
}
