package dev.steadymap;

import dev.steadymap.internal.table.LongMapTable;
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
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A map from long to long in which no single operation is slow.
 *
 * <p>Every long is a legal key and value. Methods that return a value return 0 for a key that is
 * absent. A function given to a method must not add or remove keys; if it does, the method throws
 * {@link java.util.ConcurrentModificationException} and ignores the function's result.
 */
@SuppressWarnings("exports")
public final class SteadyLongLongMap implements Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  @SuppressWarnings("UnusedVariable")
  @Serial
  private static final ObjectStreamField[] serialPersistentFields = {};

  @SuppressWarnings({"UnusedVariable", "serial"})
  private final Collection<Object> reflectionGuard = ReflectionGuard.INSTANCE;

  private transient LongMapTable table;

  /** Makes an empty map. */
  public SteadyLongLongMap() {
    this(SteadyOptions.defaults());
  }

  /** Makes an empty map with these options. */
  public SteadyLongLongMap(SteadyOptions options) {
    start(options);
  }

  /** Makes a map with the entries and options of another. */
  public SteadyLongLongMap(SteadyLongLongMap other) {
    this(SteadyOptions.ofCopy(other.table));
    table.reserve(other.size());
    putAll(other);
  }

  /** Returns a key's value, or 0. */
  public long get(long key) {
    return table.get(table.wordOf(key), 0);
  }

  /** Returns a key's value, or {@code absent}. */
  public long getOrDefault(long key, long absent) {
    return table.get(table.wordOf(key), absent);
  }

  /** Tells whether a key is present. */
  public boolean containsKey(long key) {
    return table.contains(table.wordOf(key));
  }

  /** Tells whether some key has this value, in linear time. */
  public boolean containsValue(long value) {
    return valueStream().anyMatch(candidate -> candidate == value);
  }

  /** Sets a key's value. Returns the previous one, or 0. */
  public long put(long key, long value) {
    return table.put(table.wordOf(key), value);
  }

  /** Sets a key's value if the key is absent. Returns the value that it had, or 0. */
  public long putIfAbsent(long key, long value) {
    long word = table.wordOf(key);
    return table.contains(word) ? table.get(word, 0) : table.put(word, value);
  }

  /** Adds to a key's value, which starts at 0. Returns the previous value. */
  public long addTo(long key, long increment) {
    return table.addTo(table.wordOf(key), increment);
  }

  /** Removes a key. Returns its value, or 0. */
  public long remove(long key) {
    return table.remove(table.wordOf(key));
  }

  /** Removes the entries that a filter accepts. Returns whether there were any. */
  public boolean removeIf(LongLongPredicate filter) {
    Objects.requireNonNull(filter);
    return Bulk.removeIf(table, entry -> filter.test(entry.key(), entry.longValue()));
  }

  /** Puts every entry of another map. */
  public void putAll(SteadyLongLongMap other) {
    other.forEach(this::put);
  }

  /** Returns a key's value, first computing and storing it if the key is absent. */
  public long computeIfAbsent(long key, LongUnaryOperator function) {
    Objects.requireNonNull(function);
    long word = table.wordOf(key);
    long value = table.get(word, 0);
    if (!isPresent(word, value)) {
      int version = table.version();
      value = function.applyAsLong(key);
      table.requireVersion(version);
      table.put(word, value);
    }
    return value;
  }

  /** Stores the value for an absent key, or else the function of the old value and this one. */
  public long merge(long key, long value, LongBinaryOperator function) {
    Objects.requireNonNull(function);
    long word = table.wordOf(key);
    long old = table.get(word, 0);
    int version = table.version();
    long merged = isPresent(word, old) ? function.applyAsLong(old, value) : value;
    table.requireVersion(version);
    table.put(word, merged);
    return merged;
  }

  /**
   * Stores the function of a key and its value, where null stands for absence on both sides.
   * Returns the new value, or 0. This method boxes; {@link #merge} and {@link #addTo} do not.
   */
  public long compute(
      long key,
      BiFunction<? super Long, ? super @Nullable Long, ? extends @Nullable Long> function) {
    long word = table.wordOf(key);
    long old = table.get(word, 0);
    int version = table.version();
    Long value = function.apply(key, isPresent(word, old) ? old : null);
    table.requireVersion(version);
    if (value == null) {
      table.remove(word);
      return 0;
    }
    table.put(word, value);
    return value;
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
  public void forEach(LongLongConsumer action) {
    table.forEach(Objects.requireNonNull(action));
  }

  /** Returns a cursor before the first entry. */
  public LongLongCursor cursor() {
    return new Cursor();
  }

  /** Returns the keys as a stream. */
  public LongStream keyStream() {
    return WalkSpliterator.stream(LongKeyView.of(table).spliterator());
  }

  /** Returns the values as a stream. */
  public LongStream valueStream() {
    return WalkSpliterator.stream(
        WalkSpliterator.ofLongs(
            slice -> new WordCursor(table, slice), table::size, 0, WordCursor::longValue));
  }

  /** Returns a live view that boxes. It refuses to store null, finds none, and serializes. */
  public Map<Long, Long> asMap() {
    return new LongLongMapView(this);
  }

  /** Gives back all spare memory at once, in linear time. Open cursors then fail. */
  public void trim() {
    table.trim();
    table.abandon();
  }

  /** Returns the size, space and work so far. */
  public SteadyStats stats() {
    return new SteadyStats(table);
  }

  /** Returns a copy, as the copy constructor makes it. */
  @Override
  public SteadyLongLongMap clone() {
    return new SteadyLongLongMap(this);
  }

  /** Tells whether the other object is a {@code SteadyLongLongMap} with the same entries. */
  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof SteadyLongLongMap that) || size() != that.size()) {
      return false;
    }
    for (Cursor entry = new Cursor(); entry.advance(); ) {
      if (that.getOrDefault(entry.key(), ~entry.value()) != entry.value()) {
        return false;
      }
    }
    return true;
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

  LongMapTable table() {
    return table;
  }

  void verify() {
    table.verify();
  }

  private void start(SteadyOptions options) {
    table = LongMapTable.of(options.sizing(), options.newSeed());
    table.reserve();
  }

  /** Only a value of 0 leaves it in doubt. */
  private boolean isPresent(long word, long found) {
    return found != 0 || table.contains(word);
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
      out.writeLong(entry.value());
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    start(SerialForm.readOptions(in));
    for (long left = SerialForm.readCount(in, Sizing.MOST_LONGS); left > 0; left--) {
      put(in.readLong(), in.readLong());
    }
  }

  private final class Cursor extends WordCursor implements LongLongCursor {
    Cursor() {
      super(table, Slice.WHOLE);
    }

    @Override
    public long value() {
      return longValue();
    }

    @Override
    public void setValue(long value) {
      setLongValue(value);
    }
  }
}
