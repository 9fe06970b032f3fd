package dev.steadymap.internal.table;

import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An entry that reads and writes through to its map until its key is removed, and then keeps the
 * last value that it saw, even if the key comes back.
 *
 * <p>It may be read without the lock that guards its map. It then believes only what it read while
 * the table was steady, so its value is always one that its key had.
 */
public abstract class KeptEntry<K extends @Nullable Object, V extends @Nullable Object>
    implements Map.Entry<K, V> {
  private final Removals.Log log;
  private final int moment;
  private final K key;
  private V value;
  private boolean removed;

  /** Makes an entry of a key and the value that it has now. */
  protected KeptEntry(Removals.Log log, K key, V value) {
    this(log, log.now(), key, value);
  }

  KeptEntry(Removals.Log log, int moment, K key, V value) {
    this.log = log;
    this.moment = moment;
    this.key = key;
    this.value = value;
  }

  protected abstract Table table();

  /** Returns the key's value in the map, or {@link ObjectTable#ABSENT}. */
  protected abstract @Nullable Object read();

  /** Sets the value of the key, which is in the map. */
  protected abstract void write(V newValue);

  protected abstract boolean wasRemoved(Removals.Log removals, int since);

  @Override
  public final K getKey() {
    return key;
  }

  @Override
  public V getValue() {
    follow(false);
    return value;
  }

  @Override
  public V setValue(V newValue) {
    follow(true);
    if (!removed) {
      write(newValue);
    }
    V old = value;
    value = newValue;
    return old;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Map.Entry<?, ?> entry
        && Objects.equals(key, entry.getKey())
        && Objects.equals(getValue(), entry.getValue());
  }

  @Override
  public final int hashCode() {
    return Objects.hashCode(key) ^ Objects.hashCode(getValue());
  }

  @Override
  public final String toString() {
    return key + "=" + getValue();
  }

  final V remember(V seen) {
    value = seen;
    return seen;
  }

  /** Asks the log only when the answer matters, as it may have much to index. */
  @SuppressWarnings({"unchecked", "ReferenceEquality", "NullAway"})
  private void follow(boolean writing) {
    if (removed) {
      return;
    }
    int before = table().version();
    VarHandle.acquireFence();
    Object found;
    boolean gone;
    try {
      found = log.wasCleared() ? ObjectTable.ABSENT : read();
      gone =
          found == ObjectTable.ABSENT || ((writing || found != value) && wasRemoved(log, moment));
    } catch (RuntimeException perhapsTorn) {
      if (table().wasSteadySince(before)) {
        throw perhapsTorn;
      }
      return;
    }
    if (table().wasSteadySince(before)) {
      removed = gone;
      value = gone ? value : (V) found;
    }
  }
}
