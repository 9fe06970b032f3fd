package dev.steadymap.reference.experiment;

import dev.steadymap.SteadyLongLongMap;
import dev.steadymap.SteadyOptions;
import dev.steadymap.reference.Dictionary;
import dev.steadymap.reference.Memory;
import dev.steadymap.reference.hash.HashFamily;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The worst operation against n (2011, section 3.4; 2012, theorem 3). */
final class StepsExperiment extends Experiment {
  /** No more, since each holds a table of up to half a gigabyte at the default sizes. */
  private static final int THREADS = 2;

  private static final Option KEYS =
      new Option("keys", "1024,8192,65536,524288,4194304", "The sizes n to try.");
  private static final Option EPSILON = new Option("epsilon", "0.5", "The slack ε.");
  private static final String STEADY_MAP = "SteadyLongLongMap";
  private static final List<Object> SUBJECTS =
      Stream.<Object>concat(Stream.of(NamedDictionary.values()), Stream.of(STEADY_MAP)).toList();
  private static final Option DICTIONARY =
      new Option(
          "dictionary",
          SUBJECTS.stream().map(Object::toString).collect(Collectors.joining(",")),
          "The dictionaries to try.");
  private static final Option FAMILY =
      new Option(
          "family",
          "random",
          "The hash families to try, of "
              + Arguments.names(NamedFamily.values())
              + ". With more than one, the rows gain a column for it.");
  private static final Option KEY_SET =
      new Option("key-set", "random", "The keys: random, or dense (0, 1, 2 and so on).");

  private record Run(NamedDictionary kind, NamedFamily family, Churn churn) {}

  StepsExperiment() {
    super(
        "steps",
        "The most steps in one operation against the number of keys, for every dictionary.",
        KEYS,
        EPSILON,
        Churn.ROUNDS,
        DICTIONARY,
        FAMILY,
        KEY_SET,
        Option.SEED,
        Option.SEEDS);
  }

  @Override
  Table measure(Arguments arguments) {
    List<Churn> churns = churns(arguments);
    double epsilon = arguments.epsilon(EPSILON);
    List<Object> subjects = arguments.choices(DICTIONARY, SUBJECTS);
    List<NamedFamily> families = arguments.choices(FAMILY, List.of(NamedFamily.values()));
    List<Run> runs = new ArrayList<>();
    for (Object subject : subjects) {
      if (subject instanceof NamedDictionary kind) {
        families.forEach(family -> churns.forEach(churn -> runs.add(new Run(kind, family, churn))));
      }
    }

    boolean byFamily = families.size() > 1;
    TableBuilder table = new TableBuilder("dictionary", "keys", "unit", "most", "mean", "family");
    PlotBuilder plot =
        new PlotBuilder(
            "The worst operation, with ε = " + TableBuilder.format(epsilon),
            PlotBuilder.log("keys"),
            PlotBuilder.log("most words read and written"));
    LongSummaryStatistics[] results = measureAll(runs, epsilon);
    for (int i = 0; i < results.length; i++) {
      Run run = runs.get(i);
      int keys = run.churn().keys();
      long most = results[i].getMax();
      table.row(run.kind(), keys, "words", most, results[i].getAverage(), run.family());
      plot.point(run.kind() + (byFamily ? ", " + run.family() : ""), keys, most);
    }
    // Its unit is another, so it stays out of the plot.
    if (subjects.contains(STEADY_MAP)) {
      churns.forEach(
          churn -> table.row(STEADY_MAP, churn.keys(), "moves", mostMoves(churn), "", ""));
    }
    return (byFamily ? table : table.withoutLastColumn()).build(plot);
  }

  private static List<Churn> churns(Arguments arguments) {
    List<Integer> sizes = arguments.integers(KEYS, 1, 1 << 24);
    int rounds = arguments.integer(Churn.ROUNDS, 0, Integer.MAX_VALUE);
    KeySet keySet = arguments.choice(KEY_SET, new KeySet[] {KeySet.RANDOM, KeySet.DENSE});
    long seed = arguments.seed();
    return sizes.stream()
        .map(keys -> new Churn(keys, rounds, seed, keySet == KeySet.DENSE))
        .toList();
  }

  private static LongSummaryStatistics[] measureAll(List<Run> runs, double epsilon) {
    LongSummaryStatistics[] results = new LongSummaryStatistics[runs.size()];
    AtomicInteger next = new AtomicInteger();
    IntStream.range(0, THREADS)
        .parallel()
        .forEach(
            thread -> {
              for (int i = next.getAndIncrement(); i < results.length; i = next.getAndIncrement()) {
                results[i] = steps(runs.get(i), epsilon);
              }
            });
    return results;
  }

  /** It grows from empty, and counts the entries that it moves, not the words that it touches. */
  private static int mostMoves(Churn churn) {
    SteadyLongLongMap map = new SteadyLongLongMap(SteadyOptions.defaults().withSeed(churn.seed()));
    churn.run(key -> map.put(key, key), map::remove);
    return map.stats().maxMoves();
  }

  /** Measures every update. Each begins with a lookup, so no lookup costs more than the worst. */
  private static LongSummaryStatistics steps(Run run, double epsilon) {
    Memory memory = new Memory();
    Churn churn = run.churn();
    SplittableRandom random = new SplittableRandom(churn.seed());
    HashFamily family = run.family().create(churn.keys(), random);
    Dictionary dictionary = run.kind().create(memory, churn.keys(), epsilon, family, random);
    StepMeter meter = new StepMeter(memory);
    churn.run(
        key -> meter.count(() -> dictionary.put(key, key)),
        key -> meter.count(() -> dictionary.remove(key)));
    return meter.steps();
  }
}
