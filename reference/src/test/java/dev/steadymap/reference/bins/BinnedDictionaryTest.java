package dev.steadymap.reference.bins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.hash.FullyRandom;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinnedDictionaryTest {
  private final Memory memory = new Memory();
  private final SplittableRandom random = new SplittableRandom(3);

  /** Lemma 2 and theorem 3, over as many replacements as keys. */
  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 1})
  void overflowAndSpaceStayWithinTheirBounds(double epsilon) {
    int keys = 50_000;
    BinnedDictionary<QHeapTable> table =
        BinnedDictionary.overQHeaps(memory, BinLayout.of(keys, epsilon), new FullyRandom(), random);
    int mostOverflow = 0;
    for (long key = 0; key < 2L * keys; key++) {
      table.remove(key - keys);
      table.put(key, key);
      mostOverflow = Math.max(mostOverflow, table.secondLevel().size());
    }
    assertThat(mostOverflow).isBetween(1, (int) (epsilon * keys / 16));
    assertThat(memory.words()).isLessThanOrEqualTo((long) (2 * (1 + epsilon) * keys));
  }

  @Test
  void removalRefillsTheBin() {
    BinnedDictionary<QHeapTable> table =
        BinnedDictionary.overQHeaps(memory, new BinLayout(1, 4, 10), new FullyRandom(), random);
    for (long key = 0; key < 10; key++) {
      table.put(key, key);
    }
    for (long key = 0; key < 10; key++) {
      table.remove(key);
      assertEquals(Math.max(0, table.size() - 4), table.secondLevel().size());
    }
  }

  /** Section 4.2: with 60 live entries, spurious ones never take a Q*-heap past 120. */
  @Test
  void sweepKeepsAHeapWithinTwiceItsCapacity() {
    QHeapTable table = new QHeapTable(memory, 1, new FullyRandom(), random);
    long[] newest = {0};
    table.dropWhenMet((key, value) -> key >= 59 && key != newest[0]);
    for (; newest[0] < 10_000; newest[0]++) {
      table.put(newest[0], 0);
      assertThat(table.size()).isLessThanOrEqualTo(120);
    }
    for (long key = 0; key < 59; key++) {
      assertThat(table.get(key)).hasValue(0);
    }
  }
}
