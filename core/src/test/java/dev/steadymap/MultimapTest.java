package dev.steadymap;

import static dev.steadymap.Limits.within;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is special to the multimaps. */
class MultimapTest {
  @ParameterizedTest
  @EnumSource(names = {"MULTIMAP", "LONG_MULTIMAP"})
  void aMillionValuesGoInOneStep(Kind kind) {
    Subject subject = kind.create();
    subject.put(2, 0);
    for (long value = 0; value < 1_000_000; value++) {
      subject.put(1, value);
    }
    assertTrue(within(subject, () -> subject.remove(1, 500_000)));
    assertTrue(within(subject, () -> subject.put(1, 500_000)));
    assertEquals(1_000_000, within(subject, () -> subject.removeAll(1)));
    assertThat(subject.stats().bytes()).isLessThan(1_000);
    for (long next = 0; next < 3_000; next++) {
      long value = next;
      assertFalse(subject.contains(1, value));
      assertTrue(within(subject, () -> subject.put(1, value)));
      assertEquals(value >= 100, within(subject, () -> subject.remove(1, value - 100)));
    }
    assertThat(subject.stats().bytes()).isLessThan(20_000);
    Limits.assertKept(subject);
  }

  @ParameterizedTest
  @EnumSource(names = {"MULTIMAP", "LONG_MULTIMAP"})
  void refillingAndRemovingAKeyForEverStaysFlat(Kind kind) {
    Subject subject = kind.create();
    subject.put(2, 0);
    for (int round = 0; round < 2_000; round++) {
      for (long value = 0; value < 1 + round % 100; value++) {
        assertTrue(subject.put(1, value));
      }
      subject.removeAll(1);
      assertThat(subject.stats().bytes()).isLessThan(20_000);
    }
    Limits.assertKept(subject);
  }

  @ParameterizedTest
  @EnumSource(names = {"MULTIMAP", "LONG_MULTIMAP"})
  void removingWholeKeysAloneGivesMemoryBack(Kind kind) {
    Subject subject = kind.create();
    for (long pair = 0; pair < 200_000; pair++) {
      subject.put(pair / 100, pair);
    }
    LongStream.range(0, 2_000).forEach(key -> within(subject, () -> subject.removeAll(key)));
    assertThat(subject.stats().bytes()).isLessThan(1_000);
    Limits.assertKept(subject);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLargeSetSurvivesTheRemovalOfItsNeighbours(boolean offHeap) {
    SteadyLongMultimap multimap = new SteadyLongMultimap(Kind.SEEDED.withOffHeap(offHeap));
    int values = 20_000;
    for (long pair = 0; pair < 8L * values; pair++) {
      multimap.put(pair / values, pair % values);
    }
    long full = multimap.stats().bytes();
    LongStream.range(0, 7).forEach(multimap::removeAll);
    for (long value = 0; value < 3L * values; value++) {
      assertTrue(multimap.remove(7, value));
      assertTrue(multimap.put(7, value + values));
    }
    assertThat(multimap.valueStream(7).sorted().toArray())
        .isEqualTo(LongStream.range(3L * values, 4L * values).toArray());
    assertThat(multimap.stats().bytes()).isLessThan(full / 3);
    multimap.verify();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 31, 100, 9_000})
  void otherKeysMayChangeWhileOneIsRead(int count) {
    SteadyLongMultimap longs = new SteadyLongMultimap();
    SteadyMultimap<Long, Long> objects = new SteadyMultimap<>();
    for (long pair = 0; pair < 3L * count; pair++) {
      longs.put(pair / count, pair % count);
      objects.put(pair / count, pair % count);
    }
    List<Long> seen = new ArrayList<>();
    LongConsumer visit =
        value -> {
          seen.add(value);
          longs.removeAll(seen.size() > count ? 1 : 0);
          longs.put(10 + value % 50, -seen.size());
          objects.put(10 + value, value);
        };
    longs.forEachValue(2, visit);
    longs.valueIterator(2).forEachRemaining(visit);
    objects.get(2L).forEach(visit::accept);
    assertThat(seen).hasSize(3 * count);
    for (int pass = 0; pass < 3; pass++) {
      assertEquals(
          LongStream.range(0, count).boxed().toList(),
          seen.subList(pass * count, (pass + 1) * count).stream().sorted().toList());
    }
  }

