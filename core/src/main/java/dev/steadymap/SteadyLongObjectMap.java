package dev.steadymap;

import dev.steadymap.internal.table.LongObjectTable;
import dev.steadymap.internal.table.Sizing;
import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.WordCursor;
import dev.steadymap.internal.views.Bulk;
import dev.steadymap.internal.views.LongKeyView;
import dev.steadymap.internal.views.WalkSpliterator;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A map from long to objects in which no single operation is slow.
 *
 * <p>Every long is a legal key, and null is a legal value. Methods behave as their namesakes in
 * {@link java.util.HashMap} do.
 *
 * @param <V> the type of value
 */
@SuppressWarnings("exports")
public final class SteadyLongObjectMap<V extends @Nullable Object>
    implements Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  @SuppressWarnings("UnusedVariable")
  @Serial
  private static final ObjectStreamField[] serialPersistentFields = {};

  @SuppressWarnings({"UnusedVariable", "serial"})
  private final Collection<Object> reflectionGuard = ReflectionGuard.INSTANCE;

  private transient LongObjectTable table;

  /** Makes an empty map. */
  public SteadyLongObjectMap() {
    this(SteadyOptions.defaults());
  }

  /** Makes an empty map with these options. */
  public SteadyLongObjectMap(SteadyOptions options) {
    start(options);
  }

  /** Makes a map with the entries and options of another. */
  public SteadyLongObjectMap(SteadyLongObjectMap<? extends V> other) {
    this(SteadyOptions.ofCopy(other.table));
    table.reserve(other.size());
    putAll(other);
  }

  /** Returns a key's value, or null. */
  public @Nullable V get(long key) {
    return cast(table.get(table.wordOf(key), null));
  }

  /** Returns a key's value, or {@code absent}. */
  public V getOrDefault(long key, V absent) {
    return cast(table.get(table.wordOf(key), absent));
  }

  /** Tells whether a key is present. */
  public boolean containsKey(long key) {
    return table.contains(table.wordOf(key));
  }

  /** Tells whether some key has this value, in linear time. */
  public boolean containsValue(@Nullable Object value) {
    return asMap().containsValue(value);
  }

  /** Sets a key's value. Returns the previous one, or null. */
  public @Nullable V put(long key, V value) {
    return cast(table.put(table.wordOf(key), value));
  }

  /** Sets a key's value if that is absent or null. Returns the value that it had, or null. */
  public @Nullable V putIfAbsent(long key, V value) {
    V old = get(key);
    return old != null ? old : put(key, value);
  }

  /** Removes a key. Returns its value, or null. */
  public @Nullable V remove(long key) {
    return cast(table.remove(table.wordOf(key)));
  }

  /** Removes the entries that a filter accepts. Returns whether there were any. */
  public boolean removeIf(LongObjectPredicate<? super V> filter) {
    Objects.requireNonNull(filter);
    return Bulk.removeIf(table, entry -> filter.test(entry.key(), cast(entry.object())));
  }

  /** Puts every entry of another map. */
  public void putAll(SteadyLongObjectMap<? extends V> other) {
    other.forEach(this::put);
  }

  /** Returns a key's value. If that is absent or null, first stores a result that is not null. */
  public @Nullable V computeIfAbsent(long key, LongFunction<? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    V value = get(key);
    if (value == null) {
      int version = table.version();
      value = function.apply(key);
      table.requireSameKeysAs(version);
      if (value != null) {
        put(key, value);
      }
    }
    return value;
  }

  /** Stores the function of a key and its value, or removes the key if that is null. */
  public @Nullable V compute(
      long key, BiFunction<? super Long, ? super @Nullable V, ? extends @Nullable V> function) {
    int version = table.version();
    return settle(key, version, function.apply(key, get(key)));
  }

  /** Stores the value, or if there is one already the function of both. Null removes the key. */
  public @Nullable V merge(
      long key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(value);
    Objects.requireNonNull(function);
    int version = table.version();
    V old = get(key);
    return settle(key, version, old == null ? value : function.apply(old, value));
  }

  /** Returns the number of entries. */
  public long size() {
    return table.size();
  }

  /** Tells whether there are no entries. */
  public boolean isEmpty() {
    return size() == 0;
  }

  /** Removes every entry, in constant time. */
  public void clear() {
    table.clear();
  }

  /** Passes every entry to an action, which may overwrite values but not add or remove keys. */
  public void forEach(LongObjectConsumer<? super V> action) {
    Objects.requireNonNull(action);
    for (Cursor entry = new Cursor(); entry.advance(); ) {
      action.accept(entry.key(), entry.value());
    }
  }

  /** Returns a cursor before the first entry. */
  public LongObjectCursor<V> cursor() {
    return new Cursor();
  }

  /** Returns the keys as a stream. */
  public LongStream keyStream() {
    return WalkSpliterator.stream(LongKeyView.of(table).spliterator());
  }

  /** Returns the values as a stream. */
  public Stream<V> valueStream() {
    return asMap().values().stream();
  }

  /** Returns a live view that boxes. It refuses to store a null key, finds none, and serializes. */
  public Map<Long, V> asMap() {
    return new LongObjectMapView<>(this);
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
  public SteadyLongObjectMap<V> clone() {
    return new SteadyLongObjectMap<>(this);
  }

  /** Tells whether the other object is a {@code SteadyLongObjectMap} with equal entries. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SteadyLongObjectMap<?> that && asMap().equals(that.asMap());
  }

  /** Returns what a {@code Map} with these entries would. */
  @Override
  public int hashCode() {
    return asMap().hashCode();
  }

  @Override
  public String toString() {
    return asMap().toString();
  }

  LongObjectTable table() {
    return table;
  }

  void verify() {
    table.verify();
  }

  private void start(SteadyOptions options) {
    table = new LongObjectTable(options.objectSizing(), options.newSeed());
    table.reserve();
  }

  @SuppressWarnings({"unchecked", "NullAway"})
  private V cast(@Nullable Object value) {
    return (V) value;
  }

  /** Applies what a function returned. */
  private @Nullable V settle(long key, int version, @Nullable V value) {
    table.requireSameKeysAs(version);
    if (value != null) {
      put(key, value);
    } else {
      remove(key);
    }
    return value;
  }

  @SuppressWarnings("UnusedMethod") // See ReflectionGuard.
  private void setEmpty(boolean empty) {
    ReflectionGuard.refuseUnless(empty);
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeOptions(out, table);
    out.writeLong(size());
    for (Cursor entry = new Cursor(); entry.advance(); ) {
      out.writeLong(entry.key());
      out.writeObject(entry.value());
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    start(SerialForm.readOptions(in));
    for (long left = SerialForm.readCount(in, Sizing.MOST_OBJECTS); left > 0; left--) {
      put(in.readLong(), SerialForm.<V>readElement(in));
    }
  }

  private final class Cursor extends WordCursor implements LongObjectCursor<V> {
    Cursor() {
      super(table, Slice.WHOLE);
    }

    @Override
    public V value() {
      return cast(object());
    }

    @Override
    public void setValue(V value) {
      setObject(value);
    }
  }
}
