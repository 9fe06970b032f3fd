package dev.steadymap.reference.experiment;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.multimap.Multimap;
import java.util.SplittableRandom;

/**
 * The multimaps' space against n (2012, section 4), on the work that is hardest for an allocator: n
 * pairs in sets of one, then in sets of two, and so on up to a single set.
 */
final class MultimapSpace {
  private MultimapSpace() {}

  static Table measure(int mostPairs, long seed) {
    TableBuilder table = new TableBuilder("multimap", "pairs", "words_per_pair", "most_steps");
    PlotBuilder plot =
        new PlotBuilder(
            "Space of multimaps whose sets keep changing size; O(n) is a level line",
            PlotBuilder.log("pairs"),
            PlotBuilder.linear("words for each pair"));
    for (NamedMultimap kind : NamedMultimap.values()) {
      for (int pairs : Sizes.upTo(mostPairs)) {
        Memory memory = new Memory();
        long mostSteps = regroup(kind, memory, pairs, new SplittableRandom(seed));
        double words = (double) memory.words() / pairs;
        table.row(kind, pairs, words, mostSteps);
        plot.point(kind.toString(), pairs, words);
      }
    }
    return table.build(plot);
  }

  /** Returns the most steps in one operation. */
  private static long regroup(
      NamedMultimap kind, Memory memory, int pairs, SplittableRandom random) {
    NamedDictionary tables = NamedDictionary.NESTED_ATOMIC;
    Multimap multimap =
        kind.create(
            tables.create(memory, pairs, NamedMultimap.EPSILON, random),
            tables.create(memory, pairs, NamedMultimap.EPSILON, random));
    StepMeter meter = new StepMeter(memory);
    int values = 0;
    for (int sets = pairs; sets > 0; sets /= 2) {
      for (int i = 0; i < pairs; i++) {
        int key = i % sets;
        int value = values++;
        meter.count(() -> multimap.add(key, value));
      }
      for (int i = 0; i < sets; i++) {
        int key = i;
        meter.count(() -> multimap.removeAll(key));
      }
    }
    return meter.steps().getMax();
  }
}
