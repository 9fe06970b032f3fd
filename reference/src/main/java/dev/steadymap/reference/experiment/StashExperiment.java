package dev.steadymap.reference.experiment;

import java.util.Collections;
import java.util.Map;

/** The distribution of the stash size (2014; 2011, lemma 12). */
final class StashExperiment extends Experiment {
  private static final Option KEYS = new Option("keys", "1000", "Keys inserted in each trial.");
  private static final Option CELLS = new Option("cells", "1200", "Cells in each of two tables.");
  private static final Option TRIALS =
      new Option("trials", "100000", "Trials, each with new hash functions.");
  private static final Option FAMILY =
      new Option(
          "family", "random", "The hash family: " + Arguments.names(NamedFamily.values()) + ".");
  private static final Option KEY_SET =
      new Option(
          "key-set",
          "dense",
          "The keys: random, dense (0 to N - 1), or dense-high (a sixteenth of a universe"
              + " in the top bits).");

  StashExperiment() {
    super(
        "stash",
        "How often cuckoo hashing needs a stash of each size.",
        KEYS,
        CELLS,
        TRIALS,
        FAMILY,
        KEY_SET,
        Option.SEED);
  }

  @Override
  Table measure(Arguments arguments) {
    int keys = arguments.integer(KEYS, 1, 1 << 22);
    int cells = arguments.integer(CELLS, 1, 1 << 24);
    if (keys > 2 * cells) {
      // Every insertion scans the stash, so such a run would take hours to say nothing.
      throw new IllegalArgumentException(
          "--keys "
              + keys
              + " cannot fit in two tables of "
              + cells
              + " cells; raise --cells, to above --keys if a stash is to be rare");
    }
    int trials = arguments.integer(TRIALS, 1, Integer.MAX_VALUE);
    NamedFamily family = arguments.choice(FAMILY, NamedFamily.values());
    KeySet keySet = arguments.choice(KEY_SET, KeySet.values());
    Map<Integer, Long> runs =
        new StashTrials(keys, keySet, cells, family, arguments.seed()).runsByStashSize(trials);

    TableBuilder table = new TableBuilder("stash", "runs");
    PlotBuilder plot =
        new PlotBuilder(
            "Stash needed by " + keys + " keys in two tables of " + cells + " cells",
            PlotBuilder.linear("keys in the stash"),
            PlotBuilder.log("runs"));
    int largest = Collections.max(runs.keySet());
    for (int size = 0; size <= largest; size++) {
      long count = runs.getOrDefault(size, 0L);
      table.row(size, count);
      if (count > 0) {
        plot.point(family + " family, " + keySet + " keys", size, count);
      }
    }
    return table.build(plot);
  }
}
