package dev.steadymap.reference.experiment;

import dev.steadymap.reference.Memory;
import dev.steadymap.reference.cuckoo.NestedCuckoo;
import dev.steadymap.reference.cuckoo.NestedCuckoo.Backlog;
import dev.steadymap.reference.cuckoo.NestedCuckoo.Construction;
import dev.steadymap.reference.hash.FullyRandom;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;

/** The lengths of nested cuckoo hashing's four deques (2011, theorems 1 and 2). */
final class BacklogExperiment extends Experiment {
  private static final Option KEYS = new Option("keys", "1024,16384,262144", "The sizes n to try.");
  private static final Option EPSILON =
      new Option("epsilon", "0.1,0.2,0.5", "The slacks ε to try.");
  private static final Option ALPHA =
      new Option("alpha", "2,3,4,6,8,16", "The numbers α of moves for each insertion to try.");

  BacklogExperiment() {
    super(
        "backlog",
        "The longest queues and stashes of nested cuckoo hashing, under insertions and removals.",
        KEYS,
        EPSILON,
        ALPHA,
        Churn.ROUNDS,
        Option.SEED,
        Option.SEEDS);
  }

  @Override
  Table measure(Arguments arguments) {
    List<Integer> sizes = arguments.integers(KEYS, 1, 1 << 24);
    List<Double> epsilons = arguments.epsilons(EPSILON);
    List<Integer> alphas = arguments.integers(ALPHA, 1, 1 << 20);
    int rounds = arguments.integer(Churn.ROUNDS, 0, Integer.MAX_VALUE);
    long seed = arguments.seed();

    TableBuilder table =
        new TableBuilder(
            "keys",
            "epsilon",
            "alpha",
            "mean_queue",
            "most_queue",
            "most_stash",
            "most_inner_queue",
            "most_inner_stash",
            "overrun");
    PlotBuilder plot =
        new PlotBuilder(
            "The longest outer queue, unless it overran the inner table",
            PlotBuilder.linear("α, the moves for each insertion"),
            PlotBuilder.log("keys in the queue"));
    for (int keys : sizes) {
      for (double epsilon : epsilons) {
        for (int alpha : alphas) {
          Run run = new Run(new Churn(keys, rounds, seed), epsilon, alpha);
          table.row(
              keys,
              epsilon,
              alpha,
              run.queue.getAverage(),
              run.queue.getMax(),
              run.stash,
              run.innerQueue,
              run.innerStash,
              run.overrun);
          if (!run.overrun && run.queue.getMax() > 0) {
            String series = "n = " + keys + ", ε = " + TableBuilder.format(epsilon);
            plot.point(series, alpha, run.queue.getMax());
          }
        }
      }
    }
    return table.build(plot);
  }

  /**
   * One run. It stops as overrun once the backlog passes half of the inner table's cells: from
   * there on, the inner table is no cuckoo table any more, and every operation scans a long list.
   */
  private static final class Run {
    final IntSummaryStatistics queue = new IntSummaryStatistics();
    final boolean overrun;
    int stash;
    int innerQueue;
    int innerStash;

    Run(Churn churn, double epsilon, int alpha) {
      NestedCuckoo table =
          new NestedCuckoo(
              new Memory(),
              churn.keys(),
              epsilon,
              alpha,
              Construction.LIST,
              new FullyRandom(),
              new SplittableRandom(churn.seed()));
      overrun =
          !churn.runWhile(
              () ->
                  table.backlog().outerQueue() + table.backlog().outerStash() <= table.innerCells(),
              key -> {
                table.put(key, key);
                note(table.backlog());
              },
              key -> {
                table.remove(key);
                note(table.backlog());
              });
    }

    private void note(Backlog backlog) {
      queue.accept(backlog.outerQueue());
      stash = Math.max(stash, backlog.outerStash());
      innerQueue = Math.max(innerQueue, backlog.innerQueue());
      innerStash = Math.max(innerStash, backlog.innerStash());
    }
  }
}
