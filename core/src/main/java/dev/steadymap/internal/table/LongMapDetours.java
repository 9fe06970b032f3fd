package dev.steadymap.internal.table;

import static dev.steadymap.internal.table.LongMapTable.WIDE;

import java.io.Serial;
import org.jspecify.annotations.Nullable;

/**
 * The paths of a {@link LongMapTable} that one look at a plain page does not settle. {@link Table}
 * says why it is a throwable.
 *
 * <p>An update stores the value plus the bits of the old one that a mask keeps, and returns the old
 * one.
 */
abstract class LongMapDetours extends Throwable {
  @Serial private static final long serialVersionUID = 1;

  private LongMapDetours() {}

  static long get(LongMapTable table, long word, long absent) {
    long[] plain = table.plainPageOf(word);
    if (plain == null) {
      return Paged.get(table, word, absent);
    }
    int index = PlainPage.find(plain, word, WIDE);
    if (index >= 0) {
      return plain[index + 1];
    }
    return table.isScattered() ? getCarefully(table, word, absent) : absent;
  }

  static long getCarefully(LongMapTable table, long word, long absent) {
    LongPage own = (LongPage) table.pageOf(word);
    long handle = table.locate(own, word);
    return handle == Slots.NONE
        ? absent
        : table.pageAt(own, word, handle).value(Slots.slotAt(handle));
  }

  static long update(LongMapTable table, long word, long kept, long value) {
    return Paged.update(table, word, kept, value);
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
    return updateCarefully(table, word, kept, value, !table.isScattered());
  }

  static long remove(LongMapTable table, long word) {
    return Paged.remove(table, word);
  }

  static long remove(LongMapTable table, long[] plain, long word) {
    int index = PlainPage.find(plain, word, WIDE);
    if (index >= 0 && !table.isBusy() && PlainUpdate.tryFree(plain, index, word, WIDE)) {
      table.removed(word);
      return plain[index + 1];
    }
    return table.isMiss(index) ? 0 : removeCarefully(table, word);
  }

  private static long updateCarefully(
      LongMapTable table, long word, long kept, long value, boolean absent) {
    @Nullable LongPage own = (LongPage) table.pageOf(word);
    long handle = absent ? Slots.NONE : table.locate(own, word);
    if (handle != Slots.NONE) {
      return Paged.overwrite(table.pageAt(own, word, handle), Slots.slotAt(handle), kept, value);
    }
    handle = table.claim(own, word);
    LongPage page = table.pageAt(own, word, handle);
    page.setWord(Slots.slotAt(handle), WIDE, word);
    page.setValue(Slots.slotAt(handle), value);
    table.endChange();
    return 0;
  }

  private static long removeCarefully(LongMapTable table, long word) {
    LongPage own = (LongPage) table.pageOf(word);
    long handle = table.locate(own, word);
    if (handle == Slots.NONE) {
      return 0;
    }
    LongPage page = table.pageAt(own, word, handle);
    long old = page.value(Slots.slotAt(handle));
    table.vacate(page, Slots.slotAt(handle), word, false);
    return old;
  }

  /**
   * One look at home in a page of any shape. These are meant to be inlined, once for each final
   * class of page.
   */
  static final class Paged {
    private Paged() {}

    static long get(LongMapTable table, long word, long absent) {
      Node node = table.pageOf(word);
      if (node instanceof HeapPage page) {
        return get(table, page, word, absent);
      }
      return node instanceof DirectPage page ? get(table, page, word, absent) : absent;
    }

    static long update(LongMapTable table, long word, long kept, long value) {
      Node node = table.pageOf(word);
      if (node instanceof HeapPage page) {
        return update(table, page, word, kept, value);
      }
      return node instanceof DirectPage page
          ? update(table, page, word, kept, value)
          : updateCarefully(table, word, kept, value, true);
    }

    static long remove(LongMapTable table, long word) {
      Node node = table.pageOf(word);
      if (node instanceof HeapPage page) {
        return remove(table, page, word);
      }
      return node instanceof DirectPage page ? remove(table, page, word) : 0;
    }

    static long overwrite(LongPage page, int slot, long kept, long value) {
      long old = page.value(slot);
      page.setValue(slot, (old & kept) + value);
      return old;
    }

    static long get(LongMapTable table, LongPage page, long word, long absent) {
      int slot = page.probe(word, WIDE);
      if (slot >= 0) {
        return page.value(slot);
      }
      return table.isMiss(slot) ? absent : getCarefully(table, word, absent);
    }

    private static long update(
        LongMapTable table, LongPage page, long word, long kept, long value) {
      int slot = page.probe(word, WIDE);
      if (slot >= 0) {
        return overwrite(page, slot, kept, value);
      }
      int free = slot == Page.ABSENT && !table.isBusy() ? page.freeAtHome(word) : -1;
      if (free < 0) {
        return updateCarefully(table, word, kept, value, table.isMiss(slot));
      }
      page.setWord(free, WIDE, word);
      page.setValue(free, value);
      page.publish(free, word);
      table.added();
      return 0;
    }

    private static long remove(LongMapTable table, LongPage page, long word) {
      int slot = page.probe(word, WIDE);
      if (slot >= 0 && !table.isBusy() && page.tryFreeAtHome(slot)) {
        long old = page.value(slot);
        table.removed(word);
        return old;
      }
      return table.isMiss(slot) ? 0 : removeCarefully(table, word);
    }
  }
}
