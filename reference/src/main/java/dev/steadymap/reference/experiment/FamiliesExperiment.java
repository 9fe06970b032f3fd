package dev.steadymap.reference.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** How often each hash family leaves cuckoo hashing without a placement. */
final class FamiliesExperiment extends Experiment {
  private static final int NAMED_LINES = 5;
  private static final Option KEYS = new Option("keys", "256,2048,16384", "The sizes n to try.");
  private static final Option EPSILON =
      new Option("epsilon", "1", "The slack ε: each of two tables has (1 + ε)n cells.");
  private static final Option TRIALS =
      new Option("trials", "200", "Trials for each row, each with new hash functions.");
  private static final Option FAMILY =
      new Option(
          "family",
          "random,multiply-shift,polynomial-2,polynomial-5,tabulation,z,siegel",
          "The hash families to try; there is also siegel-scaled.");

  FamiliesExperiment() {
    super(
        "families",
        "How often cuckoo hashing fails with each hash family, on random and on dense keys.",
        KEYS,
        EPSILON,
        TRIALS,
        FAMILY,
        Option.SEED);
  }

  @Override
  Table measure(Arguments arguments) {
    List<Integer> sizes = arguments.integers(KEYS, 1, 1 << 22);
    double epsilon = arguments.epsilon(EPSILON);
    int trials = arguments.integer(TRIALS, 1, Integer.MAX_VALUE);
    List<NamedFamily> families = arguments.choices(FAMILY, List.of(NamedFamily.values()));
    long seed = arguments.seed();

    TableBuilder table = new TableBuilder("family", "key_set", "keys", "failures", "rate");
    List<Line> lines = new ArrayList<>();
    for (NamedFamily family : families) {
      for (KeySet keySet : KeySet.values()) {
        Line line = new Line(family + ", " + keySet + " keys", new ArrayList<>());
        lines.add(line);
        for (int keys : sizes) {
          int cells = (int) Math.ceil((1 + epsilon) * keys);
          long failures = new StashTrials(keys, keySet, cells, family, seed).failures(trials);
          double rate = (double) failures / trials;
          table.row(family, keySet, keys, failures, rate);
          line.rates().add(rate);
        }
      }
    }
    PlotBuilder plot =
        new PlotBuilder(
            "Failures of cuckoo hashing without a stash, with ε = " + TableBuilder.format(epsilon),
            PlotBuilder.log("keys"),
            PlotBuilder.linear("share of trials that failed"));
    draw(lines, sizes, plot);
    return table.build(plot);
  }

  /** Most lines lie on the axis, so only the worst are named. */
  private static void draw(List<Line> lines, List<Integer> sizes, PlotBuilder plot) {
    lines.sort(Comparator.comparingDouble(Line::total).reversed());
    String others = "the worst of the other " + (lines.size() - NAMED_LINES);
    for (int rank = 0; rank < lines.size(); rank++) {
      Line line = lines.get(rank);
      for (int i = 0; i < sizes.size(); i++) {
        plot.point(rank < NAMED_LINES ? line.name() : others, sizes.get(i), line.rates().get(i));
      }
    }
  }

  private record Line(String name, List<Double> rates) {
    double total() {
      return rates.stream().mapToDouble(Double::doubleValue).sum();
    }
  }
}
