package dev.steadymap.internal.table;

import dev.steadymap.LongLongConsumer;
import java.io.Serial;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Words with a long value each.
 *
 * <p>A method first tries the paths of a {@link PlainPage}. For any other page it tells the kinds
 * apart, and passes the page on under its final class, so that the compiler makes one short path
 * for the heap and one for direct memory.
 */
public final class LongMapTable extends WordTable {
  private static final int WIDE = 1;

  public LongMapTable(Sizing sizing, long seed) {
    super(sizing, seed);
  }

  @Override
  PageKind kind() {
    return PageKind.LONG_AND_LONG;
  }

  public long get(long word, long absent) {
    long[] plain = plainPageOf(word);
    if (plain == null) {
      ByteBuffer direct = plainBufferOf(word);
      return direct == null ? getFromPage(word, absent) : get(direct, word, absent);
    }
    int index = PlainPage.probe(plain, word, WIDE);
    if (index >= 0) {
      return plain[index + 1];
    }
    return isMiss(index) ? absent : getCarefully(plain, word, absent);
  }

  @Override
  public boolean contains(long word) {
    return containsLong(word, WIDE);
  }

  /** Sets a word's value. Returns the previous one, or 0. */
  public long put(long word, long value) {
    return update(word, 0, value);
  }

  /** Adds to a word's value, which starts at 0. Returns the previous value. */
  public long addTo(long word, long increment) {
    return update(word, -1, increment);
  }

  /** Removes a word. Returns its value, or 0. */
  public long remove(long word) {
    long[] plain = plainPageOf(word);
    if (plain == null) {
      return removeFromPage(word);
    }
    int index = PlainPage.probe(plain, word, WIDE);
    if (index >= 0 && tryRemovePlainly(plain, word)) {
      return plain[index + 1];
    }
    return isMiss(index) ? 0 : removeCarefully(plain, word);
  }

  private long removeFromPage(long word) {
    Node node = pageOf(word);
    if (node instanceof HeapPage page) {
      return remove(page, word);
    }
    return node instanceof DirectPage page ? remove(page, word) : 0;
  }

