package dev.steadymap;

import dev.steadymap.internal.multimap.LongSets;
import dev.steadymap.internal.table.Sizing;
import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.WordCursor;
import dev.steadymap.internal.views.WalkSpliterator;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.util.Collection;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A set of long values for each long key, in which no single operation is slow.
 *
 * <p>It is a {@link SteadyMultimap} that does not box. Every long is a legal key and value. While
 * one key's values are being read, other keys may be changed.
 */
@SuppressWarnings("exports")
public final class SteadyLongMultimap implements Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  @SuppressWarnings("UnusedVariable")
  @Serial
  private static final ObjectStreamField[] serialPersistentFields = {};

  @SuppressWarnings({"UnusedVariable", "serial"})
  private final Collection<Object> reflectionGuard = ReflectionGuard.INSTANCE;

  private transient LongSets sets;

  /** Makes an empty multimap. */
  public SteadyLongMultimap() {
    this(SteadyOptions.defaults());
  }

  /** Makes an empty multimap with these options. */
  public SteadyLongMultimap(SteadyOptions options) {
    start(options);
  }

  /** Makes a multimap with the pairs and options of another. */
  public SteadyLongMultimap(SteadyLongMultimap other) {
    this(SteadyOptions.ofCopy(other.sets.keys()));
    sets.keys().reserve(other.keyCount());
    putAll(other);
  }

  /** Adds a pair. Returns whether it was absent. */
  public boolean put(long key, long value) {
    return sets.put(key, value);
  }

  /** Adds every pair of another multimap. Returns whether any was absent. */
  public boolean putAll(SteadyLongMultimap other) {
    long before = size();
    other.forEach(this::put);
    return size() != before;
  }

  /** Removes a pair. Returns whether it was present. */
  public boolean remove(long key, long value) {
    return sets.remove(key, value);
  }

  /** Removes the pairs that a filter accepts. Returns whether there were any. */
  public boolean removeIf(LongLongPredicate filter) {
    return sets.removeIf(Objects.requireNonNull(filter));
  }

  /** Removes a key's values in constant time, and returns how many there were. */
  public long removeAll(long key) {
    return sets.removeAll(key);
  }

  /** Tells whether a key has any value. */
  public boolean containsKey(long key) {
    return sets.keys().contains(sets.keys().wordOf(key));
  }

  /** Tells whether some key has this value, in time proportional to the number of keys. */
  public boolean containsValue(long value) {
    return keyStream().anyMatch(key -> containsEntry(key, value));
  }

  /** Tells whether a pair is present. */
  public boolean containsEntry(long key, long value) {
    return sets.contains(key, value);
  }

  /** Returns the number of a key's values. */
  public long count(long key) {
    return sets.count(key);
  }

  /** Passes a key's values to an action, in one scan. The action may change other keys only. */
  public void forEachValue(long key, LongConsumer action) {
    sets.forEachValue(key, Objects.requireNonNull(action));
  }

  /** Passes every pair to an action, which must not change the multimap. */
  public void forEach(LongLongConsumer action) {
    Objects.requireNonNull(action);
    // Through the table's forEach, this would keep the compiler from inlining a user's own action.
    for (WordCursor atKey = sets.walkKeys(Slice.WHOLE); atKey.advance(); ) {
      long key = atKey.key();
      forEachValue(key, value -> action.accept(key, value));
    }
  }

  /** Returns an iterator of a key's values that can remove, and whose nextLong does not box. */
  public PrimitiveIterator.OfLong valueIterator(long key) {
    return new LongMultimapValues(sets, key).iterator();
  }

  /** Returns an iterator of the keys that does not box. Removing a key removes its values. */
  public PrimitiveIterator.OfLong keyIterator() {
    return new LongMultimapKeys(sets).iterator();
  }

  /** Returns a key's values as a stream. */
  public LongStream valueStream(long key) {
    return WalkSpliterator.stream(new LongMultimapValues(sets, key).spliterator());
  }

  /** Returns the keys as a stream. */
  public LongStream keyStream() {
    return WalkSpliterator.stream(new LongMultimapKeys(sets).spliterator());
  }

  /** Returns a key's values as a live set that boxes. It can be changed and is never null. */
  public Set<Long> get(long key) {
    return new LongMultimapValues(sets, key);
  }

  /** Returns the keys as a live set that boxes. Removing a key removes its values. */
  public Set<Long> keySet() {
    return new LongMultimapKeys(sets);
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
    return keyCount() == 0;
  }

  /** Removes every pair, in constant time. */
  public void clear() {
    sets.clear();
  }

  /** Gives back all spare memory at once, in linear time. Open iterators of the keys then fail. */
  public void trim() {
    sets.trim();
  }

  /** Returns the size, space and work so far. */
  public SteadyStats stats() {
    return new SteadyStats(size(), keyCount() + size(), sets.tally());
  }

  /** Returns a copy, as the copy constructor makes it. */
  @Override
  public SteadyLongMultimap clone() {
    return new SteadyLongMultimap(this);
  }

  /** Tells whether the other object is a {@code SteadyLongMultimap} with the same pairs. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SteadyLongMultimap that
        && size() == that.size()
        && keyStream()
            .allMatch(key -> valueStream(key).allMatch(value -> that.containsEntry(key, value)));
  }

  /** Returns what a {@code Map} from each key to the set of its values would. */
  @Override
  public int hashCode() {
    return keyStream().mapToInt(key -> Long.hashCode(key) ^ get(key).hashCode()).sum();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    keyStream().forEach(key -> text.add(key + "=" + get(key)));
    return text.toString();
  }

  void verify() {
    sets.verify();
  }

  private void start(SteadyOptions options) {
    sets = new LongSets(options.sizing().expecting(options.expectedKeys()), options.newSeed());
    options.reserveKeys(sets.keys());
  }

  @SuppressWarnings("UnusedMethod") // See ReflectionGuard.
  private void setEmpty(boolean empty) {
    ReflectionGuard.refuseUnless(empty);
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeOptions(out, sets.keys());
    out.writeLong(keyCount());
    for (WordCursor walk = sets.walkKeys(Slice.WHOLE); walk.advance(); ) {
      out.writeLong(walk.key());
      out.writeLong(count(walk.key()));
      for (PrimitiveIterator.OfLong values = valueIterator(walk.key()); values.hasNext(); ) {
        out.writeLong(values.nextLong());
      }
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    start(SerialForm.readOptions(in));
    for (long keysLeft = SerialForm.readCount(in, Sizing.MOST_LONGS); keysLeft > 0; keysLeft--) {
      long key = in.readLong();
      for (long left = SerialForm.readCount(in, Sizing.MOST_LONGS); left > 0; left--) {
        put(key, in.readLong());
      }
    }
  }
}
