package dev.steadymap.internal.multimap;

import static dev.steadymap.internal.table.Invariants.require;
import static dev.steadymap.internal.table.ObjectTable.ABSENT;

import dev.steadymap.Hasher;
import dev.steadymap.internal.table.ObjectCursor;
import dev.steadymap.internal.table.ObjectTable;
import dev.steadymap.internal.table.Sizing;
import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.Tally;
import java.util.ConcurrentModificationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of objects for each key. The key table gives a key's <i>holding</i>: the table of its
 * values, or its only value. No user's value can be a table, as the class is internal. An update
 * gives a share of its work to one table at most.
 */
@SuppressWarnings("ReferenceEquality")
public final class ObjectSets {
  private final ObjectTable keys;

  /** Always empty. It hashes and compares values as every set's table does. */
  private final ObjectTable pattern;

  private final Tally tables = new Tally();
  private long size;
  private long inTables;
  private int changes;

  public ObjectSets(
      Sizing sizing, long seed, @Nullable Hasher<?> keyHasher, @Nullable Hasher<?> valueHasher) {
    keys = ObjectTable.map(sizing, seed, keyHasher);
    pattern = ObjectTable.set(sizing.forValues(), seed, valueHasher);
  }

  public ObjectTable keys() {
    return keys;
  }

  /** Returns an empty table that judges values as this multimap does. */
  public ObjectTable valueRules() {
    return pattern;
  }

  public long size() {
    return size;
  }

  public boolean contains(@Nullable Object key, @Nullable Object value) {
    // A string's hash is cheap, and asking now fetches it from memory while the key is looked up.
    boolean early = value instanceof String && pattern.hasher() == null;
    int tag = early ? pattern.tagOf(value) : 0;
    Object holding = holdingOf(key);
    if (holding == ABSENT) {
      return false;
    }
    tag = early ? tag : pattern.tagOf(value);
    return holding instanceof ObjectTable values
        ? values.containsInSet(value, tag)
        : isSameValue(value, tag, holding);
  }

  public long count(@Nullable Object key) {
    return countOf(holdingOf(key));
  }

  public boolean put(@Nullable Object key, @Nullable Object value) {
    int keyTag = keys.tagOf(key);
    int tag = pattern.tagOf(value);
    Object holding = keys.get(key, keyTag, ABSENT);
    if (holding instanceof ObjectTable values) {
      if (!add(values, value, tag)) {
        return false;
      }
    } else if (holding == ABSENT) {
      keys.put(key, keyTag, value, false);
    } else if (isSameValue(value, tag, holding)) {
      return false;
    } else {
      ObjectTable values = pattern.newSibling();
      values.add(holding, pattern.tagOf(holding));
      values.add(value, tag);
      keys.put(key, keyTag, values, true);
      tables.add(values);
      inTables += 2;
    }
    size++;
    changes++;
    return true;
  }

  public boolean remove(@Nullable Object key, @Nullable Object value) {
    Object holding = holdingOf(key);
    if (!(holding instanceof ObjectTable values) || values.size() == 1) {
      return holding != ABSENT && contains(key, value) && removeAll(key) > 0;
    }
    tables.subtract(values);
    try {
      if (!values.delete(value)) {
        return false;
      }
    } finally {
      tables.add(values);
    }
    removedFromTable();
    return true;
  }

  /** Removes a key's values in constant time, and returns how many there were. */
  public long removeAll(@Nullable Object key) {
    return dropped(keys.remove(key, keys.tagOf(key)));
  }

  /** Returns a walk over the keys, whose removals take their values too. */
  public ObjectCursor walkKeys(Slice slice) {
    return new ObjectCursor(keys, slice) {
      @Override
      public void remove() {
        requireEntry();
        Object holding = value();
        super.remove();
        dropped(holding);
      }
    };
  }

