package dev.steadymap.reference.experiment;

import dev.steadymap.internal.hash.Mix;
import dev.steadymap.reference.Memory;
import dev.steadymap.reference.cuckoo.StashCuckoo;
import dev.steadymap.reference.graph.CuckooGraph;
import dev.steadymap.reference.hash.HashFamily;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tries one set of keys in two cuckoo tables again and again, with new hash functions. */
final class StashTrials {
  private final long[] keys;
  private final int cells;
  private final HashFamily family;
  private final long seed;

  StashTrials(int keyCount, KeySet keySet, int cells, NamedFamily family, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    this.keys = keySet.draw(keyCount, random);
    this.cells = cells;
    this.family = family.create(keyCount, random);
    this.seed = random.nextLong();
  }

  /** Counts the trials by the stash they needed. Each has its own seed, so they run in parallel. */
  Map<Integer, Long> runsByStashSize(int trials) {
    return IntStream.range(0, trials)
        .parallel()
        .mapToObj(this::stashSize)
        .collect(Collectors.groupingBy(size -> size, Collectors.counting()));
  }

  /**
   * Counts the trials by the excess of their graph, which is the stash that they need (2014, lemma
   * 5). It inserts nothing, as a weak family can make the walks and the stash as long as the table.
   */
  Map<Integer, Long> runsByExcess(int trials) {
    return IntStream.range(0, trials)
        .parallel()
        .mapToObj(trial -> family.drawPair(cells, randomOf(trial)))
        .map(hashes -> CuckooGraph.ofTwoTables(keys, hashes, cells).excess())
        .collect(Collectors.groupingBy(excess -> excess, Collectors.counting()));
  }

  /** Counts the trials that have no placement. */
  long failures(int trials) {
    return trials - runsByExcess(trials).getOrDefault(0, 0L);
  }

  private RandomGenerator randomOf(int trial) {
    return new SplittableRandom(Mix.avalanche(seed + trial));
  }

  private int stashSize(int trial) {
    StashCuckoo table = new StashCuckoo(new Memory(), cells, keys.length, family, randomOf(trial));
    for (long key : keys) {
      table.put(key, 0);
    }
    return table.stashSize();
  }
}
