package dev.steadymap;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What collections really take on the heap, apart from their keys and values. */
class FootprintTest {
  private static final int COPIES = 10_000;

  /** What a {@code HashMap} needs for a key that is a long. */
  private static final int BOX_BYTES = 16;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 8})
  void smallCollectionsTakeLittleMoreThanTheirPeers(int size) {
    long map = bytesOfEach(() -> filled(new HashMap<>(), size));
    long mapOfSets = bytesOfEach(() -> mapOfSets(size));
    for (Kind kind : Kind.values()) {
      if (kind == Kind.LONG_MULTIMAP && size == 1) {
        continue;
      }
      long boxes = kind.hasObjectKeys() ? 0 : BOX_BYTES * size;
      long peer = (kind.isMultimap() ? mapOfSets : map) + boxes;
      assertThat(bytesOfEach(() -> filled(kind, size)))
          .as("%s", kind)
          .isLessThanOrEqualTo(peer * 5 / 4);
    }
  }

  @Test
  void aLongMultimapOfOnePairIsSmallToo() {
    assertThat(bytesOfEach(() -> filled(Kind.LONG_MULTIMAP, 1)))
        .isLessThanOrEqualTo((bytesOfEach(() -> mapOfSets(1)) + BOX_BYTES) * 5 / 4);
  }

  @Test
  void aLongMultimapLetsGoOfThePagesOfRemovedKeys() {
    long held =
        Heap.heldBy(
            () -> {
              SteadyLongMultimap multimap = new SteadyLongMultimap();
              LongStream.range(0, 200_000).forEach(pair -> multimap.put(pair % 100, pair));
              LongStream.range(1, 100).forEach(multimap::removeAll);
              return multimap;
            });
    assertThat(held).isLessThan(400_000);
  }

  @Test
  void aSmallMapMadeWithTheUsualCapacityIsSmallToo() {
    assertThat(bytesOfEach(() -> filled(new SteadyMap<>(16), 1)))
        .isLessThanOrEqualTo(bytesOfEach(() -> filled(new HashMap<>(16), 1)) * 5 / 4);
  }

  /** Makes keys of which 30 share each hash code. */
  enum Grid {
    RECORDS(id -> new Keys.Opaque(id, (int) (id / 30))),
    COMPARABLES(id -> new Keys.Ranked(id, (int) (id / 30))),
    LONGS(id -> id << 32 | (id ^ id / 30));

    private final LongFunction<Object> key;

    Grid(LongFunction<Object> key) {
      this.key = key;
    }
  }

  @ParameterizedTest
  @EnumSource
  void keysThatShareHashCodesTakeAtMost64BytesEach(Grid grid) {
    List<Object> keys = LongStream.range(0, 90_000).mapToObj(grid.key).toList();
    long held =
        Heap.heldBy(
            () -> {
              SteadyMap<Object, Object> map = new SteadyMap<>();
              SteadySet<Object> set = new SteadySet<>();
              SteadyMultimap<Object, Object> multimap = new SteadyMultimap<>();
              for (Object key : keys) {
                map.put(key, key);
                set.add(key);
                multimap.put(key, key);
              }
              return List.of(map, set, multimap);
            });
    assertThat(held / 3.0 / keys.size()).isLessThanOrEqualTo(64);
  }

  @ParameterizedTest
  @EnumSource(names = {"LONG_LONG_MAP", "LONG_SET", "LONG_MULTIMAP"})
  void fillingAndClearingOffTheHeapPilesNothingUp(Kind kind) throws InterruptedException {
    Subject subject = kind.create(Kind.SEEDED.withOffHeap(true));
    // Enough for a whole page of direct memory.
    List<Long> keys = LongStream.range(0, kind == Kind.LONG_SET ? 6_000 : 3_500).boxed().toList();
    fillAndClear(subject, keys, 50);
    long before = Heap.liveOnceBuffersAreFreed();
    fillAndClear(subject, keys, 1_500);
    assertThat(Heap.liveOnceBuffersAreFreed() - before).isLessThan(30_000);
    Limits.assertKept(subject);
    Reference.reachabilityFence(keys);
  }

  private static void fillAndClear(Subject subject, List<Long> keys, int rounds) {
    for (int round = 0; round < rounds; round++) {
      keys.forEach(subject::putWithoutBoxing);
      subject.clear();
    }
  }

  private static Object mapOfSets(int size) {
    Map<Long, Set<Long>> sets = new HashMap<>();
    LongStream.range(0, size).forEach(key -> sets.put(key, new HashSet<>(Set.of(key))));
    return sets;
  }

  private static Object filled(Kind kind, int size) {
    Subject subject = kind.create();
    LongStream.range(0, size).forEach(subject::putWithoutBoxing);
    return subject.collection;
  }

  private static Object filled(Map<Long, Long> map, int size) {
    LongStream.range(0, size).forEach(key -> map.put(key, key));
    return map;
  }

  private static long bytesOfEach(Supplier<Object> maker) {
    Object[] copies = new Object[COPIES];
    long held =
        Heap.heldBy(
            () -> {
              Arrays.setAll(copies, unused -> maker.get());
              return copies;
            });
    return Math.round((double) held / COPIES);
  }
}
