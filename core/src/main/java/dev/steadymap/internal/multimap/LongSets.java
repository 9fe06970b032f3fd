package dev.steadymap.internal.multimap;

import static dev.steadymap.internal.table.Invariants.require;

import dev.steadymap.LongLongPredicate;
import dev.steadymap.internal.multimap.LargeSets.LargeSet;
import dev.steadymap.internal.table.LongMapTable;
import dev.steadymap.internal.table.Sizing;
import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.Table;
import dev.steadymap.internal.table.Tally;
import dev.steadymap.internal.table.WordCursor;
import java.io.Serial;
import java.util.ConcurrentModificationException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of longs for each long key. The key table gives a {@link Descriptor} of a small set or a
 * large one. An update gives a share of its work to one table at most, the keys' or one set's.
 */
public final class LongSets {
  private static final int FIRST_TABLE_VALUES = 88;

  private final LongMapTable keys;
  private final SmallSets small;

  /** Made with the first large set, which keeps a small multimap small. */
  private @Nullable LargeSets large;

  private long size;
  private int changes;

  public LongSets(Sizing sizing, long seed) {
    keys = LongMapTable.of(sizing, seed);
    small = new SmallSets(keys);
  }

  public LongMapTable keys() {
    return keys;
  }

  public long size() {
    return size;
  }

  public boolean contains(long key, long value) {
    long set = descriptor(keys.wordOf(key));
    if (Descriptor.isLarge(set)) {
      return large().contains(set, keys.wordOf(value));
    }
    return small.contains(set, value);
  }

  public long count(long key) {
    return countOf(descriptor(keys.wordOf(key)));
  }

  public boolean put(long key, long value) {
    long keyWord = keys.wordOf(key);
    long[] page = keys.plainArrayOf(keyWord);
    int at = page == null ? -1 : LongMapTable.valueIndex(page, keyWord);
    boolean added =
        (page != null && at >= 0) ? add(page, at, keyWord, value) : addElsewhere(keyWord, value);
    if (added) {
      size++;
      changes++;
    }
    return added;
  }

  public boolean remove(long key, long value) {
    long keyWord = keys.wordOf(key);
    long set = descriptor(keyWord);
    if (countOf(set) <= 1) {
      return contains(key, value) && removeAll(key) > 0;
    }
    if (Descriptor.isLarge(set)) {
      if (!large().remove(set, keys.wordOf(value))) {
        return false;
      }
      removedOne();
    } else {
      int position = small.find(set, value);
      if (position < 0) {
        return false;
      }
      set = removeFromSmall(keyWord, set, position);
    }
    shrink(keyWord, set, false);
    return true;
  }

  /** Removes a key's values in constant time, and returns how many there were. */
  public long removeAll(long key) {
    return dropped(keys.remove(keys.wordOf(key)));
  }

  /** Removes the pairs that a filter accepts, and gives their memory back. */
  public boolean removeIf(LongLongPredicate filter) {
    long before = size;
    for (WordCursor atKey = walkKeys(Slice.WHOLE); atKey.advance(); ) {
      long key = atKey.key();
      LongValueWalk values = new LongValueWalk(this, key, Slice.WHOLE, atKey);
      long sizeAtKey = size;
      while (values.advance()) {
        if (filter.test(key, values.value())) {
          values.remove();
        }
      }
      if (size != sizeAtKey) {
        settle(key);
      }
    }
    if (size != before) {
      keys.settle();
    }
    return size != before;
  }

  /** Returns a walk over the keys, whose removals take their values too. */
  public WordCursor walkKeys(Slice slice) {
    return new WordCursor(keys, slice) {
      @Override
      public void remove() {
        long set = longValue();
        super.remove();
        dropped(set);
      }
    };
  }

  /** Passes a key's values to an action, which may change other keys only. */
  public void forEachValue(long key, LongConsumer action) {
    long keyWord = keys.wordOf(key);
    long set = descriptor(keyWord);
    int seen = changes;
    if (Descriptor.isLarge(set)) {
      LargeSet table = large().get(set);
      table.forEach(action);
      if (seen != changes) {
        boolean moved = table.trimmedTo != Descriptor.EMPTY;
        requireSame(keyWord, moved ? table.trimmedTo : set, moved ? null : table);
      }
      return;
    }
    int count = Descriptor.count(set);
    for (int position = 0; position < count; ) {
      Object segment = small.segment(set);
      int start = small.start(set);
      do {
        action.accept(Segment.get(segment, start + position++));
      } while (position < count && seen == changes);
      if (seen != changes) {
        seen = changes;
        set = requireSame(keyWord, set, null);
      }
    }
  }

