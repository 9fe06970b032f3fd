package dev.steadymap.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.steadymap.store.MultimapStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.MetricName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
  @TempDir Path directory;

  @Test
  void eachCallIsCountedOnceUnderItsOwnName() throws IOException {
    try (Rig rig = new Rig(directory, Rig.builder(), Map.of("metrics.recording.level", "TRACE"))) {
      rig.reopen();
      List.of("x", "y", "z", "z", "z").forEach(value -> rig.store.put("a", value));
      List.of("x", "y", "z").forEach(value -> rig.store.put("b", value));
      rig.store.remove("a", "x");
      rig.store.removeAll("b");
      rig.store.count("a");
      rig.store.containsEntry("a", "y");
      rig.store.containsKey("b");
      rig.store.get("a").forEach(value -> {});
      rig.store.keys().forEach(key -> {});
      rig.changelog();

      // The driver's clock stands still, so every rate is its count over the same window.
      Map<String, Double> metrics = metricsOf(rig);
      double one = metrics.get("put-rate") / 8;
      String commit = metrics.containsKey("commit-rate") ? "commit" : "flush";
      assertThat(one).isPositive();
      Map.of("delete", 2, "get", 4, "all", 1, commit, 1)
          .forEach(
              (name, calls) -> {
                assertThat(metrics.get(name + "-rate") / one)
                    .as(name)
                    .isCloseTo(calls, within(.01));
                assertThat(metrics.get(name + "-latency-max")).as(name).isNotNaN();
              });
      assertThat(metrics).containsEntry("num-keys", 1.0).containsEntry("num-pairs", 2.0);
      assertThat(metrics.get("record-e2e-latency-max")).isNotNaN();
      rig.store.close();
      assertThat(metricsOf(rig)).isEmpty();
    }
  }

  @Test
  void thoseOfAKeyValueStoreCanStillBeLookedUpAsInRelease1() throws IOException {
    try (Rig rig = new Rig(directory, Rig.builder(), Map.of())) {
      rig.reopen();
      assertThat(rig.driver.metrics().keySet())
          .filteredOn(name -> Rig.NAME.equals(name.tags().get("steadymap-state-id")))
          .extracting(MetricName::name)
          .contains("put-if-absent-rate", "put-all-rate", "range-rate", "prefix-scan-rate")
          .contains("flush-rate", "restore-rate", "iterator-duration-avg", "num-open-iterators");
    }
  }

  @Test
  void aStoreThatCannotOpenLeavesNoneBehind() throws IOException {
    try (Rig rig = new Rig(directory)) {
      rig.store.close();
      try (MultimapStore holder = MultimapStore.open(rig.directory())) {
        assertThatThrownBy(rig::reopen).hasStackTraceContaining("already open for writing");
        assertThat(metricsOf(rig)).isEmpty();
      }
      rig.reopen();
      assertThat(metricsOf(rig)).isNotEmpty();
    }
  }

  private static Map<String, Double> metricsOf(Rig rig) {
    Map<String, Double> values = new HashMap<>();
    rig.driver
        .metrics()
        .forEach(
            (name, metric) -> {
              if (name.group().equals("stream-state-metrics")
                  && Rig.NAME.equals(name.tags().get("steadymap-state-id"))
                  && metric.metricValue() instanceof Double value) {
                values.put(name.name(), value);
              }
            });
    return values;
  }
}
