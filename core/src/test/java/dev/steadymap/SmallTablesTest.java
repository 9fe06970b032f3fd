package dev.steadymap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.steadymap.AimedKeysTest.Aim;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Takes the table through each of its forms with the fewest keys that reach it. That is quick
 * enough to be run once for every mutant.
 */
class SmallTablesTest {
  private static final List<Kind> KINDS =
      List.of(Kind.LONG_LONG_MAP, Kind.LONG_OBJECT_MAP, Kind.LONG_SET, Kind.MAP, Kind.SET);

  @Test
  void tinyPagesSplitAndMerge() {
    SteadyOptions tiny = Kind.SEEDED.withPageBuckets(2);
    for (Kind kind : KINDS) {
      for (SteadyOptions options : List.of(tiny, tiny.withSlack(0.1), tiny.withExpectedSize(60))) {
        fillAndDrain(kind, kind.create(options), upTo(200));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"LONG_LONG_MAP", "LONG_OBJECT_MAP", "LONG_SET", "MAP", "SET"})
  void fullPagesSplitAndMerge(Kind kind) {
    fillAndDrain(kind, kind.create(), upTo(5_000));
  }

  @Test
  void soDoPagesOffTheHeap() {
    for (Kind kind : List.of(Kind.LONG_LONG_MAP, Kind.LONG_SET)) {
      fillAndDrain(kind, kind.create(Kind.SEEDED.withOffHeap(true)), upTo(5_000));
    }
  }

  @Test
  void collidingKeysShareSlots() {
    for (Kind kind : List.of(Kind.MAP, Kind.SET)) {
      for (Keys keys : List.of(Keys.MIXED, Keys.COMPARABLE, Keys.OPAQUE)) {
        fillAndDrain(kind, kind.create(Kind.SEEDED, keys), upTo(keys == Keys.MIXED ? 300 : 60));
      }
    }
  }

  @Test
  void aimedKeysWaitInTheBacklog() {
    for (Aim aim : Aim.values()) {
      Subject subject = Kind.LONG_LONG_MAP.create(Kind.SEEDED.withPageBuckets(2));
      fillAndDrain(Kind.LONG_LONG_MAP, subject, aim.keys(200));
    }
  }

  @Test
  void theStatsShowTheBacklogAndTheBytes() {
    SteadyLongLongMap map = new SteadyLongLongMap(Kind.SEEDED);
    for (long key : Aim.ONE_HOME.keys(200)) {
      map.put(key, 0);
    }
    assertThat(map.stats().backlog()).isBetween(1, 200);
    assertEquals(17 * map.stats().capacity(), map.stats().bytes());
  }

  @ParameterizedTest
  @EnumSource
  void concurrentMapsAreReadAndScanned(Shared kind) {
    Map<Long, Long> map = kind.create();
    Map<Long, Long> model = new HashMap<>();
    for (long key = 0; key < 1_000; key++) {
      assertNull(map.get(key));
      map.put(key, ~key);
      model.put(key, ~key);
      assertEquals(~(key / 2), map.get(key / 2));
    }
    assertEquals(model, new HashMap<>(map));
  }

  private static long[] upTo(int count) {
    return LongStream.range(0, count).toArray();
  }

  private static void fillAndDrain(Kind kind, Subject subject, long[] keys) {
    int checkEvery = keys.length / 8;
    for (int i = 0; i < keys.length; i++) {
      assertFalse(subject.contains(keys[i], kind.stored(i)));
      assertTrue(subject.put(keys[i], kind.stored(i)));
      assertFalse(subject.put(keys[i / 2], kind.stored(i / 2)));
      if (i % checkEvery == 0) {
        subject.verify.run();
      }
    }
    long full = subject.stats().capacity();
    assertHolds(kind, subject, keys, 0);
    for (int i = 0; i < keys.length - 10; i++) {
      assertEquals(1, subject.removeAll(keys[i]));
      assertEquals(0, subject.removeAll(keys[i]));
      if (i % checkEvery == 0) {
        subject.verify.run();
      }
    }
    assertHolds(kind, subject, keys, keys.length - 10);
    assertThat(subject.stats().capacity()).isLessThanOrEqualTo(full);
    subject.trim.run();
    assertHolds(kind, subject, keys, keys.length - 10);
    for (Iterator<Long> left = subject.keys(); left.hasNext(); ) {
      left.next();
      left.remove();
    }
    assertHolds(kind, subject, keys, keys.length);
    assertThat(subject.stats().maxMoves()).isLessThanOrEqualTo(Limits.MOST_MOVES);
  }

  private static void assertHolds(Kind kind, Subject subject, long[] keys, int from) {
    subject.verify.run();
    Set<Long> unseen = new HashSet<>();
    for (int i = from; i < keys.length; i++) {
      assertTrue(subject.contains(keys[i], kind.stored(i)));
      unseen.add(keys[i]);
    }
    assertEquals(unseen.size(), subject.size());
    subject.keys().forEachRemaining(key -> assertTrue(unseen.remove(key)));
    assertEquals(Set.of(), unseen);
  }
}