  public void clear() {
    if (large != null) {
      large.clear();
    }
    keys.clear();
    small.clear();
    size = 0;
    changes++;
  }

  /** Gives back what removals through a walk have left of one key's space, in linear time. */
  public void settle(long key) {
    long keyWord = keys.wordOf(key);
    long set = descriptor(keyWord);
    if (Descriptor.isLarge(set)) {
      large().change(set, LargeSet::settle);
    }
    shrink(keyWord, set, false);
  }

  public void trim() {
    for (WordCursor key = new WordCursor(keys, Slice.WHOLE); key.advance(); ) {
      shrink(key.word(), key.longValue(), true);
      if (Descriptor.isLarge(key.longValue())) {
        large().change(key.longValue(), LargeSet::trim);
      }
    }
    keys.trim();
    keys.abandon();
  }

  public Tally tally() {
    Tally tally = Tally.of(keys);
    if (large != null) {
      tally.add(large.tally());
    }
    small.addSpaceTo(tally);
    return tally;
  }

  /** Verifies the invariants, in linear time. */
  public void verify() {
    keys.verify();
    Tally tables = new Tally();
    long pairs = 0;
    for (WordCursor key = new WordCursor(keys, Slice.WHOLE); key.advance(); ) {
      long set = key.longValue();
      require(countOf(set) > 0, "a key has no value");
      pairs += countOf(set);
      boolean isLarge = Descriptor.isLarge(set);
      require(isLarge || Descriptor.marks(set) == small.marksOf(set), "a set's marks are stale");
      require(key.word() == (isLarge ? large().get(set).owner : small.owner(set)), "a set is lost");
      if (isLarge) {
        large().get(set).verify();
        require(large().isCurrent(set), "a set's descriptor is stale");
        tables.add(large().get(set));
      }
    }
    require(pairs == size, "the pairs are miscounted");
    require(large == null || tables.agreesWith(large.tally()), "the tables are miscounted");
    require(small.count() + (large == null ? 0 : large.count()) == keys.size(), "a set has no key");
  }

  int changes() {
    return changes;
  }

  long descriptor(long keyWord) {
    return keys.getBriefly(keyWord, Descriptor.EMPTY);
  }

  /** Returns a set's present descriptor. Throws if a small set has changed, or a table has gone. */
  @SuppressWarnings("ReferenceEquality")
  long requireSame(long keyWord, long set, @Nullable LargeSet table) {
    long now = descriptor(keyWord);
    if (table == null ? !Descriptor.sameSet(set, now) : tableOf(now) != table) {
      throw new ConcurrentModificationException();
    }
    return now;
  }

  @Nullable LargeSet tableOf(long set) {
    return Descriptor.isLarge(set) ? large().get(set) : null;
  }

  long countOf(long set) {
    return Descriptor.isLarge(set) ? large().get(set).size() : Descriptor.count(set);
  }

  long smallValue(long set, int position) {
    return small.get(set, position);
  }

  /** Finds a walk's value. If it has gone, the set has changed in a way that the stamp missed. */
  int smallPosition(long set, long value) {
    int position = small.find(set, value);
    if (position < 0) {
      throw new ConcurrentModificationException();
    }
    return position;
  }

  @Nullable WordCursor walkLarge(long set, Slice slice) {
    return Descriptor.isLarge(set) ? new WordCursor(large().get(set), slice) : null;
  }

  /** Removes a cursor's value, which is not its set's last. */
  void removeFromLarge(long keyWord, WordCursor values) {
    large().change(descriptor(keyWord), unused -> values.remove());
    removedOne();
  }

  /** Puts a set's last value in another's position. Returns the new descriptor. */
  long removeFromSmall(long keyWord, long set, int position) {
    long left = small.remove(set, position);
    keys.overwrite(keyWord, left);
    removedOne();
    return left;
  }

  /** Adds to the set whose descriptor is at an index of a page of the key table. */
  private boolean add(long[] page, int at, long keyWord, long value) {
    long set = page[at];
    if (Descriptor.isLarge(set)) {
      return large().add(set, keys.wordOf(value));
    }
    if (Descriptor.mayHold(set, value) || !SmallSets.hasRoom(set)) {
      return OutOfLine.addToSmall(this, keyWord, set, value);
    }
    page[at] = small.append(set, value);
    return true;
  }

