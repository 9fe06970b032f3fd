package dev.steadymap.reference.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.steadymap.reference.graph.CuckooGraph;
import dev.steadymap.reference.hash.HashPair;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExactExcessTest {
  private static final int CELLS = 6;

  /** Only which keys share a cell matters, so each side needs one of the 52 partitions of five. */
  @Test
  void agreesWithEveryGraphOfFiveKeys() {
    int[][] sides =
        IntStream.range(0, 120)
            .mapToObj(i -> new int[] {0, i % 2, i / 2 % 3, i / 6 % 4, i / 24})
            .filter(side -> IntStream.range(0, 5).allMatch(i -> side[i] <= cellsUsed(side, i)))
            .toArray(int[][]::new);
    double[] exceeds = new double[3];
    for (int[] first : sides) {
      for (int[] second : sides) {
        HashPair hashes = new HashPair(key -> first[(int) key], key -> second[(int) key]);
        int excess = CuckooGraph.ofTwoTables(new long[] {0, 1, 2, 3, 4}, hashes, CELLS).excess();
        for (int stash = 0; stash < excess; stash++) {
          exceeds[stash] += chance(first) * chance(second);
        }
      }
    }
    ExactExcess exact = new ExactExcess(5, CELLS);
    for (int stash = 0; stash < 3; stash++) {
      assertThat(exact.exceeds(stash)).isCloseTo(exceeds[stash], withinPercentage(1e-6));
    }
  }

  @Test
  void agreesWithAKnownValue() {
    assertThat(new ExactExcess(1_000, 1_200).exceeds(0)).isCloseTo(0.00714524, within(1e-8));
  }

  @Test
  void eachPlaceInTheStashDividesTheChanceByN() {
    ExactExcess small = new ExactExcess(300, 1_200);
    ExactExcess large = new ExactExcess(600, 2_400);
    for (int stash = 0; stash < 3; stash++) {
      assertThat(small.exceeds(stash) / large.exceeds(stash))
          .isCloseTo(2 << stash, withinPercentage(10));
    }
  }

  private static int cellsUsed(int[] side, int keys) {
    return IntStream.of(side).limit(keys).max().orElse(-1) + 1;
  }

  private static double chance(int[] side) {
    double ways = IntStream.range(0, cellsUsed(side, 5)).reduce(1, (w, i) -> w * (CELLS - i));
    return ways / Math.pow(CELLS, 5);
  }
}
