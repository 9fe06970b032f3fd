package dev.steadymap.internal.views;

import dev.steadymap.internal.table.KeptEntry;
import dev.steadymap.internal.table.ObjectTable;
import dev.steadymap.internal.table.Removals;
import dev.steadymap.internal.table.Slice;
import dev.steadymap.internal.table.Table;
import dev.steadymap.internal.table.WordCursor;
import dev.steadymap.internal.table.WordTable;
import java.lang.invoke.VarHandle;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map with long keys as a live {@code Map}, which holds no null key. */
public abstract class BoxedLongMap<V extends @Nullable Object> extends AbstractMap<Long, V> {
  /** Makes the view. */
  protected BoxedLongMap() {}

  protected abstract WordTable table();

  /** Returns the value of a word that was present a moment ago. */
  protected abstract V read(long word);

  protected abstract V read(WordCursor entry);

  protected abstract void write(long word, V value);

  @Override
  public final void clear() {
    table().clear();
  }

  @Override
  public final int size() {
    return Bulk.intSize(table().size());
  }

  @Override
  public final boolean containsKey(@Nullable Object key) {
    return key instanceof Long number && table().contains(table().wordOf(number));
  }

  @Override
  public final boolean containsValue(@Nullable Object value) {
    return values().contains(value);
  }

  @Override
  public final @Nullable V get(@Nullable Object key) {
    return key instanceof Long number && containsKey(key) ? read(table().wordOf(number)) : null;
  }

  @Override
  public final @Nullable V put(Long key, V value) {
    V old = get(key);
    write(table().wordOf(Objects.requireNonNull(key, "a key of this map cannot be null")), value);
    return old;
  }

  @Override
  public final @Nullable V remove(@Nullable Object key) {
    V old = get(key);
    if (key instanceof Long number) {
      table().delete(table().wordOf(number));
    }
    return old;
  }

  @Override
  public final @Nullable V computeIfAbsent(
      Long key, Function<? super Long, ? extends @Nullable V> function) {
    BiFunction<Long, Long, @Nullable V> guarded = guard((k, unused) -> function.apply(k));
    Objects.requireNonNull(function);
    return super.computeIfAbsent(key, k -> guarded.apply(k, k));
  }

  @Override
  public final @Nullable V computeIfPresent(
      Long key, BiFunction<? super Long, ? super V, ? extends @Nullable V> function) {
    return super.computeIfPresent(key, guard(function));
  }

  @Override
  public final @Nullable V compute(
      Long key, BiFunction<? super Long, ? super @Nullable V, ? extends @Nullable V> function) {
    return super.compute(key, guard(function));
  }

  @Override
  public final @Nullable V merge(
      Long key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return super.merge(key, value, guard(function));
  }

  @Override
  public final Set<Long> keySet() {
    return LongKeyView.of(table());
  }

  @Override
  public final Collection<V> values() {
    return new ValueView<>(this, new Walks());
  }

  @Override
  public final Set<Entry<Long, V>> entrySet() {
    return new EntryView<>(this, null, new Walks());
  }

  @Override
  public final int hashCode() {
    int hash = 0;
    for (WordCursor entry = new WordCursor(table(), Slice.WHOLE); entry.advance(); ) {
      hash += Long.hashCode(entry.key()) ^ Objects.hashCode(read(entry));
    }
    return hash;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return super.equals(other);
  }

  /** Makes a function fail, as in a {@code HashMap}, if it changes the map's structure. */
  private <A, B> BiFunction<A, B, @Nullable V> guard(
      BiFunction<? super A, ? super B, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    return (first, second) -> {
      int version = table().version();
      V result = function.apply(first, second);
      table().requireSameKeysAs(version);
      return result;
    };
  }

  private final class Walks implements MapWalks<WordCursor, Long, V> {
    @Override
    public Table table() {
      return BoxedLongMap.this.table();
    }

    @Override
    public WordCursor walk(Slice slice) {
      return new WordCursor(BoxedLongMap.this.table(), slice);
    }

    @Override
    public V value(WordCursor walk) {
      return read(walk);
    }

    @Override
    public KeptEntry<Long, V> entry(WordCursor walk, Removals.Log log) {
      return new BoxedEntry(walk, log);
    }
  }

  private final class BoxedEntry extends KeptEntry<Long, V> {
    private final long word;

    BoxedEntry(WordCursor walk, Removals.Log log) {
      super(log, walk.key(), BoxedLongMap.this.read(walk));
      word = walk.word();
    }

    @Override
    protected WordTable table() {
      return BoxedLongMap.this.table();
    }

    @Override
    protected @Nullable Object read() {
      if (!table().contains(word)) {
        return ObjectTable.ABSENT;
      }
      // An add publishes its print last, so the value must be read after that.
      VarHandle.acquireFence();
      V found = BoxedLongMap.this.read(word);
      // A removal takes the print away before it changes the version.
      VarHandle.acquireFence();
      return table().contains(word) ? found : ObjectTable.ABSENT;
    }

    @Override
    protected void write(V newValue) {
      BoxedLongMap.this.write(word, newValue);
    }

    @Override
    protected boolean wasRemoved(Removals.Log removals, int since) {
      return removals.hasSince(since, word, table());
    }
  }
}