  @Test
  void changingTheKeyThatIsBeingReadFailsFast() {
    SteadyLongMultimap longs = new SteadyLongMultimap();
    SteadyMultimap<Long, Long> objects = new SteadyMultimap<>();
    for (Set<Long> values : List.of(longs.get(1), objects.get(1L))) {
      List<Runnable> changes =
          List.of(
              () -> values.add(3L),
              () -> values.remove(2L),
              () -> assertTrue(values.remove(2L) && values.add(4L)),
              values::clear,
              () -> List.<Runnable>of(longs::clear, objects::clear).forEach(Runnable::run));
      for (Runnable change : changes) {
        values.addAll(List.of(1L, 2L));
        Iterator<Long> iterator = values.iterator();
        iterator.next();
        change.run();
        assertThrows(ConcurrentModificationException.class, iterator::next);
      }
    }
    longs.put(1, 1);
    assertThrows(
        ConcurrentModificationException.class,
        () -> longs.forEachValue(1, value -> longs.put(1, value + 1)));
    assertThrows(
        ConcurrentModificationException.class,
        () ->
            longs.forEachValue(
                1, value -> assertTrue(longs.remove(1, value) && longs.put(1, value + 100))));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 13, 32, 100})
  void refillingTheKeyThatIsBeingReadFailsFast(int peak) {
    for (int count = 2; count <= Math.min(peak, 20); count++) {
      SteadyLongMultimap multimap = new SteadyLongMultimap();
      LongStream.range(0, peak).forEach(value -> multimap.put(1, value));
      LongStream.range(count, peak).forEach(value -> multimap.remove(1, value));
      Iterator<Long> values = multimap.valueIterator(1);
      values.next();
      multimap.removeAll(1);
      LongStream.range(0, count).forEach(value -> multimap.put(1, value));
      assertThrows(ConcurrentModificationException.class, values::next);
    }
  }

  @Test
  void aChangeThatAWalkDoesNotNoticeCannotMakeItRemoveAnotherValue() {
    for (long other = 100; other < 300; other++) {
      SteadyLongMultimap multimap = new SteadyLongMultimap();
      LongStream.range(0, 40).forEach(value -> multimap.put(1, value));
      Iterator<Long> values = multimap.valueIterator(1);
      for (int removed = 0; removed < 30; removed++) {
        values.next();
        values.remove();
      }
      long current = values.next();
      multimap.trim();
      for (int round = 0; round < 128; round++) {
        multimap.remove(1, round == 0 ? current : other);
        multimap.put(1, other);
      }
      assertThrows(ConcurrentModificationException.class, values::remove);
      multimap.verify();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9, 17, 33, 40, 500})
  void valueIteratorsRemoveThroughEveryChangeOfLayout(int count) {
    SteadyLongMultimap longs = new SteadyLongMultimap();
    SteadyMultimap<Long, Long> objects = new SteadyMultimap<>();
    for (Set<Long> values : List.of(longs.get(1), objects.get(1L))) {
      LongStream.range(0, count).forEach(values::add);
      values.removeIf(value -> value % 7 != 0);
      assertThat(values).hasSize((count + 6) / 7).allMatch(value -> value % 7 == 0);
      values.removeIf(value -> true);
    }
    assertTrue(longs.isEmpty() && objects.isEmpty());
    longs.verify();
    objects.verify();
  }

  @Test
  void multimapsPrintAndHashAsAMapOfSets() {
    SteadyLongMultimap longs = new SteadyLongMultimap();
    SteadyMultimap<Long, Long> objects = new SteadyMultimap<>();
    longs.get(5).addAll(List.of(-1L, 2L));
    objects.putAll(5L, List.of(-1L, 2L));
    for (Object multimap : List.of(longs, objects)) {
      assertEquals("{5=[-1, 2]}", multimap.toString());
      assertEquals(Map.of(5L, Set.of(-1L, 2L)).hashCode(), multimap.hashCode());
    }
  }
}
