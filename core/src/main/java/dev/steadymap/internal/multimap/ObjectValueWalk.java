package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.ObjectCursor;
import dev.steadymap.internal.table.ObjectTable;
import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.Walk;
import java.util.ConcurrentModificationException;
import org.jspecify.annotations.Nullable;

/** A walk over one key's values. Other keys may change meanwhile. */
public final class ObjectValueWalk implements Walk {
  private final ObjectSets sets;
  private final @Nullable Object key;
  private final @Nullable ObjectCursor atKey;
  private @Nullable Object holding;
  private @Nullable ObjectCursor values;
  private boolean beforeOnlyValue;
  private boolean onValue;
  private int seen;

  /** Starts before a key's first value. */
  public ObjectValueWalk(ObjectSets sets, @Nullable Object key, Slice slice) {
    this(sets, key, sets.holdingOf(key), slice, null);
  }

  /** Starts before the first value of the key that a walk over the keys is at. */
  public ObjectValueWalk(ObjectSets sets, ObjectCursor atKey) {
    this(sets, atKey.key(), atKey.value(), Slice.WHOLE, atKey);
  }

  private ObjectValueWalk(
      ObjectSets sets,
      @Nullable Object key,
      @Nullable Object holding,
      Slice slice,
      @Nullable ObjectCursor atKey) {
    this.sets = sets;
    this.key = key;
    this.holding = holding;
    this.atKey = atKey;
    seen = sets.changes();
    values = holding instanceof ObjectTable table ? new ObjectCursor(table, slice) : null;
    beforeOnlyValue = values == null && holding != ObjectTable.ABSENT && slice.from() == 0;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public <V extends @Nullable Object> V value() {
    return values != null ? values.<V>key() : (V) holding;
  }

  @Override
  public boolean hasNext() {
    return values != null ? values.hasNext() : beforeOnlyValue;
  }

  @Override
  public boolean advance() {
    requireUnchanged();
    onValue = values != null ? values.advance() : beforeOnlyValue;
    beforeOnlyValue = false;
    return onValue;
  }

  @Override
  public boolean canRestart() {
    return values == null || values.canRestart();
  }

  @Override
  public void remove() {
    if (!onValue) {
      throw new IllegalStateException("there is no current element");
    }
    requireUnchanged();
    if (holding instanceof ObjectTable table && values != null && table.size() > 1) {
      sets.removeFromTable(table, values);
    } else {
      if (atKey != null) {
        atKey.remove();
      } else {
        sets.removeAll(key);
      }
      holding = ObjectTable.ABSENT;
      values = null;
    }
    seen = sets.changes();
    onValue = false;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void requireUnchanged() {
    if (seen != sets.changes()) {
      // Clearing the multimap does not touch a set's table, so ask whether it is still the key's.
      if (sets.holdingOf(key) != holding) {
        throw new ConcurrentModificationException();
      }
      seen = sets.changes();
    }
    if (values != null) {
      values.requireUnchanged();
    }
  }
}
