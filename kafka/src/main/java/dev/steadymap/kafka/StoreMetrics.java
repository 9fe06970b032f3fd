package dev.steadymap.kafka;

import java.util.function.LongSupplier;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.metrics.MeasurableStat;
import org.apache.kafka.common.metrics.MetricConfig;
import org.apache.kafka.common.metrics.Sensor;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.metrics.StreamsMetricsImpl;
import org.apache.kafka.streams.state.internals.metrics.StateStoreMetrics;

/**
 * A store's metrics, with the names, tags and recording levels of the built-in stores. The public
 * API would put them in another group, so they are made as Streams makes its own.
 */
final class StoreMetrics {
  static final String SCOPE = "steadymap";

  final Timer put;
  final Timer delete;
  final Timer get;
  final Timer all;
  final Timer commit;

  private final Sensor endToEnd;
  private final StateStoreContext context;
  private final StreamsMetricsImpl registry;
  private final String task;
  private final String store;

  /** Counts and times one kind of call, and reads no clock unless it is being recorded. */
  record Timer(Sensor sensor) {
    long start() {
      return sensor.shouldRecord() ? System.nanoTime() : 0;
    }

    void stop(long start) {
      if (start != 0) {
        sensor.record((double) (System.nanoTime() - start));
      }
    }
  }

  @SuppressWarnings("deprecation") // Before 4.3 a commit is called a flush.
  StoreMetrics(StateStoreContext context, String store, Sets sets) {
    this.context = context;
    this.registry = (StreamsMetricsImpl) context.metrics();
    this.task = context.taskId().toString();
    this.store = store;
    put = new Timer(StateStoreMetrics.putSensor(task, SCOPE, store, registry));
    delete = new Timer(StateStoreMetrics.deleteSensor(task, SCOPE, store, registry));
    get = new Timer(StateStoreMetrics.getSensor(task, SCOPE, store, registry));
    all = new Timer(StateStoreMetrics.allSensor(task, SCOPE, store, registry));
    commit =
        new Timer(
            StreamsVersion.FROM_4_3
                ? StateStoreMetrics.commitSensor(task, SCOPE, store, registry)
                : StateStoreMetrics.flushSensor(task, SCOPE, store, registry));
    endToEnd = StateStoreMetrics.e2ELatencySensor(task, SCOPE, store, registry);
    addGauge("num-keys", "The number of keys that have a value", sets::keyCount);
    addGauge("num-pairs", "The number of pairs", sets::size);
  }

  /** Through a sensor, because the method that adds a gauge differs between versions. */
  private void addGauge(String name, String description, LongSupplier value) {
    var tags = registry.storeLevelTagMap(task, SCOPE, store);
    registry
        .storeLevelSensor(task, store, name, Sensor.RecordingLevel.INFO)
        .add(
            new MetricName(name, StreamsMetricsImpl.STATE_STORE_LEVEL_GROUP, description, tags),
            new MeasurableStat() {
              @Override
              public double measure(MetricConfig config, long now) {
                return (double) value.getAsLong();
              }

              @Override
              public void record(MetricConfig config, double ignored, long now) {}
            });
  }

  /** Notes how long the current record took to get here from its timestamp. */
  void recordEndToEnd() {
    if (endToEnd.shouldRecord() && context instanceof InternalProcessorContext<?, ?> internal) {
      long now = System.currentTimeMillis();
      endToEnd.record((double) (now - internal.timestamp()), now);
    }
  }

  void close() {
    removeAll(context, task, store);
  }

  /** Removes every metric of a store, its changelog's too. */
  static void removeAll(StateStoreContext context, String task, String store) {
    ((StreamsMetricsImpl) context.metrics()).removeAllStoreLevelSensorsAndMetrics(task, store);
  }
}
