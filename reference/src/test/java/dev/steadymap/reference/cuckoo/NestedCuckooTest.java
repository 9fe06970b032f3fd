package dev.steadymap.reference.cuckoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.cuckoo.NestedCuckoo.Backlog;
import dev.steadymap.reference.cuckoo.NestedCuckoo.Construction;
import dev.steadymap.reference.graph.CuckooGraph;
import dev.steadymap.reference.hash.FullyRandom;
import dev.steadymap.reference.hash.HashFamily;
import dev.steadymap.reference.hash.HashFunction;
import dev.steadymap.reference.hash.HashPair;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NestedCuckooTest {
  private static final int CELLS = 30;

  private final HashFamily family = new FullyRandom();
  private final SplittableRandom random = new SplittableRandom(2011);

  @Test
  void secondCyclesFillTheStashToTheExcess() {
    int stashed = 0;
    for (int seed = 0; seed < 500; seed++) {
      long[] keys = random.longs(45).toArray();
      Backlog backlog = filled(keys, 10_000, seed).backlog();
      assertEquals(0, backlog.outerQueue());
      assertEquals(excess(keys, seed), backlog.outerStash());
      stashed += backlog.outerStash();
    }
    assertThat(stashed).isGreaterThan(500);
  }

  /** Lemma 13. */
  @Test
  void retriesShrinkTheStashToTheExcessAfterRemovals() {
    int freed = 0;
    for (int seed = 0; seed < 50; seed++) {
      long[] keys = random.longs(60).toArray();
      NestedCuckoo table = filled(keys, 10_000, seed);
      Arrays.stream(keys, 0, 15).forEach(table::remove);
      int before = table.backlog().outerStash();
      int excess = excess(Arrays.copyOfRange(keys, 15, 60), seed);
      // Only updates bring retries. This key has its first cell to itself, so it disturbs nothing.
      long bystander = bystander(keys, seed);
      for (int update = 0; update < 2_000; update++) {
        table.put(bystander, 0);
        table.remove(bystander);
      }
      assertEquals(excess, table.backlog().outerStash());
      freed += before - table.backlog().outerStash();
    }
    assertThat(freed).isGreaterThan(25);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 10, 11, 12, 20, 21, 22})
  void stuckKeysDoNotKeepTheOthersFromTheirRetry(long removed) {
    HashFamily byTens = (range, coins) -> key -> (int) (key / 10 % range);
    NestedCuckoo table =
        new NestedCuckoo(new Memory(), 100, 1, 100, Construction.LIST, byTens, random);
    for (long key : new long[] {0, 1, 2, 10, 11, 12, 20, 21, 22}) {
      table.put(key, 0);
    }
    assertEquals(3, table.backlog().outerStash());

    table.remove(removed);
    for (int update = 0; update < 50; update++) {
      table.put(50, 0);
      table.remove(50);
    }
    assertEquals(2, table.backlog().outerStash());
  }

  @Test
  void walkIsFoundOutAfterItsMarkedKeyHasGone() {
    PausedWalk walk = new PausedWalk();
    assertThat(walk.closesSecondCycle(-1, 0)).isFalse();
    int moves = 0;
    while (moves < 1_000 && !walk.closesSecondCycle(moves % 5, (moves + 1) % 5)) {
      moves++;
    }
    assertThat(moves).isBetween(64, 80);
  }

  @Test
  void innerRetriesEmptyTheListAfterRemovals() {
    InnerTable inner = new InnerTable(new Memory(), 1_000, Construction.LIST, family, random);
    for (int key = 1; key <= 200; key++) {
      inner.insert(key, key);
    }
    assertThat(inner.queueSize()).isPositive();
    assertThat(inner.stashSize()).isPositive();

    for (int key = 31; key <= 200; key++) {
      assertEquals(key, inner.remove(key));
    }
    for (int operation = 0; operation < 100; operation++) {
      inner.insert(-1, 1);
      inner.remove(-1);
    }
    assertThat(inner.queueSize() + inner.stashSize()).isZero();
    for (int key = 1; key <= 30; key++) {
      assertEquals(key, inner.find(key));
    }
  }

  /** The periodic retries alone would move the inner queue in only one insertion of three. */
  @Test
  void everyInsertionMakesAnInnerSubstep() {
    int capacity = 1 << 14;
    boolean[] movedAnother = {false};
    // Negative keys crowd into one outer cell and 20 inner ones. The others meet nobody.
    HashFamily crowding =
        (range, coins) -> {
          HashFunction crowd = family.draw(20, coins);
          if (range == 2 * capacity) {
            return key -> (int) Math.max(key, 0);
          }
          return key -> {
            movedAnother[0] |= key < 0;
            return key < 0 ? crowd.cell(key) : 20;
          };
        };
    NestedCuckoo table =
        new NestedCuckoo(new Memory(), capacity, 1, 100, Construction.LIST, crowding, random);
    for (long key = -1; key >= -80; key--) {
      table.put(key, 0);
    }

    for (long key = 1; key <= 12; key++) {
      assertThat(table.backlog().innerQueue()).isPositive();
      movedAnother[0] = false;
      table.put(key, 0);
      assertThat(movedAnother[0]).as("insertion %d", key).isTrue();
    }
  }

  @Test
  void onlyTheListMakesAMissCostMoreAsItGrows() {
    assertThat(stepsOfAMiss(Construction.LIST, 3))
        .isGreaterThan(stepsOfAMiss(Construction.LIST, 1));
    assertThat(stepsOfAMiss(Construction.ATOMIC_STASH, 3))
        .isLessThanOrEqualTo(stepsOfAMiss(Construction.ATOMIC_STASH, 1));
  }

  private long stepsOfAMiss(Construction construction, int listed) {
    Memory memory = new Memory();
    HashFamily constant = (range, coins) -> key -> 0;
    InnerTable inner = new InnerTable(memory, 1 << 20, construction, constant, random);
    for (int key = 1; key <= 2 + listed; key++) {
      inner.insert(key, key);
    }
    assertEquals(listed, inner.stashSize());
    long before = memory.steps();
    assertEquals(Memory.NIL, inner.find(99));
    return memory.steps() - before;
  }

  private NestedCuckoo filled(long[] keys, int alpha, long seed) {
    NestedCuckoo table =
        new NestedCuckoo(
            new Memory(),
            CELLS / 2,
            1,
            alpha,
            Construction.ATOMIC_STASH,
            family,
            new SplittableRandom(seed));
    Arrays.stream(keys).forEach(key -> table.put(key, 0));
    return table;
  }

  private long bystander(long[] keys, long seed) {
    HashPair hashes = family.drawPair(CELLS, new SplittableRandom(seed));
    return random
        .longs()
        .filter(
            x -> Arrays.stream(keys, 15, 60).allMatch(y -> hashes.cell(0, x) != hashes.cell(0, y)))
        .findFirst()
        .orElseThrow();
  }

  private int excess(long[] keys, long seed) {
    HashPair outerHashes = family.drawPair(CELLS, new SplittableRandom(seed));
    return CuckooGraph.ofTwoTables(keys, outerHashes, CELLS).excess();
  }
}
