package dev.steadymap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The iterators and loops that outlived {@code trim()} in release 1.0.0 still do. */
class TrimWhileIteratingTest {
  private static final SteadyOptions SEEDED = SteadyOptions.defaults().withSeed(1);

  /** Every three share a hash code. */
  private static final LongFunction<Object> COLLIDING = id -> (id % 3) << 32 | (id / 3 ^ id % 3);

  @ParameterizedTest
  @ValueSource(ints = {5, 14, 40, 300, 12_000})
  void eachElementComesOnceAndCanBeRemoved(int size) {
    for (int seed = 0; seed < (size < 1000 ? 20 : 1); seed++) {
      SteadySet<Object> set = new SteadySet<>(SEEDED);
      fillAndThin(set, COLLIDING, size, set::trim, seed);
      SteadyMultimap<String, Object> objects = new SteadyMultimap<>(SEEDED);
      fillAndThin(objects.get("key"), COLLIDING, size, objects::trim, seed);
      SteadyLongMultimap longs = new SteadyLongMultimap(SEEDED.withOffHeap(seed % 2 == 1));
      fillAndThin(longs.get(7), Long::valueOf, size, longs::trim, seed);
      SteadyLongObjectMap<String> map = new SteadyLongObjectMap<>(SEEDED);
      LongStream.range(0, size).forEach(key -> map.put(key, "value"));
      thin(map.asMap().keySet(), map::trim, seed);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 40, 300, 12_000})
  void theActionOfForEachMayTrim(int size) {
    for (int kept : new int[] {3, size / 2, size}) {
      SteadySet<Object> set = new SteadySet<>(SEEDED);
      assertActionMayTrim(set, COLLIDING, size, kept, set::trim, set::forEach);
      SteadyMultimap<String, Object> objects = new SteadyMultimap<>(SEEDED);
      Set<Object> values = objects.get("key");
      assertActionMayTrim(values, COLLIDING, size, kept, objects::trim, values::forEach);
      for (boolean offHeap : new boolean[] {false, true}) {
        SteadyLongMultimap longs = new SteadyLongMultimap(SEEDED.withOffHeap(offHeap));
        assertActionMayTrim(
            longs.get(7),
            Long::valueOf,
            size,
            kept,
            longs::trim,
            action -> longs.forEachValue(7, action::accept));
      }
    }
  }

  @Test
  void forEachSeesOverwritesAfterATrimAndFailsOnOtherChanges() {
    SteadyMap<Integer, Integer> map = roomyMap();
    List<Integer> keys = List.copyOf(map.keySet());
    List<Integer> seen = new ArrayList<>();
    map.forEach(
        (key, value) -> {
          seen.add(value);
          map.trim();
          keys.forEach(each -> map.put(each, seen.size()));
        });
    assertThat(seen).isEqualTo(IntStream.range(0, 500).boxed().toList());
    SteadyMap<Integer, Integer> other = roomyMap();
    assertThrows(
        ConcurrentModificationException.class,
        () ->
            other.forEach(
                (key, value) -> {
                  other.trim();
                  other.remove(key);
                }));
  }

  @Test
  void entriesReadAndWriteTheTrimmedMap() {
    SteadyMap<Integer, Integer> map = roomyMap();
    Iterator<Map.Entry<Integer, Integer>> entries = map.entrySet().iterator();
    long before = map.stats().bytes();
    map.trim();
    assertThat(map.stats().bytes()).isLessThan(before);
    List.copyOf(map.keySet()).forEach(key -> map.put(key, 1));
    entries.forEachRemaining(entry -> entry.setValue(entry.getValue() + 1));
    assertThat(map.values()).hasSize(500).containsOnly(2);
  }

  @Test
  void otherChangesOnEitherSideOfTheTrimStillFailFast() {
    SteadyMap<Integer, Integer> map = roomyMap();
    Iterator<Integer> changedBefore = map.keySet().iterator();
    map.remove(0);
    Iterator<Integer> changedAfter = map.keySet().iterator();
    map.trim();
    assertThrows(ConcurrentModificationException.class, changedBefore::next);
    map.remove(1);
    assertThrows(ConcurrentModificationException.class, changedAfter::next);
  }

