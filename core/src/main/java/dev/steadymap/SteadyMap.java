package dev.steadymap;

import static dev.steadymap.internal.table.ObjectTable.ABSENT;

import dev.steadymap.internal.table.KeptEntry;
import dev.steadymap.internal.table.ObjectCursor;
import dev.steadymap.internal.table.ObjectTable;
import dev.steadymap.internal.table.Removals;
import dev.steadymap.internal.table.Sizing;
import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.Table;
import dev.steadymap.internal.views.Bulk;
import dev.steadymap.internal.views.EntryView;
import dev.steadymap.internal.views.KeyView;
import dev.steadymap.internal.views.MapWalks;
import dev.steadymap.internal.views.ValueView;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A replacement for {@link java.util.HashMap} in which no single operation is slow.
 *
 * <p>Null is a legal key and value. Keys that share a hash code never force growth. If they are
 * strings, boxed numbers or UUIDs, or the map has a {@link Hasher}, they keep the bound. As in a
 * {@code HashMap}, keys of one class {@code C} that itself declares {@code Comparable<C>} then cost
 * a logarithm of their number, and the rest their number.
 *
 * <p>With a hasher, the map judges keys by it, as a {@code TreeMap} does by its comparator: asking
 * for a key of another type may throw {@link ClassCastException}, and the map obeys the contract of
 * {@link Map#equals} towards other maps only if the hasher agrees with the keys' {@code equals}.
 *
 * @param <K> the type of key
 * @param <V> the type of value
 */
@SuppressWarnings("exports")
public final class SteadyMap<K extends @Nullable Object, V extends @Nullable Object>
    extends AbstractMap<K, V> implements Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient ObjectTable table;

  /** Makes an empty map. */
  public SteadyMap() {
    this(SteadyOptions.defaults());
  }

  /** Makes an empty map with room for this many entries. */
  public SteadyMap(int expectedSize) {
    this(SteadyOptions.ofCapacity(expectedSize));
  }

  /**
   * Makes an empty map with room for this many entries. The load factor is checked as a {@code
   * HashMap} checks it and has no other effect; {@link SteadyOptions#withSlack} takes its place.
   */
  public SteadyMap(int capacity, float loadFactor) {
    this(SteadyOptions.ofCapacity(capacity, loadFactor));
  }

  /** Makes an empty map with these options. */
  public SteadyMap(SteadyOptions options) {
    start(options, null);
  }

  /** Makes an empty map that hashes and compares keys with a hasher. */
  public SteadyMap(SteadyOptions options, Hasher<? super K> hasher) {
    start(options, Objects.requireNonNull(hasher, "hasher"));
  }

  /** Makes a map with the entries of another, and the default options. */
  public SteadyMap(Map<? extends K, ? extends V> other) {
    this();
    table.reserve(other.size());
    putAll(other);
  }

  /** Makes a map with the entries, options and hasher of another. */
  public SteadyMap(SteadyMap<K, ? extends V> other) {
    start(SteadyOptions.ofCopy(other.table), other.table.hasher());
    table.reserve(other.size());
    putAll(other);
  }

  @Override
  public int size() {
    return Bulk.intSize(table.size());
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return table.contains(key);
  }

  @Override
  public boolean containsValue(@Nullable Object value) {
    return values().contains(value);
  }

  @Override
  public @Nullable V get(@Nullable Object key) {
    return get(key, table.tagOf(key));
  }

  @Override
  public V getOrDefault(@Nullable Object key, V absent) {
    return cast(table.get(key, table.tagOf(key), absent));
  }

  @Override
  public @Nullable V put(K key, V value) {
    return orNull(table.put(key, table.tagOf(key), value, true));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    int tag = table.tagOf(key);
    Object old = table.put(key, tag, value, false);
    return orNull(old != null ? old : table.put(key, tag, value, true));
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> other) {
    other.forEach(this::put);
  }

  @Override
  public @Nullable V remove(@Nullable Object key) {
    return orNull(table.remove(key, table.tagOf(key)));
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean remove(@Nullable Object key, @Nullable Object value) {
    int tag = table.tagOf(key);
    Object found = table.get(key, tag, ABSENT);
    return found != ABSENT && Objects.equals(value, found) && table.remove(key, tag) != ABSENT;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public @Nullable V replace(K key, V value) {
    int tag = table.tagOf(key);
    return table.get(key, tag, ABSENT) == ABSENT ? null : cast(table.put(key, tag, value, true));
  }

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    int tag = table.tagOf(key);
    V value = get(key, tag);
    if (value == null) {
      int version = table.version();
      value = function.apply(key);
      table.requireSameKeysAs(version);
      if (value != null) {
        table.put(key, tag, value, true);
      }
    }
    return value;
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    int tag = table.tagOf(key);
    int version = table.version();
    V old = get(key, tag);
    return old == null ? null : settle(key, tag, version, function.apply(key, old));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    int tag = table.tagOf(key);
    int version = table.version();
    return settle(key, tag, version, function.apply(key, get(key, tag)));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(value);
    Objects.requireNonNull(function);
    int tag = table.tagOf(key);
    int version = table.version();
    V old = get(key, tag);
    return settle(key, tag, version, old == null ? value : function.apply(old, value));
  }

  /** Removes every entry, in constant time. */
  @Override
  public void clear() {
    table.clear();
  }

  @Override
  public void forEach(BiConsumer<? super K, ? super V> action) {
    table.forEach(Objects.requireNonNull(action));
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    for (ObjectCursor entry = new ObjectCursor(table, Slice.WHOLE); entry.advance(); ) {
      entry.setValue(function.apply(entry.<K>key(), entry.<V>value()));
    }
  }

  @Override
  public Set<K> keySet() {
    return new KeyView<>(table);
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new EntryView<>(this, table.hasher(), new Walks());
  }

  @Override
  public Collection<V> values() {
    return new ValueView<>(this, new Walks());
  }

  /** Gives back all spare memory at once, in linear time. */
  public void trim() {
    table.trim();
  }

  /** Returns the size, space and work so far. */
  public SteadyStats stats() {
    return new SteadyStats(table);
  }

  /** Returns a copy, as the copy constructor makes it. */
  @Override
  public SteadyMap<K, V> clone() {
    return new SteadyMap<>(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (ObjectCursor entry = new ObjectCursor(table, Slice.WHOLE); entry.advance(); ) {
      hash += table.publicHashCode(entry.key()) ^ Objects.hashCode(entry.value());
    }
    return hash;
  }

  void verify() {
    table.verify();
  }

  private void start(SteadyOptions options, @Nullable Hasher<?> hasher) {
    table = ObjectTable.map(options.objectSizing(), options.newSeed(), hasher);
    table.reserve();
  }

  private @Nullable V get(@Nullable Object key, int tag) {
    return cast(table.get(key, tag, null));
  }

  @SuppressWarnings({"unchecked", "NullAway"})
  private V cast(@Nullable Object value) {
    return (V) value;
  }

  @SuppressWarnings("ReferenceEquality")
  private @Nullable V orNull(@Nullable Object value) {
    return value == ABSENT ? null : cast(value);
  }

  /** Applies what a function returned. */
  private @Nullable V settle(K key, int tag, int version, @Nullable V value) {
    table.requireSameKeysAs(version);
    if (value != null) {
      table.put(key, tag, value, true);
    } else {
      table.remove(key, tag);
    }
    return value;
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeOptions(out, table);
    out.writeObject(table.hasher());
    out.writeLong(size());
    for (ObjectCursor entry = new ObjectCursor(table, Slice.WHOLE); entry.advance(); ) {
      out.writeObject(entry.key());
      out.writeObject(entry.value());
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    start(SerialForm.readOptions(in), SerialForm.readHasher(in));
    for (long left = SerialForm.readCount(in, Sizing.MOST_OBJECTS); left > 0; left--) {
      put(SerialForm.<K>readElement(in), SerialForm.<V>readElement(in));
    }
  }

  private final class Walks implements MapWalks<ObjectCursor, K, V> {
    @Override
    public Table table() {
      return table;
    }

    @Override
    public ObjectCursor walk(Slice slice) {
      return new ObjectCursor(table, slice);
    }

    @Override
    public V value(ObjectCursor walk) {
      return walk.<V>value();
    }

    @Override
    public KeptEntry<K, V> entry(ObjectCursor walk, Removals.Log log) {
      return walk.entry(log);
    }
  }
}
