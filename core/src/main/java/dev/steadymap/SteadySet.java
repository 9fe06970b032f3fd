package dev.steadymap;

import dev.steadymap.internal.table.ObjectTable;
import dev.steadymap.internal.table.Sizing;
import dev.steadymap.internal.views.Bulk;
import dev.steadymap.internal.views.KeyView;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A replacement for {@link java.util.HashSet} in which no single operation is slow. It treats its
 * elements, null included, as a {@link SteadyMap} treats its keys.
 *
 * @param <E> the type of element
 */
@SuppressWarnings("exports")
public final class SteadySet<E extends @Nullable Object> extends AbstractSet<E>
    implements Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1;

  private transient ObjectTable table;

  /** Makes an empty set. */
  public SteadySet() {
    this(SteadyOptions.defaults());
  }

  /** Makes an empty set with room for this many elements. */
  public SteadySet(int expectedSize) {
    this(SteadyOptions.ofCapacity(expectedSize));
  }

  /** Makes an empty set as {@link SteadyMap#SteadyMap(int, float)} makes a map. */
  public SteadySet(int capacity, float loadFactor) {
    this(SteadyOptions.ofCapacity(capacity, loadFactor));
  }

  /** Makes an empty set with these options. */
  public SteadySet(SteadyOptions options) {
    start(options, null);
  }

  /** Makes an empty set that hashes and compares elements with a hasher. */
  public SteadySet(SteadyOptions options, Hasher<? super E> hasher) {
    start(options, Objects.requireNonNull(hasher, "hasher"));
  }

  /** Makes a set of the elements of a collection, with the default options. */
  public SteadySet(Collection<? extends E> other) {
    this();
    addAll(other);
  }

  /** Makes a set with the elements, options and hasher of another. */
  public SteadySet(SteadySet<E> other) {
    start(SteadyOptions.ofCopy(other.table), other.table.hasher());
    table.reserve(other.size());
    addAll(other);
  }

  @Override
  public int size() {
    return Bulk.intSize(table.size());
  }

  @Override
  public boolean contains(@Nullable Object element) {
    return table.contains(element);
  }

  @Override
  public boolean add(E element) {
    return table.add(element, table.tagOf(element));
  }

  @Override
  public boolean remove(@Nullable Object element) {
    return table.delete(element);
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return keys().removeAll(elements);
  }

  @Override
  public boolean retainAll(Collection<?> elements) {
    return keys().retainAll(elements);
  }

  /** Removes every element, in constant time. */
  @Override
  public void clear() {
    table.clear();
  }

  @Override
  public Iterator<E> iterator() {
    return keys().iterator();
  }

  @Override
  public Spliterator<E> spliterator() {
    return keys().spliterator();
  }

  @Override
  public void forEach(Consumer<? super E> action) {
    keys().forEach(action);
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
  public SteadySet<E> clone() {
    return new SteadySet<>(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other);
  }

  @Override
  public int hashCode() {
    return keys().hashCode();
  }

  void verify() {
    table.verify();
  }

  private void start(SteadyOptions options, @Nullable Hasher<?> hasher) {
    table = ObjectTable.set(options.objectSizing(), options.newSeed(), hasher);
    table.reserve();
  }

  private KeyView<E> keys() {
    return new KeyView<>(table);
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeOptions(out, table);
    out.writeObject(table.hasher());
    out.writeLong(size());
    for (E element : this) {
      out.writeObject(element);
    }
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    start(SerialForm.readOptions(in), SerialForm.readHasher(in));
    for (long left = SerialForm.readCount(in, Sizing.MOST_OBJECTS); left > 0; left--) {
      add(SerialForm.<E>readElement(in));
    }
  }
}
