package dev.steadymap.reference.experiment;

import java.util.List;
import java.util.Map;

/** The main result of 2014: with class Z and a stash of s, a rehash has probability O(n^-(s+1)). */
final class FailuresExperiment extends Experiment {
  private static final int LARGEST_STASH = 2;

  /** Fewer failures than this say little about their rate. */
  private static final int FEWEST_PLOTTED = 5;

  /** How far above the exact line its slope is drawn, so that both can be seen. */
  private static final double SLOPE_OFFSET = 3;

  private static final Option KEYS =
      new Option("keys", "64,256,1024,4096,16384,65536", "The sizes n to try.");
  private static final Option EPSILON =
      new Option("epsilon", "0.2", "The slack ε: each of two tables has (1 + ε)n cells.");
  private static final Option INSERTIONS =
      new Option(
          "insertions",
          "50000000",
          "Keys hashed at each size, n in each trial. Every trial has new hash functions.");
  private static final Option FAMILY =
      new Option("family", "z", "The hash family: " + Arguments.names(NamedFamily.values()) + ".");

  FailuresExperiment() {
    super(
        "failures",
        "How often stashes of 0, 1 and 2 are too small, against the number of keys.",
        KEYS,
        EPSILON,
        INSERTIONS,
        FAMILY,
        Option.SEED);
  }

  @Override
  Table measure(Arguments arguments) {
    List<Integer> sizes = arguments.integers(KEYS, 1, 1 << 16);
    double epsilon = arguments.epsilon(EPSILON);
    int insertions = arguments.integer(INSERTIONS, 1, Integer.MAX_VALUE);
    NamedFamily family = arguments.choice(FAMILY, NamedFamily.values());
    long seed = arguments.seed();

    TableBuilder table = new TableBuilder("keys", "stash", "trials", "failures", "rate", "exact");
    PlotBuilder plot =
        new PlotBuilder(
            "How often a stash is too small, with ε = " + TableBuilder.format(epsilon),
            PlotBuilder.log("keys"),
            PlotBuilder.log("chance of a rehash"));
    for (int keys : sizes) {
      int cells = (int) Math.ceil((1 + epsilon) * keys);
      int trials = Math.max(1, insertions / keys);
      Map<Integer, Long> runs =
          new StashTrials(keys, KeySet.DENSE, cells, family, seed).runsByExcess(trials);
      ExactExcess exact = new ExactExcess(keys, cells);
      long failures = trials;
      for (int stash = 0; stash <= LARGEST_STASH; stash++) {
        failures -= runs.getOrDefault(stash, 0L);
        double rate = (double) failures / trials;
        table.row(keys, stash, trials, failures, rate, exact.exceeds(stash));
        String measured = "stash of " + stash + ", family " + family;
        if (failures >= FEWEST_PLOTTED) {
          plot.point(measured, keys, rate);
        }
        plot.claimFor(measured, "stash of " + stash + ", exact", keys, exact.exceeds(stash));
        if (keys == sizes.get(sizes.size() - 1)) {
          drawSlope(plot, stash + 1, keys, SLOPE_OFFSET * exact.exceeds(stash));
        }
      }
    }
    return table.build(plot);
  }

  /** Draws n^-power over the last decade, down to the given point. */
  private static void drawSlope(PlotBuilder plot, int power, int keys, double chance) {
    String name = "slope of 1/n" + List.of("", "²", "³").get(power - 1);
    plot.claim(name, keys / 10.0, chance * Math.pow(10, power));
    plot.claim(name, keys, chance);
  }
}
