package dev.steadymap.reference.bins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.bins.FusionNodes.Draft;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class QStarHeapsTest {
  private final Memory memory = new Memory();
  private final SplittableRandom random = new SplittableRandom(2012);

  @Test
  void nodeSearchEqualsBinarySearchInSixSteps() {
    FusionNodes nodes = new FusionNodes(memory, 0);
    for (int trial = 0; trial < 4_000; trial++) {
      // Few varying bits give long shared prefixes, where sketches alone mislead.
      long varying = (random.nextLong() & random.nextLong() & random.nextLong()) | 7L << trial % 62;
      List<Long> keys = new ArrayList<>();
      LongStream.generate(() -> random.nextLong() & varying)
          .distinct()
          .limit(1 + trial % 7)
          .forEach(keys::add);
      keys.sort(Long::compareUnsigned);
      Draft node = nodes.create();
      keys.forEach(key -> node.records().add(recordOf(key)));
      nodes.store(node);

      for (int i = 0; i < 20; i++) {
        long key = keys.get(i % keys.size());
        long probe = i < 7 ? key : i < 14 ? key ^ 1L << random.nextInt(64) : random.nextLong();
        long before = memory.steps();
        assertEquals(
            Collections.binarySearch(keys, probe, Long::compareUnsigned),
            nodes.search(node.address(), probe));
        assertEquals(0, (memory.steps() - before) / 7);
      }
    }
  }

  @Test
  void treeOfUpTo120KeysHasAtMostThreeLevelsAndLeaksNothing() {
    QStarHeaps heaps = new QStarHeaps(memory, 0);
    int tree = memory.allocateZeroed(1);
    int[] records = LongStream.range(-60, 60).mapToInt(this::recordOf).toArray();
    Map<Long, Integer> model = new HashMap<>();
    int tallest = 0;
    for (int step = 0; step < 30_000; step++) {
      int index = step / 1_000 % 3 == 0 ? step % 120 : random.nextInt(120);
      long key = index - 60;
      boolean wanted = random.nextInt(20) < (step / 1_000 % 2 == 0 ? 19 : 1);
      assertEquals(model.getOrDefault(key, Memory.NIL), heaps.find(tree, key));
      if (wanted && model.put(key, records[index]) == null) {
        heaps.insert(tree, records[index]);
      } else if (!wanted && model.remove(key) != null) {
        heaps.remove(tree, records[index]);
      }
      tallest = Math.max(tallest, heaps.height(tree));
    }
    assertThat(tallest).isEqualTo(3);
    assertThat(memory.words()).isLessThanOrEqualTo(121 + 41 * 17);
  }

  private int recordOf(long key) {
    int record = memory.allocate(1);
    memory.write(record, key);
    return record;
  }
}
