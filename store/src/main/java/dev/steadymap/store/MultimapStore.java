package dev.steadymap.store;

import dev.steadymap.store.internal.disk.Disk;
import dev.steadymap.store.internal.disk.LocalDisk;
import dev.steadymap.store.internal.journal.Journal;
import dev.steadymap.store.internal.journal.Settings;
import dev.steadymap.store.internal.layout.Change;
import dev.steadymap.store.internal.layout.Shape;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A set of values for each key, in a directory. An operation on one key or pair touches a bounded
 * number of places whatever the size, and a key's values are read in one sequential scan. Keys and
 * values may be empty. {@link Store} describes transactions, threads and failures.
 *
 * <pre>{@code
 * try (MultimapStore store = MultimapStore.open(Path.of("tags"))) {
 *   TypedMultimap<String, Long> tags = store.typed(Codec.utf8(), Codec.longs());
 *   tags.put("java", 42L);
 *   store.commit();
 * }
 * }</pre>
 */
public final class MultimapStore extends Store {
  MultimapStore(Disk disk, boolean readOnly, Settings settings) {
    super(new Session(disk, Shape.MULTIMAP, readOnly, settings));
  }

  /**
   * Opens a store for writing, and creates it if the directory is absent or empty. A store of
   * release 1.0.0 is first rewritten in the present format, which that release cannot open.
   */
  public static MultimapStore open(Path directory) {
    return open(directory, StoreOptions.defaults());
  }

  /** Opens a store for writing, with options. */
  public static MultimapStore open(Path directory, StoreOptions options) {
    return new MultimapStore(new LocalDisk(directory), false, options.settings());
  }

  /** Opens an existing store at its last commit. Nothing in the directory is made or changed. */
  public static MultimapStore openReadOnly(Path directory) {
    return openReadOnly(directory, StoreOptions.defaults());
  }

  /** Opens an existing store at its last commit, with options. */
  public static MultimapStore openReadOnly(Path directory, StoreOptions options) {
    return new MultimapStore(new LocalDisk(directory), true, options.settings());
  }

  /** Returns a view that encodes keys and values. Commit and close through this store. */
  public <K, V> TypedMultimap<K, V> typed(Codec<K> keys, Codec<V> values) {
    return new TypedMultimap<>(this, keys, values);
  }

  /**
   * Adds a pair, and tells whether it was absent.
   *
   * @throws IllegalArgumentException beyond {@link #MAX_KEY_BYTES} or {@link #MAX_VALUE_BYTES}
   */
  public boolean put(byte[] key, byte[] value) {
    return update(Change.PUT, key, value) != 0;
  }

  /** Removes a pair, and tells whether it was there. */
  public boolean remove(byte[] key, byte[] value) {
    return update(Change.REMOVE_PAIR, key, value) != 0;
  }

  /** Removes a key in constant time, and returns how many values it had. */
  public long removeAll(byte[] key) {
    return update(Change.REMOVE_KEY, key, Journal.NO_BYTES);
  }

  private long update(Change change, byte[] key, byte[] value) {
    return session.update(
        change, within(key, MAX_KEY_BYTES, "key"), within(value, MAX_VALUE_BYTES, "value"));
  }

  /** Tells whether a key has this value. */
  public boolean containsEntry(byte[] key, byte[] value) {
    Objects.requireNonNull(key, "key");
    Objects.requireNonNull(value, "value");
    return session.read(journal -> journal.contents().containsEntry(key, value));
  }

  /** Returns the number of a key's values, in constant time. */
  public long count(byte[] key) {
    Objects.requireNonNull(key, "key");
    return session.read(journal -> journal.contents().count(key));
  }

  /** Returns the number of keys. */
  public long keyCount() {
    return session.read(journal -> journal.contents().keyCount());
  }

  /**
   * Passes each of a key's values to an action: the fastest way to read them. Updates wait until it
   * ends, and one from the action itself throws {@link IllegalStateException}.
   *
   * <p>The buffer is read-only and big-endian, and holds the value from index 0 to its limit. It is
   * reused after the call, so copy what you keep.
   */
  public void forEachValue(byte[] key, Consumer<ByteBuffer> action) {
    Objects.requireNonNull(key, "key");
    Objects.requireNonNull(action, "action");
    session.forEachValue(key, action);
  }

  /** Returns a live view of a key's values, in no set order. Its iterator can remove a value. */
  public Iterable<byte[]> get(byte[] key) {
    byte[] copy = Objects.requireNonNull(key, "key").clone();
    session.read(Journal::commits);
    return () -> valuesOf(copy);
  }

  @Override
  void removeEntry(byte[] key, byte[] value) {
    remove(key, value);
  }
}