  private boolean addElsewhere(long keyWord, long value) {
    return OutOfLine.add(this, keyWord, value);
  }

  private boolean add(long keyWord, long value) {
    long set = descriptor(keyWord);
    return Descriptor.isLarge(set)
        ? large().add(set, keys.wordOf(value))
        : addToSmall(keyWord, set, value);
  }

  private boolean addToSmall(long keyWord, long set, long value) {
    if (small.contains(set, value)) {
      return false;
    }
    if (SmallSets.hasRoom(set)) {
      keys.overwrite(keyWord, small.append(set, value));
    } else {
      OutOfLine.addWithMoreRoom(this, keyWord, set, value);
    }
    return true;
  }

  private void addWithMoreRoom(long keyWord, long set, long value) {
    int count = Descriptor.count(set);
    if (count == 0) {
      addKey(keyWord, value);
    } else if (count < SmallSets.MOST_VALUES) {
      replace(keyWord, set, small.append(small.copy(keyWord, set, count + 1), value));
    } else {
      large = large != null ? large : new LargeSets(keys);
      replace(keyWord, set, large.keep(toTable(keyWord, set, value)));
    }
  }

  private void addKey(long keyWord, long value) {
    long set = Descriptor.stamped(small.append(small.allocate(keyWord, 1), value), changes + 1);
    try {
      keys.put(keyWord, set);
    } catch (OutOfMemoryError | IllegalStateException full) {
      small.free(set);
      throw full;
    }
  }

  private LargeSet toTable(long keyWord, long set, long value) {
    // With room to spare, so that no rebuild adds to this update's moves, or comes soon after.
    LargeSet table = large().create(keyWord, FIRST_TABLE_VALUES);
    for (int position = 0; position < Descriptor.count(set); position++) {
      table.add(keys.wordOf(small.get(set, position)));
    }
    table.add(keys.wordOf(value));
    return table;
  }

  /** Moves a set that has dwindled to a smaller block, if there is memory for that. */
  private void shrink(long keyWord, long set, boolean trimming) {
    long count = countOf(set);
    boolean isLarge = Descriptor.isLarge(set);
    int room = isLarge ? SmallSets.MOST_VALUES / 2 : Slab.capacity(Descriptor.sizeClass(set)) / 4;
    if (count == 0 || count > room) {
      return;
    }
    long smaller;
    try {
      // A small set keeps its order, so a walk over it need not notice.
      smaller = isLarge ? toBlock(keyWord, set) : small.copy(keyWord, set, (int) count);
    } catch (OutOfMemoryError full) {
      return;
    }
    changes++;
    if (isLarge && trimming) {
      large().get(set).trimmedTo = smaller;
    }
    replace(keyWord, set, smaller);
  }

  private long toBlock(long keyWord, long set) {
    WordCursor values = new WordCursor(large().get(set), Slice.WHOLE);
    long block = small.allocate(keyWord, (int) countOf(set));
    while (values.advance()) {
      block = small.append(block, values.key());
    }
    return Descriptor.stamped(block, changes + 1);
  }

  private void replace(long keyWord, long old, long set) {
    keys.overwrite(keyWord, set);
    free(old);
  }

  /** Frees the set of a key that has gone, and returns its size. */
  private long dropped(long set) {
    long count = countOf(set);
    if (count > 0) {
      free(set);
      size -= count;
      changes++;
    }
    return count;
  }

  private void free(long set) {
    if (Descriptor.isLarge(set)) {
      large().free(set);
    } else {
      small.free(set);
    }
  }

  @SuppressWarnings("NullAway") // Only a large set's descriptor leads here.
  private LargeSets large() {
    return large;
  }

  private void removedOne() {
    size--;
    changes++;
  }

  /** Keeps the usual put short. {@link Table} says why it is a throwable. */
  private abstract static class OutOfLine extends Throwable {
    @Serial private static final long serialVersionUID = 1;

    static boolean add(LongSets sets, long keyWord, long value) {
      return sets.add(keyWord, value);
    }

    static boolean addToSmall(LongSets sets, long keyWord, long set, long value) {
      return sets.addToSmall(keyWord, set, value);
    }

    static void addWithMoreRoom(LongSets sets, long keyWord, long set, long value) {
      sets.addWithMoreRoom(keyWord, set, value);
    }
  }
}
