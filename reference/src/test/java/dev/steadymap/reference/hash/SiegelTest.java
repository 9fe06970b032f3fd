package dev.steadymap.reference.hash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Keys that a reduction merges get one cell, which among 2^30 is no accident. */
class SiegelTest {
  private static final int KEYS = 2_000;

  private final SplittableRandom random = new SplittableRandom(5);

  /** Theorem 5. One reduction onto 65,536 values merges about 30 pairs of these keys. */
  @Test
  void furtherInstancesPartTheKeysThatOneMerges() {
    assertThat(mergedKeys(Siegel.xorOfInstances(1, random))).isBetween(10L, 60L);
    assertThat(mergedKeys(Siegel.xorOfInstances(3, random))).isZero();
  }

  @Test
  void reductionGrowsWithTheKeys() {
    // For 8 keys it has 64 · 8² values, of which 2,000 keys take about 1,582.
    assertThat(mergedKeys(Siegel.xorOfInstances(1, 8, random))).isBetween(370L, 470L);
    assertThat(mergedKeys(Siegel.xorOfInstances(2, 8, random))).isZero();
    assertThat(mergedKeys(Siegel.xorOfInstances(1, KEYS, random))).isZero();
  }

  @Test
  void refusesWhatIsOutsideItsUniverse() {
    Expander graph = Expander.random(256, 4, 2, random);
    HashFunction squared = new Siegel(graph, 2).draw(7, random);

    assertThat(squared.cell(65_535)).isBetween(0, 6);
    assertThatIllegalArgumentException().isThrownBy(() -> squared.cell(65_536));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Siegel(graph, 4))
        .withMessage("left^power must be from 1 to 2147483647, not 4294967296");
  }

  private long mergedKeys(HashFamily family) {
    HashFunction function = family.draw(1 << 30, random);
    return KEYS
        - LongStream.of(random.longs(KEYS).toArray()).map(function::cell).distinct().count();
  }
}
