package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.Walk;
import dev.steadymap.internal.table.WordCursor;
import org.jspecify.annotations.Nullable;

/** A walk over one key's long values. Other keys may change meanwhile, which can move the set. */
public final class LongValueWalk implements Walk {
  private final LongSets sets;
  private final long keyWord;
  private final @Nullable WordCursor atKey;
  private LargeSets.@Nullable LargeSet table;
  private @Nullable WordCursor large;
  private long set;
  private int seen;
  private int position;
  private int end;
  private boolean onValue;

  /** Starts before the first value. A walk over the keys, if one is at this key, must be given. */
  public LongValueWalk(LongSets sets, long key, Slice slice, @Nullable WordCursor atKey) {
    this.sets = sets;
    this.keyWord = sets.keys().wordOf(key);
    this.atKey = atKey;
    set = sets.descriptor(keyWord);
    seen = sets.changes();
    table = sets.tableOf(set);
    large = sets.walkLarge(set, slice);
    position = slice.start(Descriptor.count(set)) - 1;
    end = slice.end(Descriptor.count(set));
  }

  public long value() {
    return large != null ? large.key() : sets.smallValue(set, position);
  }

  @Override
  public boolean hasNext() {
    return large != null ? large.hasNext() : position + 1 < end;
  }

  @Override
  public boolean advance() {
    requireUnchanged();
    onValue = large != null ? large.advance() : ++position < end;
    position = Math.min(position, end);
    return onValue;
  }

  @Override
  public void remove() {
    if (!onValue) {
      throw new IllegalStateException("there is no current element");
    }
    requireUnchanged();
    if (sets.countOf(set) == 1) {
      removeKey();
    } else if (large != null && table != null) {
      sets.removeFromLarge(keyWord, large);
    } else if (large != null) {
      set = sets.removeFromSmall(keyWord, set, sets.smallPosition(set, large.key()));
    } else {
      set = sets.removeFromSmall(keyWord, set, position--);
      end--;
    }
    seen = sets.changes();
    onValue = false;
  }

  @Override
  public void requireUnchanged() {
    if (seen != sets.changes()) {
      if (table != null && table.trimmedTo != Descriptor.EMPTY) {
        set = table.trimmedTo;
        table = null;
      }
      set = sets.requireSame(keyWord, set, table);
      seen = sets.changes();
    }
    if (large != null) {
      large.requireUnchanged();
    }
  }

  @Override
  public boolean canRestart() {
    return large == null || (table != null && large.canRestart());
  }

  private void removeKey() {
    if (atKey != null) {
      atKey.remove();
    } else {
      sets.removeAll(sets.keys().keyOf(keyWord));
    }
    set = Descriptor.EMPTY;
    table = null;
    large = null;
    end = 0;
  }
}
