package dev.steadymap.reference.experiment;

import dev.steadymap.reference.Dictionary;
import dev.steadymap.reference.Memory;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Space against ε (2011, sections 3.4 and 3.5.3; 2012, theorem 3). The papers count an entry as one
 * word, and here it is two, so their bounds are doubled.
 */
final class SpaceExperiment extends Experiment {
  private static final int ENTRY_WORDS = 2;
  private static final Option KEYS = new Option("keys", "262144", "The size n.");
  private static final Option EPSILON =
      new Option("epsilon", "0.05,0.1,0.2,0.35,0.5,0.75,1", "The slacks ε to try.");
  private static final Option AGAINST =
      new Option(
          "against",
          "epsilon",
          "Either epsilon, for the dictionaries; or pairs, for the multimaps at sizes up to --keys"
              + " while their sets keep changing size, which ignores --epsilon and --rounds.");

  SpaceExperiment() {
    super(
        "space",
        "The words that an entry takes against ε, or a multimap's pair against their number.",
        KEYS,
        EPSILON,
        Churn.ROUNDS,
        AGAINST,
        Option.SEED,
        Option.SEEDS);
  }

  @Override
  Table measure(Arguments arguments) {
    int keys = arguments.integer(KEYS, 1, 1 << 24);
    List<Double> epsilons = arguments.epsilons(EPSILON);
    int rounds = arguments.integer(Churn.ROUNDS, 0, Integer.MAX_VALUE);
    if (arguments.choice(AGAINST, new String[] {"epsilon", "pairs"}).equals("pairs")) {
      return MultimapSpace.measure(keys, arguments.seed());
    }
    Churn churn = new Churn(keys, rounds, arguments.seed());

    TableBuilder table = new TableBuilder("dictionary", "epsilon", "words_per_key", "claimed");
    PlotBuilder plot =
        new PlotBuilder(
            "Space of " + keys + " entries of two words",
            PlotBuilder.linear("ε"),
            PlotBuilder.linear("words for each entry"));
    for (NamedDictionary kind :
        List.of(
            NamedDictionary.NESTED_ATOMIC,
            NamedDictionary.BACKYARD,
            NamedDictionary.BINS_Q_HEAPS)) {
      int tables = kind == NamedDictionary.NESTED_ATOMIC ? 2 : 1;
      for (double epsilon : epsilons) {
        double words = (double) peakWords(kind, epsilon, churn) / keys;
        double claimed = tables * ENTRY_WORDS * (1 + epsilon);
        table.row(kind, epsilon, words, claimed);
        plot.point(kind.toString(), epsilon, words);
        plot.claim(tables == 1 ? "bins: 2(1 + ε)" : "two tables: 4(1 + ε)", epsilon, claimed);
      }
    }
    return table.build(plot);
  }

  private static long peakWords(NamedDictionary kind, double epsilon, Churn churn) {
    Memory memory = new Memory();
    Dictionary dictionary =
        kind.create(memory, churn.keys(), epsilon, new SplittableRandom(churn.seed()));
    churn.run(key -> dictionary.put(key, key), dictionary::remove);
    return memory.words();
  }
}
