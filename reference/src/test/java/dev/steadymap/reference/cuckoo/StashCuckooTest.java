package dev.steadymap.reference.cuckoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.graph.CuckooGraph;
import dev.steadymap.reference.hash.FullyRandom;
import dev.steadymap.reference.hash.HashFamily;
import dev.steadymap.reference.hash.HashPair;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class StashCuckooTest {
  private final SplittableRandom random = new SplittableRandom(2014);
  private final HashFamily family = new FullyRandom();

  @Test
  void stashEqualsExcessOnRandomInstances() {
    int[] instancesByExcess = new int[4];
    for (int instance = 0; instance < 10_000; instance++) {
      int cells = 1 + random.nextInt(60);
      long[] keys = random.longs(1 + random.nextInt(2 * cells)).toArray();
      StashCuckoo table = filled(keys, cells, instance);

      int excess = excess(keys, cells, instance);
      assertEquals(excess, table.stashSize());
      instancesByExcess[Math.min(excess, 3)]++;
    }
    assertThat(Arrays.stream(instancesByExcess).min().orElseThrow()).isGreaterThan(300);
  }

  @Test
  void stashEqualsExcessAgainAfterRemovals() {
    for (int instance = 0; instance < 500; instance++) {
      long[] keys = random.longs(40).toArray();
      StashCuckoo table = filled(keys, 20, instance);
      for (int i = 0; i < 20; i++) {
        table.remove(keys[i]);
        keys[i] = random.nextLong();
        table.put(keys[i], 0);
        assertEquals(excess(keys, 20, instance), table.stashSize());
      }
    }
  }

  /** 2011, lemma 4. The test for spurious entries is asked once for each eviction. */
  @Test
  void walkIsBoundedByItsComponent() {
    double[] highestRatioByKeysStashed = new double[2];
    for (int instance = 0; instance < 5_000; instance++) {
      long[] keys = random.longs(16).toArray();
      StashCuckoo table = filled(Arrays.copyOfRange(keys, 1, keys.length), 10, instance);
      int[] evictions = {0};
      table.dropWhenMet((key, value) -> ++evictions[0] < 0);
      int before = table.stashSize();
      table.put(keys[0], 0);
      int stashed = table.stashSize() - before;
      double ratio = (evictions[0] + 1 - stashed) / keysConnectedToFirst(keys, instance);
      highestRatioByKeysStashed[stashed] = Math.max(highestRatioByKeysStashed[stashed], ratio);
    }
    assertThat(highestRatioByKeysStashed[0]).isBetween(1.5, 2.0);
    assertThat(highestRatioByKeysStashed[1]).isBetween(2.0, 4.0);
  }

  private double keysConnectedToFirst(long[] keys, long seed) {
    HashPair hashes = family.drawPair(10, new SplittableRandom(seed));
    int[] edges =
        Arrays.stream(keys)
            .mapToInt(key -> 1 << hashes.cell(0, key) | 1 << 10 + hashes.cell(1, key))
            .toArray();
    int cells = edges[0];
    for (int i = 0; i < edges.length * edges.length; i++) {
      int edge = edges[i % edges.length];
      cells |= (edge & cells) == 0 ? 0 : edge;
    }
    int component = cells;
    return Arrays.stream(edges).filter(edge -> (edge & component) != 0).count();
  }

  @Test
  void refusedKeyLeavesTheOthersInPlace() {
    StashCuckoo table = new StashCuckoo(new Memory(), 1, 1, family, random);
    for (long key = 0; key < 3; key++) {
      table.put(key, ~key);
    }

    assertThatIllegalStateException().isThrownBy(() -> table.put(3, 3)).withMessageContaining("64");
    assertThat(table.size()).isEqualTo(3);
    assertThat(table.get(3)).isEmpty();
    for (long key = 0; key < 3; key++) {
      assertThat(table.get(key)).hasValue(~key);
    }
  }

  private StashCuckoo filled(long[] keys, int cells, long seed) {
    StashCuckoo table =
        new StashCuckoo(new Memory(), cells, keys.length, family, new SplittableRandom(seed));
    for (long key : keys) {
      table.put(key, 0);
    }
    return table;
  }

  private int excess(long[] keys, int cells, long seed) {
    HashPair sameHashes = family.drawPair(cells, new SplittableRandom(seed));
    return CuckooGraph.ofTwoTables(keys, sameHashes, cells).excess();
  }
}