  /** Passes every entry to an action, and throws once that has changed the structure. */
  public void forEach(LongLongConsumer action) {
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

  private void forEach(LongPage page, int version, LongLongConsumer action) {
    for (int bucket = 0; bucket < page.buckets(); bucket += Page.RUN) {
      for (long used = page.usedInRun(bucket, page.buckets()); used != 0; used &= used - 1) {
        int index = page.indexOf(Page.slotInRun(bucket, used), WIDE);
        action.accept(keyOf(page.read(index)), page.read(index + 1));
        requireVersion(version);
      }
    }
  }

  private long get(ByteBuffer direct, long word, long absent) {
    int index = PlainPage.probe(direct, word, WIDE);
    if (index >= 0) {
      return DirectPage.read(direct, index + 1);
    }
    return isMiss(index) ? absent : getCarefully(word, absent);
  }

  private long getFromPage(long word, long absent) {
    Node node = pageOf(word);
    if (node instanceof HeapPage page) {
      return get(page, word, absent);
    }
    return node instanceof DirectPage page ? get(page, word, absent) : absent;
  }

  private long get(LongPage page, long word, long absent) {
    int slot = page.probe(word, WIDE);
    if (slot >= 0) {
      return page.value(slot);
    }
    long handle = isMiss(slot) ? Slots.NONE : locate(page, word);
    return handle == Slots.NONE ? absent : pageAt(page, word, handle).value(Slots.slotAt(handle));
  }

  /** Stores the value plus the bits of the old one that a mask keeps, and returns the old one. */
  private long update(long word, long kept, long value) {
    long[] plain = plainPageOf(word);
    if (plain == null) {
      return updateInPage(word, kept, value);
    }
    int index = PlainPage.probe(plain, word, WIDE);
    if (index >= 0) {
      long old = plain[index + 1];
      plain[index + 1] = (old & kept) + value;
      return old;
    }
    return index == Page.ABSENT && tryAddPlainly(plain, word, WIDE, value)
        ? 0
        : updateCarefully(plain, word, kept, value);
  }

  private long updateInPage(long word, long kept, long value) {
    Node node = pageOf(word);
    if (node instanceof HeapPage page) {
      return update(page, word, kept, value);
    }
    return node instanceof DirectPage page
        ? update(page, word, kept, value)
        : updateCarefully((LongPage) null, word, kept, value, true);
  }

  private long update(LongPage page, long word, long kept, long value) {
    int slot = page.probe(word, WIDE);
    if (slot >= 0) {
      return overwrite(page, slot, kept, value);
    }
    int free = slot == Page.ABSENT && !isBusy() ? page.freeAtHome(word) : -1;
    if (free < 0) {
      return updateCarefully(page, word, kept, value, isMiss(slot));
    }
    page.setWord(free, WIDE, word);
    page.setValue(free, value);
    page.publish(free, word);
    added();
    return 0;
  }

  private static long overwrite(LongPage page, int slot, long kept, long value) {
    long old = page.value(slot);
    page.setValue(slot, (old & kept) + value);
    return old;
  }

  private long remove(LongPage page, long word) {
    int slot = page.probe(word, WIDE);
    if (slot >= 0 && !isBusy() && page.tryFreeAtHome(slot)) {
      long old = page.value(slot);
      removed(word);
      return old;
    }
    return isMiss(slot) ? 0 : removeCarefully(page, word);
  }

  private long getCarefully(long[] plain, long word, long absent) {
    return OutOfLine.get(this, plain, word, absent);
  }

  private long getCarefully(long word, long absent) {
    return OutOfLine.get(this, word, absent);
  }

  private long updateCarefully(
      @Nullable LongPage own, long word, long kept, long value, boolean absent) {
    return OutOfLine.update(this, own, word, kept, value, absent);
  }

  private long updateCarefully(long[] plain, long word, long kept, long value) {
    return OutOfLine.update(this, plain, word, kept, value);
  }

  private long removeCarefully(long[] plain, long word) {
    return OutOfLine.remove(this, plain, word);
  }

  private long removeCarefully(@Nullable LongPage own, long word) {
    return OutOfLine.remove(this, own, word);
  }

  /** What one look at the home bucket does not settle. {@link Table} says why it is a throwable. */
  private abstract static class OutOfLine extends Throwable {
    @Serial private static final long serialVersionUID = 1;

    static long get(LongMapTable table, long[] plain, long word, long absent) {
      int index = PlainPage.find(plain, word, WIDE);
      if (index >= 0) {
        return plain[index + 1];
      }
      return table.isScattered() ? get(table, word, absent) : absent;
    }

    static long get(LongMapTable table, long word, long absent) {
      LongPage own = (LongPage) table.pageOf(word);
      long handle = table.locate(own, word);
      return handle == Slots.NONE
          ? absent
          : table.pageAt(own, word, handle).value(Slots.slotAt(handle));
    }

    static long update(LongMapTable table, long[] plain, long word, long kept, long value) {
      int index = PlainPage.find(plain, word, WIDE);
      if (index >= 0) {
        long old = plain[index + 1];
        plain[index + 1] = (old & kept) + value;
        return old;
      }
      if (table.tryAddToEither(plain, PlainPage.BUCKETS, PlainPage.home(word), word, WIDE, value)) {
        return 0;
      }
      return update(table, (LongPage) table.pageOf(word), word, kept, value, !table.isScattered());
    }

    static long remove(LongMapTable table, long[] plain, long word) {
      int index = PlainPage.find(plain, word, WIDE);
      if (index >= 0 && !table.isBusy() && PlainUpdate.tryFree(plain, index, word, WIDE)) {
        table.removed(word);
        return plain[index + 1];
      }
      return table.isMiss(index) ? 0 : remove(table, (LongPage) table.pageOf(word), word);
    }

    static long update(
        LongMapTable table,
        @Nullable LongPage own,
        long word,
        long kept,
        long value,
        boolean absent) {
      long handle = absent ? Slots.NONE : table.locate(own, word);
      if (handle != Slots.NONE) {
        return overwrite(table.pageAt(own, word, handle), Slots.slotAt(handle), kept, value);
      }
      handle = table.claim(own, word);
      LongPage page = table.pageAt(own, word, handle);
      page.setWord(Slots.slotAt(handle), WIDE, word);
      page.setValue(Slots.slotAt(handle), value);
      table.endChange();
      return 0;
    }

    static long remove(LongMapTable table, @Nullable LongPage own, long word) {
      long handle = table.locate(own, word);
      if (handle == Slots.NONE) {
        return 0;
      }
      LongPage page = table.pageAt(own, word, handle);
      long old = page.value(Slots.slotAt(handle));
      table.vacate(page, Slots.slotAt(handle), word, false);
      return old;
    }
  }
}
