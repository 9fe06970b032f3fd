package dev.steadymap.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.steadymap.reference.bins.BinLayout;
import dev.steadymap.reference.bins.BinnedDictionary;
import dev.steadymap.reference.cuckoo.ClassicCuckoo;
import dev.steadymap.reference.cuckoo.StashCuckoo;
import dev.steadymap.reference.hash.FullyRandom;
import dev.steadymap.reference.hash.HashFamily;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rehashes give their tables back, and spurious entries make room for others. */
class LeakTest {
  private static final HashFamily RANDOM = new FullyRandom();

  private final Memory memory = new Memory();
  private final SplittableRandom random = new SplittableRandom(7);

  @Test
  void rehashesOfTheStashTableTakeRoomForTwoTables() {
    StashCuckoo table = new StashCuckoo(memory, 10, 1, RANDOM, random);
    for (long key = 0; key < 3_000; key++) {
      table.remove(key - 16);
      table.put(key, 0);
    }
    assertThat(table.rehashes()).isGreaterThan(20);
    // Each has 20 cells of two words, a list, and a record of six words in it.
    assertThat(memory.words()).isLessThanOrEqualTo(2 * (40 + 1 + 6));
  }

  @Test
  void failedRehashesOfTheClassicTableTakeRoomForTwoTables() {
    Dictionary table = new ClassicCuckoo(memory, 4, (range, coins) -> key -> 0, random);
    table.put(1, 0);

    assertThatIllegalStateException().isThrownBy(() -> table.put(2, 0));
    assertThat(memory.words()).isEqualTo(2 * 32);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9})
  void fullClassicTableGrowsOnlyIfMostEntriesAreLive(int live) {
    Dictionary table = new ClassicCuckoo(memory, 16, (range, coins) -> key -> (int) key, random);
    table.dropWhenMet((key, value) -> key >= live && key < 16);
    LongStream.rangeClosed(0, 16).forEach(key -> table.put(key, 0));

    assertThat(table.size()).isEqualTo(live + 1);
    assertThat(table.get(15)).isEmpty();
    assertThat(memory.words()).isEqualTo(128 + (live > 8 ? 256 : 128));
  }

  @Test
  void insertionClearsItsWholeBinOfSpuriousEntries() {
    Dictionary table = BinnedDictionary.overQHeaps(memory, new BinLayout(1, 4, 1), RANDOM, random);
    LongStream.range(0, 4).forEach(key -> table.put(key, 0));
    table.dropWhenMet((key, value) -> key < 4);
    table.put(4, 0);

    assertThat(table.size()).isOne();
  }

  @Test
  void secondLevelDropsSpuriousEntriesBehindABinOfLiveOnes() {
    Dictionary table = BinnedDictionary.overQHeaps(memory, new BinLayout(1, 4, 1), RANDOM, random);
    table.dropWhenMet((key, value) -> key >= 4);
    LongStream.range(0, 500).forEach(key -> table.put(key, 0));

    // A Q*-heap tests two entries in each insertion that takes it past 60.
    assertThat(table.size()).isEqualTo(4 + 60);
    table.put(500, 0);
    assertThat(table.size()).isEqualTo(4 + 59);
  }
}