  @Test
  void spliteratorsShareOutEveryElementOnce() {
    SteadyMap<Integer, Integer> map = roomyMap();
    assertSplitsAcrossTrim(map.keySet(), map::trim);
    SteadyMultimap<Long, Long> objects = new SteadyMultimap<>(SEEDED);
    SteadyMultimap<Long, Long> pairs = new SteadyMultimap<>(SEEDED);
    SteadyLongMultimap longs = new SteadyLongMultimap(SEEDED);
    for (long id = 0; id < 500; id++) {
      pairs.put(id, id);
      objects.put(7L, id);
      longs.put(7, id);
    }
    assertSplitsAcrossTrim(objects.get(7L), objects::trim);
    assertSplitsAcrossTrim(pairs.entries(), pairs::trim);
    assertSplitsAcrossTrim(longs.get(7), longs::trim);
  }

  @Test
  void functionsMayTrimTheirMap() {
    SteadyMap<Integer, Integer> map = roomyMap();
    map.compute(
        3,
        (key, value) -> {
          map.trim();
          return 9;
        });
    assertThat(map).hasSize(500).containsEntry(3, 9);
  }

  /** Thins a collection through its iterator, so that a trim has room to give back. */
  private static <T> void assertActionMayTrim(
      Collection<T> all,
      LongFunction<T> element,
      int size,
      int kept,
      Runnable trim,
      Consumer<Consumer<T>> forEach) {
    LongStream.range(0, size).mapToObj(element).forEach(all::add);
    for (Iterator<T> walk = all.iterator(); all.size() > kept; walk.remove()) {
      walk.next();
    }
    Set<T> unseen = new HashSet<>(all);
    forEach.accept(
        each -> {
          assertTrue(unseen.remove(each));
          if (unseen.size() == kept / 3 || unseen.size() == kept / 4) {
            trim.run();
          }
        });
    assertThat(unseen).isEmpty();
  }

  private static <T> void assertSplitsAcrossTrim(Collection<T> all, Runnable trim) {
    Spliterator<T> second = all.spliterator();
    Spliterator<T> first = second.trySplit();
    trim.run();
    List<T> seen = new ArrayList<>();
    Stream.of(first.trySplit(), first, second)
        .filter(Objects::nonNull)
        .forEach(part -> part.forEachRemaining(seen::add));
    assertThat(seen).hasSameSizeAs(all);
    assertEquals(new HashSet<>(all), new HashSet<>(seen));
  }

  private static SteadyMap<Integer, Integer> roomyMap() {
    SteadyMap<Integer, Integer> map = new SteadyMap<>(SEEDED);
    for (int key = 0; key < 500; key++) {
      map.put(key, 0);
    }
    return map;
  }

  private static <T> void fillAndThin(
      Collection<T> all, LongFunction<T> element, int size, Runnable trim, int seed) {
    LongStream.range(0, size).mapToObj(element).forEach(all::add);
    thin(all, trim, seed);
  }

  /** Removes most elements, with trims both before and after removals. */
  private static <T> void thin(Collection<T> all, Runnable trim, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<T> unseen = new HashSet<>(all);
    Set<T> kept = new HashSet<>();
    for (Iterator<T> walk = all.iterator(); walk.hasNext(); ) {
      int rarity = 2 + unseen.size() / 20;
      T element = walk.next();
      assertTrue(unseen.remove(element));
      if (random.nextInt(rarity) == 0) {
        trim.run();
      }
      if (random.nextInt(12) == 0) {
        kept.add(element);
      } else {
        walk.remove();
        assertFalse(all.contains(element));
      }
      if (random.nextInt(rarity) == 0) {
        trim.run();
      }
    }
    assertThat(unseen).isEmpty();
    assertEquals(kept, new HashSet<>(all));
  }
}
