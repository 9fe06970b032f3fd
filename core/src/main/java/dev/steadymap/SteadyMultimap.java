package dev.steadymap;

import dev.steadymap.internal.multimap.ObjectSets;
import dev.steadymap.internal.multimap.ObjectValueWalk;
import dev.steadymap.internal.multimap.PairWalk;
import dev.steadymap.internal.table.ObjectCursor;
import dev.steadymap.internal.table.Sizing;
import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.views.KeyView;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of values for each key, in which no single operation is slow.
 *
 * <p>Putting, removing and finding a pair, counting a key's values and removing them all take
 * constant time, however many values the key has. Its values are read in one scan. A key is present
 * while it has a value. Keys and values, null included, are treated as a {@link SteadyMap} treats
 * its keys.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
@SuppressWarnings("exports")
public final class SteadyMultimap<K extends @Nullable Object, V extends @Nullable Object>
    implements Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  @SuppressWarnings("UnusedVariable")
  @Serial
  private static final ObjectStreamField[] serialPersistentFields = {};

  @SuppressWarnings({"UnusedVariable", "serial"})
  private final Collection<Object> reflectionGuard = ReflectionGuard.INSTANCE;

  private transient ObjectSets sets;

  /** Makes an empty multimap. */
  public SteadyMultimap() {
    this(SteadyOptions.defaults());
  }

  /** Makes an empty multimap with these options. */
  public SteadyMultimap(SteadyOptions options) {
    start(options, null, null);
  }

  /** Makes an empty multimap with hashers. Null stands for an object's own methods. */
  public SteadyMultimap(
      SteadyOptions options,
      @Nullable Hasher<? super K> keyHasher,
      @Nullable Hasher<? super V> valueHasher) {
    start(options, keyHasher, valueHasher);
  }

  /** Makes a multimap with the pairs, options and hashers of another. */
  public SteadyMultimap(SteadyMultimap<K, V> other) {
    ObjectSets original = other.sets;
    start(
        SteadyOptions.ofCopy(original.keys()),
        original.keys().hasher(),
        original.valueRules().hasher());
    sets.keys().reserve(other.keyCount());
    putAll(other);
  }

  /** Adds a pair. Returns whether it was absent. */
  public boolean put(K key, V value) {
    return sets.put(key, value);
  }

  /** Adds a pair for each of the values. Returns whether any was absent. */
  public boolean putAll(K key, Iterable<? extends V> values) {
    boolean changed = false;
    for (V value : values) {
      changed |= put(key, value);
    }
    return changed;
  }

  /** Adds every pair of another multimap. Returns whether any was absent. */
  public boolean putAll(SteadyMultimap<? extends K, ? extends V> other) {
    long before = size();
    other.forEach(this::put);
    return size() != before;
  }

  /** Removes a pair. Returns whether it was present. */
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    return sets.remove(key, value);
  }

  /** Removes a key's values in constant time, and returns how many there were. */
  public long removeAll(@Nullable Object key) {
    return sets.removeAll(key);
  }

  /** Tells whether a key has any value. */
  public boolean containsKey(@Nullable Object key) {
    return sets.keys().contains(key);
  }

  /** Tells whether a pair is present. */
  public boolean containsEntry(@Nullable Object key, @Nullable Object value) {
    return sets.contains(key, value);
  }

  /** Returns the number of a key's values. */
  public long count(@Nullable Object key) {
    return sets.count(key);
  }

  /**
   * Returns a key's values as a live set, which can be changed and is never null. Its iterators
   * allow changes to other keys.
   */
  public Set<V> get(K key) {
    return new MultimapValues<>(sets, key);
  }

  /** Returns the keys as a live set. Removing a key removes its values. */
  public Set<K> keySet() {
    return new KeyView<>(sets.keys()) {
      @Override
      protected ObjectCursor walk(Slice slice) {
        return sets.walkKeys(slice);
      }

      @Override
      public boolean remove(@Nullable Object key) {
        return sets.removeAll(key) > 0;
      }

      @Override
      public void clear() {
        sets.clear();
      }
    };
  }

  /** Returns the pairs as a live set, from which they can be removed. */
  public Set<Map.Entry<K, V>> entries() {
    return new MultimapEntries<>(sets);
  }

  /** Passes every pair to an action, which must not change the multimap. */
  public void forEach(BiConsumer<? super K, ? super V> action) {
    Objects.requireNonNull(action);
    for (PairWalk pair = new PairWalk(sets, Slice.WHOLE); pair.advance(); ) {
      action.accept(pair.<K>key(), pair.<V>value());
    }
  }

  /** Returns the number of pairs. */
  public long size() {
    return sets.size();
  }

  /** Returns the number of keys. */
  public long keyCount() {
    return sets.keys().size();
  }

  /** Tells whether there are no pairs. */
  public boolean isEmpty() {
    return size() == 0;
  }

  /** Removes every pair, in constant time. */
  public void clear() {
    sets.clear();
  }

  /** Gives back all spare memory at once, in linear time. */
  public void trim() {
    sets.trim();
  }

  /** Returns the size, space and work so far. */
  public SteadyStats stats() {
    return new SteadyStats(size(), sets.tabled(), sets.tally());
  }

  /** Returns a copy, as the copy constructor makes it. */
  @Override
  public SteadyMultimap<K, V> clone() {
    return new SteadyMultimap<>(this);
  }

  /** Tells whether the other object is a {@code SteadyMultimap} with equal pairs. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SteadyMultimap<?, ?> that && entries().equals(that.entries());
  }

  /** Returns what a {@code Map} from each key to the set of its values would. */
  @Override
  public int hashCode() {
    int hash = 0;
    for (ObjectCursor key = sets.walkKeys(Slice.WHOLE); key.advance(); ) {
      int values = 0;
      for (ObjectValueWalk value = new ObjectValueWalk(sets, key); value.advance(); ) {
        values += sets.valueRules().publicHashCode(value.value());
      }
      hash += sets.keys().publicHashCode(key.key()) ^ values;
    }
    return hash;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    keySet().forEach(key -> text.add(key + "=" + get(key)));
    return text.toString();
  }

  void verify() {
    sets.verify();
  }

  private void start(
      SteadyOptions options, @Nullable Hasher<?> keyHasher, @Nullable Hasher<?> valueHasher) {
    sets =
        new ObjectSets(
            options.objectSizing().expecting(options.expectedKeys()),
            options.newSeed(),
            keyHasher,
            valueHasher);
    options.reserveKeys(sets.keys());
  }

  @SuppressWarnings("UnusedMethod") // See ReflectionGuard.
  private void setEmpty(boolean empty) {
    ReflectionGuard.refuseUnless(empty);
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeOptions(out, sets.keys());
    out.writeObject(sets.keys().hasher());
    out.writeObject(sets.valueRules().hasher());
    out.writeLong(keyCount());
    for (ObjectCursor key = sets.walkKeys(Slice.WHOLE); key.advance(); ) {
      out.writeObject(key.key());
      out.writeLong(ObjectSets.countOf(key.value()));
      for (ObjectValueWalk value = new ObjectValueWalk(sets, key); value.advance(); ) {
        out.writeObject(value.value());
      }
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    start(SerialForm.readOptions(in), SerialForm.readHasher(in), SerialForm.readHasher(in));
    for (long keysLeft = SerialForm.readCount(in, Sizing.MOST_OBJECTS); keysLeft > 0; keysLeft--) {
      K key = SerialForm.<K>readElement(in);
      for (long left = SerialForm.readCount(in, Sizing.MOST_OBJECTS); left > 0; left--) {
        put(key, SerialForm.<V>readElement(in));
      }
    }
  }
}
