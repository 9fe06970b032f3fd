package dev.steadymap.reference.cuckoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.graph.CuckooGraph;
import dev.steadymap.reference.hash.FullyRandom;
import dev.steadymap.reference.hash.HashFamily;
import dev.steadymap.reference.hash.HashFunction;
import dev.steadymap.reference.hash.HashPair;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class ClassicCuckooTest {
  @Test
  void rehashesExactlyWhenNoPlacementExists() {
    HashFamily family = new FullyRandom();
    int rehashed = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      long[] keys = new SplittableRandom(~seed).longs(6).toArray();
      ClassicCuckoo table = new ClassicCuckoo(new Memory(), 6, family, new SplittableRandom(seed));
      for (long key : keys) {
        table.put(key, 0);
      }
      HashPair first = family.drawPair(24, new SplittableRandom(seed));
      assertThat(table.rehashes() > 0)
          .isEqualTo(CuckooGraph.ofOneTable(keys, first, 24).excess() > 0);
      rehashed += table.rehashes() > 0 ? 1 : 0;
    }
    assertThat(rehashed).isGreaterThan(20);
  }

  @Test
  void rehashThatFailsOnAnOldKeyIsTriedAgain() {
    // The first pair of functions fails on the new key, and the second on the old ones.
    List<HashFunction> functions =
        List.of(key -> (int) key % 3, key -> (int) key / 3, key -> (int) key);
    int[] drawn = {0};
    HashFamily family = (range, coins) -> functions.get(drawn[0]++ / 2);
    ClassicCuckoo table = new ClassicCuckoo(new Memory(), 8, family, new SplittableRandom(1));
    for (long key = 0; key <= 3; key++) {
      table.put(key, ~key);
    }

    assertThat(table.rehashes()).isEqualTo(2);
    for (long key = 0; key <= 3; key++) {
      assertThat(table.get(key)).hasValue(~key);
    }
  }

  /** With 1,000 keys, the limit is 500 moves. */
  @Test
  void walkWithinTheLimitDoesNotRehash() {
    ClassicCuckoo table = chainOf(499);
    table.put(499, 0);
    assertThat(table.rehashes()).isZero();
  }

  @Test
  void walkPastTheLimitRehashesAndLosesNothing() {
    int chain = 600;
    ClassicCuckoo table = chainOf(chain);

    assertThatIllegalStateException().isThrownBy(() -> table.put(chain, 0));
    assertThat(table.rehashes()).isEqualTo(64);
    assertThat(table.get(chain)).isEmpty();
    for (long key = 0; key < chain; key++) {
      assertThat(table.get(key)).hasValue(~key);
    }
  }

  /** Key k has the cells k and k + 1, and the next key will push the whole chain along. */
  private static ClassicCuckoo chainOf(int chain) {
    HashFamily chained =
        new HashFamily() {
          @Override
          public HashFunction draw(int range, RandomGenerator random) {
            return key -> (int) (key % chain);
          }

          @Override
          public HashPair drawPair(int range, RandomGenerator random) {
            return new HashPair(draw(range, random), key -> (int) (key % chain) + 1);
          }
        };
    ClassicCuckoo table = new ClassicCuckoo(new Memory(), 1_000, chained, new SplittableRandom(1));
    for (long key = 0; key < chain; key++) {
      table.put(key, ~key);
    }
    return table;
  }
}
