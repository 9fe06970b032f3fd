package dev.steadymap.internal.multimap;

import dev.steadymap.internal.table.ObjectCursor;
import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.Walk;
import java.util.ConcurrentModificationException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A walk over every pair of objects, or over those of a slice of the keys. */
@SuppressWarnings({"TypeParameterUnusedInFormals", "NullAway"})
public final class PairWalk implements Walk {
  private final ObjectSets sets;
  private final ObjectCursor keys;
  private @Nullable ObjectValueWalk values;
  private int seen;

  public PairWalk(ObjectSets sets, Slice slice) {
    this.sets = sets;
    keys = sets.walkKeys(slice);
    seen = sets.changes();
  }

  public <K extends @Nullable Object> K key() {
    return keys.<K>key();
  }

  public <V extends @Nullable Object> V value() {
    return Objects.requireNonNull(values).<V>value();
  }

  @Override
  public boolean hasNext() {
    return keys.hasNext() || (values != null && values.hasNext());
  }

  @Override
  public boolean advance() {
    requireUnchanged();
    if (values != null && values.advance()) {
      return true;
    }
    values = keys.advance() ? new ObjectValueWalk(sets, keys) : null;
    return values != null && values.advance();
  }

  @Override
  public void remove() {
    if (values == null) {
      throw new IllegalStateException("there is no current element");
    }
    requireUnchanged();
    values.remove();
    seen = sets.changes();
  }

  @Override
  public boolean canRestart() {
    return keys.canRestart();
  }

  @Override
  public void requireUnchanged() {
    if (seen != sets.changes()) {
      throw new ConcurrentModificationException();
    }
  }
}
