package dev.steadymap.reference.experiment;

import java.util.List;
import java.util.Map;

/** A seeded measurement: the same options always give the same table. */
public abstract class Experiment {
  private final String name;
  private final String description;
  private final List<Option> options;

  Experiment(String name, String description, Option... options) {
    this.name = name;
    this.description = description;
    this.options = List.of(options);
  }

  /** Returns every experiment, in the order in which to list them. */
  public static List<Experiment> all() {
    return List.of(
        new StashExperiment(),
        new FailuresExperiment(),
        new StepsExperiment(),
        new BacklogExperiment(),
        new FamiliesExperiment(),
        new SpaceExperiment(),
        new TransfersExperiment());
  }

  /** Returns the name to run it by. */
  public final String name() {
    return name;
  }

  /** Returns one sentence on what it measures. */
  public final String description() {
    return description;
  }

  /** Returns its options, all of which have defaults. */
  public final List<Option> options() {
    return options;
  }

  /**
   * Runs the experiment.
   *
   * @param given values as the user typed them, by {@link Option#name()}; the rest take defaults
   * @throws IllegalArgumentException before any work is done, if an option is unknown or its value
   *     is wrong; the message is fit to show to the user
   */
  public final Table run(Map<String, String> given) {
    Arguments arguments = new Arguments(options, given);
    int seeds = arguments.integer(Option.SEEDS, 1, 10_000);
    return seeds == 1
        ? measure(arguments)
        : Seeds.run(arguments.seed(), seeds, seed -> measure(arguments.withSeed(seed)));
  }

  abstract Table measure(Arguments arguments);
}