  /** Passes a key's values to an action, which may change other keys only. */
  @SuppressWarnings({"unchecked", "NullAway"})
  public <V extends @Nullable Object> void forEachValue(@Nullable Object key, Consumer<V> action) {
    Object holding = holdingOf(key);
    int seen = changes;
    if (holding instanceof ObjectTable values) {
      values.<V, V>forEach((value, unused) -> action.accept(value));
    } else if (holding != ABSENT) {
      action.accept((V) holding);
    }
    if (seen != changes && holdingOf(key) != holding) {
      throw new ConcurrentModificationException();
    }
  }

  public void clear() {
    keys.clear();
    tables.clear();
    size = 0;
    inTables = 0;
    changes++;
  }

  /** Gives back what removals through a walk have left of one key's space, in linear time. */
  public void settle(@Nullable Object key) {
    if (holdingOf(key) instanceof ObjectTable values) {
      change(values, values::settle);
    }
  }

  /** Does the same for every key, and for the key table. */
  public void settleAll() {
    for (ObjectCursor key = new ObjectCursor(keys, Slice.WHOLE); key.advance(); ) {
      if (key.value() instanceof ObjectTable values) {
        change(values, values::settle);
      }
    }
    keys.settle();
  }

  public void trim() {
    for (ObjectCursor key = new ObjectCursor(keys, Slice.WHOLE); key.advance(); ) {
      if (key.value() instanceof ObjectTable values) {
        change(values, values::trim);
      }
    }
    keys.trim();
  }

  public Tally tally() {
    Tally tally = Tally.of(keys);
    tally.add(tables);
    return tally;
  }

  /** Returns how many keys and values are in tables. */
  public long tabled() {
    return keys.size() + inTables;
  }

  /** Verifies the invariants, in linear time. */
  public void verify() {
    keys.verify();
    Tally counted = new Tally();
    long pairs = 0;
    long tabled = 0;
    for (ObjectCursor key = new ObjectCursor(keys, Slice.WHOLE); key.advance(); ) {
      pairs += countOf(key.value());
      if (key.value() instanceof ObjectTable values) {
        require(values.size() > 0, "a key has no value");
        values.verify();
        counted.add(values);
        tabled += values.size();
      }
    }
    require(pairs == size && tabled == inTables && counted.agreesWith(tables), "a count is wrong");
  }

  int changes() {
    return changes;
  }

  @Nullable Object holdingOf(@Nullable Object key) {
    return keys.get(key, keys.tagOf(key), ABSENT);
  }

  /** Returns the number of values in a holding. */
  public static long countOf(@Nullable Object holding) {
    if (holding instanceof ObjectTable values) {
      return values.size();
    }
    return holding == ABSENT ? 0 : 1;
  }

  /** Removes a cursor's value, which is not its table's last. */
  void removeFromTable(ObjectTable values, ObjectCursor cursor) {
    change(values, cursor::remove);
    removedFromTable();
  }

  private boolean isSameValue(@Nullable Object value, int tag, @Nullable Object only) {
    return value == only || (tag == pattern.tagOf(only) && pattern.equal(value, only));
  }

  private boolean add(ObjectTable values, @Nullable Object value, int tag) {
    boolean added = values.tryAdd(value, tag);
    if (!added) {
      tables.subtract(values);
      try {
        added = values.addCarefully(value, tag);
      } finally {
        tables.add(values);
      }
    }
    inTables += added ? 1 : 0;
    return added;
  }

  private void change(ObjectTable values, Runnable change) {
    tables.subtract(values);
    try {
      change.run();
    } finally {
      tables.add(values);
    }
  }

  private void removedFromTable() {
    size--;
    inTables--;
    changes++;
  }

  /** Forgets the holding of a key that has gone, and returns its size. */
  private long dropped(@Nullable Object holding) {
    long count = countOf(holding);
    if (holding instanceof ObjectTable values) {
      tables.subtract(values);
      values.abandon();
      inTables -= count;
    }
    size -= count;
    changes += count > 0 ? 1 : 0;
    return count;
  }
}
