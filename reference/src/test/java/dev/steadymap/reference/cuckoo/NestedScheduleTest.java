package dev.steadymap.reference.cuckoo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.cuckoo.NestedCuckoo.Construction;
import dev.steadymap.reference.hash.HashFamily;
import dev.steadymap.reference.hash.HashFunction;
import dev.steadymap.reference.hash.HashPair;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How many moves each operation makes, and when (2011, sections 2.2 and 2.3). */
class NestedScheduleTest {
  /** Two tables of 4,096 cells: the outer stash is due every 8 updates, the inner list every 4. */
  private static final int CELLS = 4_096;

  /** The keys from here up share their two cells, and meet no other key. */
  private static final long CROWD = 1_000;

  /** This key shares the cell of key 3 on side 0. */
  private static final long END_OF_PATH = 999;

  /** Small keys form a path, in which 2i and 2i + 1 share a cell on side 0. */
  private static final HashFamily PATH =
      new HashFamily() {
        @Override
        public HashFunction draw(int range, RandomGenerator random) {
          return key -> key >= CROWD ? range - 1 : key == END_OF_PATH ? 1 : (int) key / 2;
        }

        @Override
        public HashPair drawPair(int range, RandomGenerator random) {
          return new HashPair(
              draw(range, random), key -> key >= CROWD ? range - 1 : (int) (key + 1) / 2 % range);
        }
      };

  private final Memory memory = new Memory();
  private int evictions;

  @Test
  void insertionMakesAlphaMoves() {
    NestedCuckoo table = nested(3);
    table.put(CROWD, 0);
    table.put(CROWD + 1, 0);

    assertThat(evictionsIn(() -> table.put(CROWD + 2, 0))).isEqualTo(3);
    assertThat(table.backlog().outerQueue()).isOne();
    assertThat(table.innerCells()).isEqualTo(256);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void stashGetsTwoMovesEveryEighthUpdate(boolean byRemovals) {
    NestedCuckoo table = nested(100);
    for (long key = 0; key < 61; key++) {
      table.put(2 * key, 0);
    }
    for (long key = 0; key < 3; key++) {
      table.put(CROWD + key, 0);
    }
    assertThat(table.backlog().outerStash()).isOne();

    List<Integer> moves = new ArrayList<>();
    for (int update = 1; update <= 32; update++) {
      long key = 2 * update;
      int made = evictionsIn(byRemovals ? () -> table.remove(key) : () -> table.put(200 + key, 0));
      if (update % 8 == 0) {
        moves.add(made);
      } else {
        assertThat(made).isZero();
      }
    }
    assertThat(moves).containsOnly(2);
  }

  @Test
  void evictedSpuriousEntryEndsItsWalk() {
    NestedCuckoo table = nested(100);
    for (long key = 0; key < 3; key++) {
      table.put(CROWD + key, 0);
    }
    table.dropWhenMet((key, value) -> true);
    for (long key = 0; key < 5; key++) {
      table.put(2 * key, 0);
    }

    assertThat(table.backlog().outerStash()).isZero();
    assertThat(table.size()).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 16})
  void innerInsertionMakesSixteenMoves(int length) {
    InnerTable inner = inner();
    // Key 2i is pushed to side 1 by 2i + 1, which leaves a path from key 3 upwards.
    for (long key = 2; key <= 19; key++) {
      inner.insert(key, 1);
    }
    inner.remove(2);
    for (long key = 3 + length; key <= 19; key++) {
      inner.remove(key);
    }
    inner.insert(END_OF_PATH, 1);
    assertThat(inner.queueSize()).isEqualTo(length - 15);

    inner.substep();
    assertThat(inner.queueSize()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void innerStashIsRetriedEveryFourthOperation(boolean byRemovals) {
    InnerTable inner = inner();
    for (long key : new long[] {0, 2, 4, 6, 8, 10, CROWD, CROWD + 1, CROWD + 2}) {
      inner.insert(key, 1);
    }
    // The stashed key is the last, and whichever cell it tries is now free.
    inner.remove(CROWD);
    inner.remove(CROWD + 1);
    assertThat(inner.stashSize()).isOne();

    if (byRemovals) {
      inner.remove(0);
    } else {
      inner.insert(100, 1);
    }
    assertThat(inner.stashSize()).isZero();
  }

  private InnerTable inner() {
    return new InnerTable(memory, CELLS, Construction.LIST, PATH, new SplittableRandom(1));
  }

  private NestedCuckoo nested(int alpha) {
    NestedCuckoo table =
        new NestedCuckoo(
            memory, CELLS / 2, 1, alpha, Construction.LIST, PATH, new SplittableRandom(1));
    // The test for spurious entries is asked once for each eviction.
    table.dropWhenMet((key, value) -> ++evictions < 0);
    return table;
  }

  private int evictionsIn(Runnable operation) {
    evictions = 0;
    operation.run();
    return evictions;
  }
}
