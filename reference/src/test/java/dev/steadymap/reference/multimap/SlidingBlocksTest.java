package dev.steadymap.reference.multimap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.steadymap.reference.Memory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SlidingBlocksTest {
  private final Memory memory = new Memory();
  private final SlidingBlocks blocks = new SlidingBlocks(memory);

  private record Held(int block, int size, List<Integer> words) {}

  @Test
  void blocksKeepTheirWordsWhileTheySlide() {
    SplittableRandom random = new SplittableRandom(1);
    Held[] held = new Held[8];
    for (int step = 0; step < 3_000; step++) {
      int place = random.nextInt(held.length);
      if (step < held.length) {
        held[step] = allocate(4);
        continue;
      }
      if (random.nextInt(12) == 0) {
        blocks.free(held[place].block());
        held[place] = allocate(1 << random.nextInt(6));
      }
      List<Integer> words = held[place].words();
      if (words.size() < held[place].size()) {
        blocks.set(held[place].block(), words.size(), -step);
        words.add(-step);
      }
      int index = random.nextInt(words.size());
      blocks.set(held[place].block(), index, step);
      words.set(index, step);
      blocks.sweepSome();
      for (Held one : held) {
        for (int i = 0; i < one.words().size(); i++) {
          assertEquals(one.words().get(i), blocks.get(one.block(), i));
        }
      }
    }
    assertThat(memory.words()).isLessThan(500);
  }

  /** The survivors are spaced so that no gap between them fits a block of the next size. */
  @Test
  void survivorsDoNotPinTheSpaceBetweenThem() {
    int words = 1 << 12;
    long wordsAfterTwoSizes = 0;
    for (int size = 8; size <= words / 4; size *= 2) {
      int[] made = new int[words / size];
      for (int i = 0; i < made.length; i++) {
        made[i] = blocks.allocate(size);
        blocks.allocate(1);
        for (int index = 0; index < size; index++) {
          blocks.set(made[i], index, index);
          blocks.sweepSome();
        }
      }
      for (int block : made) {
        blocks.free(block);
      }
      wordsAfterTwoSizes = size == 16 ? memory.words() : wordsAfterTwoSizes;
    }
    assertThat(memory.words()).isLessThan(wordsAfterTwoSizes + words);
  }

  @Test
  void sweepCopiesOnlyWhatHasBeenWrittenAndHasToMove() {
    blocks.allocate(64);
    int gap = blocks.allocate(64);
    int block = blocks.allocate(64);
    for (int index = 0; index < 40; index++) {
      blocks.set(block, index, index);
    }
    int before = addressOf(block, 39);
    blocks.free(gap);

    // A visit to each of two blocks and 40 words make 42 units of work, at 8 a time.
    for (int update = 0; update < 5; update++) {
      blocks.sweepSome();
      assertEquals(before, addressOf(block, 39));
    }
    blocks.sweepSome();
    assertThat(addressOf(block, 39)).isLessThan(before);
    long steps = memory.steps();
    blocks.sweepSome();
    assertThat(memory.steps() - steps).isLessThan(16);
  }

  @Test
  void blockLiesInAtMostFivePiecesAmongOtherAllocations() {
    Memory spaced = new Memory();
    Extents extents = new Extents(spaced);
    Set<Integer> addresses = new HashSet<>();
    Set<Integer> pieces = new HashSet<>();
    for (int offset = 0; offset < 600; offset++) {
      extents.cover(offset + 1);
      addresses.add(spaced.allocate(1));
      addresses.add(extents.address(offset));
      if (offset >= 300) {
        pieces.add(extents.address(offset) - offset);
      }
    }
    assertThat(addresses).hasSize(1_200);
    assertThat(pieces).hasSize(5);
    assertEquals(120 + 600 + 640, spaced.words());
  }

  private Held allocate(int size) {
    return new Held(blocks.allocate(size), size, new ArrayList<>());
  }

  private int addressOf(int block, int index) {
    int[] last = {0};
    memory.observe(address -> last[0] = address);
    blocks.get(block, index);
    return last[0];
  }
}
