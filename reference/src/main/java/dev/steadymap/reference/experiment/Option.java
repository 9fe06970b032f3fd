package dev.steadymap.reference.experiment;

/**
 * An option of an experiment. Each takes one value; a list is separated by commas.
 *
 * @param name the name without its leading dashes, such as {@code keys}
 * @param defaultValue the value when none is given, as a user would type it
 * @param help one sentence, which does not repeat the default
 */
public record Option(String name, String defaultValue, String help) {
  static final Option SEED = new Option("seed", "1", "The seed of all random choices.");
  static final Option SEEDS =
      new Option(
          "seeds",
          "1",
          "How many seeds to try, from --seed up. With more than one, each row ends with its seed"
              + " and the plot shows the worst.");
}
