package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.BarePage;
import dev.steadymap.internal.table.LongMapTable;
import dev.steadymap.internal.table.LongSetTable;
import dev.steadymap.internal.table.SegmentedList;
import dev.steadymap.internal.table.Sizing;
import dev.steadymap.internal.table.Table;
import dev.steadymap.internal.table.Tally;
import java.io.Serial;
import java.util.function.Consumer;

/** The sets that have a table each, and the tally of those tables. */
final class LargeSets {
  /** A table that knows its key. It has the key table's seed, so a word can be had without it. */
  static final class LargeSet extends LongSetTable {
    final long owner;

    /** The small set that a trim has moved the values to. Open walks go on with this table. */
    long trimmedTo = Descriptor.EMPTY;

    private LargeSet(Sizing sizing, long seed, long owner) {
      super(sizing, seed);
      this.owner = owner;
    }
  }

  private final LongMapTable keys;
  private final Sizing sizing;
  private final Tally tally = new Tally();
  private SegmentedList<LargeSet> sets = new SegmentedList<>();
  private PageArrays arrays = new PageArrays();

  LargeSets(LongMapTable keys) {
    this.keys = keys;
    this.sizing = keys.sizing().forValues();
  }

  LargeSet get(long set) {
    return sets.get(Descriptor.index(set));
  }

  int count() {
    return sets.size();
  }

  Tally tally() {
    return tally;
  }

  /** Makes a table with room for some values, which {@link #keep} then takes in. */
  LargeSet create(long keyWord, int values) {
    LargeSet table = new LargeSet(sizing, keys.seed(), keyWord);
    table.reserve(values);
    return table;
  }

  /** Returns the table's descriptor. If that throws, nothing has changed. */
  long keep(LargeSet table) {
    arrays.makeRoomFor(sets.size());
    sets.add(table);
    tally.add(table);
    return arrays.note(table, sets.size() - 1);
  }

  /** Here a branch on the kind of set pays: a plain page's constant shape shortens the probe. */
  boolean contains(long set, long word) {
    long[] page = arrays.onlyOf(set);
    int found =
        page == null
            ? get(set).probe(word)
            : BarePage.probe(page, Descriptor.buckets(set), Descriptor.salt(set), word);
    return found == BarePage.UNSURE ? containsCarefully(set, word) : found == BarePage.PRESENT;
  }

  boolean add(long set, long word) {
    long[] page = arrays.of(set, word);
    LargeSet table = get(set);
    return (page != null
            && BarePage.tryAddAtHome(
                table, page, Descriptor.buckets(set), Descriptor.salt(set), word))
        || addElsewhere(set, table, word);
  }

  boolean remove(long set, long word) {
    LargeSet table = get(set);
    tally.subtract(table);
    boolean removed = table.delete(word);
    changed(set, table);
    return removed;
  }

  /** Changes a set's table in some other way. */
  void change(long set, Consumer<LargeSet> change) {
    LargeSet table = get(set);
    tally.subtract(table);
    try {
      change.accept(table);
    } finally {
      changed(set, table);
    }
  }

  /** Drops a set's table, and tells the key whose table takes its number. It cannot fail. */
  void free(long set) {
    int index = Descriptor.index(set);
    tally.subtract(sets.get(index));
    if (sets.get(index).trimmedTo == Descriptor.EMPTY) {
      sets.get(index).abandon();
    }
    LargeSet last = sets.get(sets.size() - 1);
    sets.removeLast();
    if (index < sets.size()) {
      sets.set(index, last);
      keys.overwrite(last.owner, arrays.note(last, index));
    }
    arrays.keepBelow(sets.size());
  }

  void clear() {
    PageArrays noArrays = new PageArrays();
    sets = new SegmentedList<>();
    arrays = noArrays;
    tally.clear();
  }

  /** Tells whether a set's descriptor and array are those of its table as it is now. */
  boolean isCurrent(long set) {
    int index = Descriptor.index(set);
    return arrays.isCurrent(get(set), index) && set == arrays.note(get(set), index);
  }

  private boolean containsCarefully(long set, long word) {
    return OutOfLine.contains(get(set), word);
  }

  private boolean addElsewhere(long set, LargeSet table, long word) {
    return OutOfLine.add(this, set, table, word);
  }

  private boolean addWithinPage(long set, LargeSet table, long word) {
    long[] page = arrays.of(set, word);
    int outcome =
        page == null
            ? LongSetTable.NEEDS_CARE
            : BarePage.tryAdd(table, page, Descriptor.buckets(set), Descriptor.salt(set), word);
    outcome = outcome == LongSetTable.NEEDS_CARE ? table.tryAddWithinPage(word) : outcome;
    if (outcome != LongSetTable.NEEDS_CARE) {
      tally.noteMoves(table);
      return outcome == LongSetTable.ADDED;
    }
    return OutOfLine.addCarefully(this, set, table, word);
  }

  private boolean addCarefully(long set, LargeSet table, long word) {
    tally.subtract(table);
    try {
      return table.addCarefully(word);
    } finally {
      changed(set, table);
    }
  }

  private void changed(long set, LargeSet table) {
    tally.add(table);
    long now = arrays.note(table, Descriptor.index(set));
    if (now != set) {
      keys.overwrite(table.owner, now);
    }
  }

  /** Keeps the usual add short. {@link Table} says why it is a throwable. */
  private abstract static class OutOfLine extends Throwable {
    @Serial private static final long serialVersionUID = 1;

    static boolean contains(LargeSet table, long word) {
      return table.contains(word);
    }

    static boolean add(LargeSets sets, long set, LargeSet table, long word) {
      return sets.addWithinPage(set, table, word);
    }

    static boolean addCarefully(LargeSets sets, long set, LargeSet table, long word) {
      return sets.addCarefully(set, table, word);
    }
  }
}
