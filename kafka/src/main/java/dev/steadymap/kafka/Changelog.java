package dev.steadymap.kafka;

import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Writes to a store's changelog. The public API has no method for that, but it will add logging to
 * any key-value store. So records are put into one of the same name that keeps nothing. Its outer
 * layer registers a key-value store's metrics, which programs may look up. Records go past that
 * layer, because it would count each as a put.
 */
final class Changelog implements Sets.Log {
  private final KeyValueStore<Bytes, byte[]> logged;

  @SuppressWarnings("unchecked")
  Changelog(StateStoreContext context, StateStore root) {
    KeyValueStore<Bytes, byte[]> metered =
        Stores.keyValueStoreBuilder(new Sink(root.name()), Serdes.Bytes(), Serdes.ByteArray())
            .withCachingDisabled()
            .withLoggingEnabled(Map.of())
            .build();
    logged = ((WrappedStateStore<KeyValueStore<Bytes, byte[]>, ?, ?>) metered).wrapped();
    metered.init(context, root);
  }

  @Override
  public void write(byte[] key, byte @Nullable [] value) {
    logged.put(Bytes.wrap(key), value);
  }

  private record Sink(String name, Position position)
      implements KeyValueBytesStoreSupplier, KeyValueStore<Bytes, byte[]> {
    Sink(String name) {
      this(name, Position.emptyPosition());
    }

    @Override
    public KeyValueStore<Bytes, byte[]> get() {
      return this;
    }

    @Override
    public byte[] get(Bytes key) {
      throw onlyPut();
    }

    @Override
    public String metricsScope() {
      return StoreMetrics.SCOPE;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {}

    @Override
    public void put(Bytes key, byte[] value) {}

    @Override
    public Position getPosition() {
      return position;
    }

    @Override
    public void close() {}

    @Override
    public boolean persistent() {
      return true;
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public byte[] putIfAbsent(Bytes key, byte[] value) {
      throw onlyPut();
    }

    @Override
    public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
      throw onlyPut();
    }

    @Override
    public byte[] delete(Bytes key) {
      throw onlyPut();
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> range(Bytes from, Bytes to) {
      throw onlyPut();
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> all() {
      throw onlyPut();
    }

    @Override
    public long approximateNumEntries() {
      return 0;
    }

    private UnsupportedOperationException onlyPut() {
      return new UnsupportedOperationException("the changelog of " + name + " only takes put");
    }
  }
}
