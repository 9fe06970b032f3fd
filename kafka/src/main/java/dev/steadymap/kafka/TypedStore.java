package dev.steadymap.kafka;

import dev.steadymap.kafka.Coding.Part;
import dev.steadymap.kafka.StoreMetrics.Timer;
import dev.steadymap.store.Store;
import java.time.Clock;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.jspecify.annotations.Nullable;

/**
 * The store as Kafka Streams and processors see it: serdes, and a life of openings and closings.
 */
final class TypedStore<K, V> implements MultimapStateStore<K, V> {
  private record Opening<K, V>(Partition partition, Coding<K> keys, Coding<V> values) {}

  private final String name;
  private final @Nullable Serde<K> keySerde;
  private final @Nullable Serde<V> valueSerde;
  private final Map<String, String> logConfig;
  private final Clock clock;
  private volatile @Nullable Opening<K, V> opening;

  /** Takes the changelog's settings, which are empty to disable logging. */
  TypedStore(
      String name,
      @Nullable Serde<K> keySerde,
      @Nullable Serde<V> valueSerde,
      Map<String, String> logConfig,
      Clock clock) {
    this.name = name;
    this.keySerde = keySerde;
    this.valueSerde = valueSerde;
    this.logConfig = logConfig;
    this.clock = clock;
  }

  @Override
  public void init(StateStoreContext context, StateStore root) {
    close();
    Task task = new Task(context, name);
    Part key = new Part(name, "key", Sets.MAX_KEY_BYTES);
    Part value = new Part(name, "value", Store.MAX_VALUE_BYTES);
    Coding<K> keys = new Coding<>(key, task, keySerde, context::keySerde);
    Coding<V> values = new Coding<>(value, task, valueSerde, context::valueSerde);
    Partition partition;
    try {
      partition = new Partition(name, logConfig, context, root, task, clock);
    } catch (RuntimeException | Error e) {
      StoreMetrics.removeAll(context, context.taskId().toString(), name);
      throw e;
    }
    opening = new Opening<>(partition, keys, values);
    try {
      context.register(root, partition::restore);
    } catch (RuntimeException | Error e) {
      close(); // Streams closes only the stores that have registered.
      throw e;
    }
  }

  boolean committedReadsExpected() {
    return open().partition.task.expectsCommittedReads();
  }

  @Override
  public boolean put(K key, V value) {
    Opening<K, V> open = open();
    return update(open, open.partition.metrics.put, key, value, true);
  }

  @Override
  public boolean remove(K key, V value) {
    Opening<K, V> open = open();
    return update(open, open.partition.metrics.delete, key, value, false);
  }

  private boolean update(Opening<K, V> open, Timer timer, K key, V value, boolean present) {
    long start = timer.start();
    boolean changed =
        open.partition.update(open.keys.encode(key), open.values.encode(value), present);
    timer.stop(start);
    open.partition.metrics.recordEndToEnd();
    return changed;
  }

  @Override
  public long removeAll(K key) {
    Opening<K, V> open = open();
    long start = open.partition.metrics.delete.start();
    long removed = open.partition.removeAll(open.keys.encode(key));
    open.partition.metrics.delete.stop(start);
    open.partition.metrics.recordEndToEnd();
    return removed;
  }

  @Override
  public boolean containsEntry(K key, V value) {
    Opening<K, V> open = open();
    byte[] keyBytes = open.keys.encode(key);
    byte[] valueBytes = open.values.encode(value);
    return read(open, open.partition.metrics.get, sets -> sets.containsEntry(keyBytes, valueBytes));
  }

  @Override
  public boolean containsKey(K key) {
    return count(key) > 0;
  }

  @Override
  public long count(K key) {
    Opening<K, V> open = open();
    byte[] bytes = open.keys.encode(key);
    return read(open, open.partition.metrics.get, sets -> sets.count(bytes));
  }

  @Override
  public long size() {
    return open().partition.read(Sets::size);
  }

  @Override
  public long keyCount() {
    return open().partition.read(Sets::keyCount);
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public Iterable<V> get(K key) {
    byte[] bytes = open().keys.encode(key).clone();
    return () -> {
      Opening<K, V> open = open();
      Iterator<byte[]> raw = read(open, open.partition.metrics.get, sets -> sets.values(bytes));
      return decoding(raw, open.partition, open.values);
    };
  }

  @Override
  public Iterable<K> keys() {
    open();
    return () -> {
      Opening<K, V> open = open();
      return decoding(
          read(open, open.partition.metrics.all, Sets::keys), open.partition, open.keys);
    };
  }

  private static <T> Iterator<T> decoding(
      Iterator<byte[]> raw, Partition source, Coding<T> coding) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return source.read(sets -> raw.hasNext());
      }

      @Override
      public T next() {
        return coding.decode(source.read(sets -> raw.next()));
      }
    };
  }

  private <T> T read(Opening<K, V> open, Timer timer, Function<Sets, T> reading) {
    long start = timer.start();
    T result = open.partition.read(reading);
    timer.stop(start);
    return result;
  }

  @Override
  @SuppressWarnings("deprecation") // Streams still asks, and otherwise keeps the offsets itself.
  public boolean managesOffsets() {
    return true;
  }

  @Override
  public void commit(Map<TopicPartition, Long> changelogOffsets) {
    open().partition.commit(changelogOffsets);
  }

  @Override
  @SuppressWarnings("deprecation") // It is how Streams commits before 4.3.
  public void flush() {
    if (!StreamsVersion.FROM_4_3) {
      open().partition.flush();
    }
  }

  @Override
  public @Nullable Long committedOffset(TopicPartition partition) {
    return open().partition.committedOffset(partition);
  }

  @Override
  public void close() {
    Opening<K, V> closing = opening;
    opening = null;
    if (closing != null) {
      closing.partition.close();
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean persistent() {
    return true;
  }

  @Override
  public boolean isOpen() {
    return opening != null;
  }

  private Opening<K, V> open() {
    Opening<K, V> open = opening;
    if (open == null) {
      throw Partition.notOpen(name);
    }
    return open;
  }
}
