package dev.steadymap.reference.experiment;

import dev.steadymap.reference.internal.Require;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values of an experiment's options, parsed and checked. */
final class Arguments {
  private final List<Option> options;
  private final Map<String, String> given;

  Arguments(List<Option> options, Map<String, String> given) {
    List<String> names = options.stream().map(Option::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw new IllegalArgumentException(
            "unknown option --" + name + "; the options are --" + String.join(", --", names));
      }
    }
    this.options = options;
    this.given = given;
  }

  Arguments withSeed(long seed) {
    Map<String, String> changed = new HashMap<>(given);
    changed.put(Option.SEED.name(), Long.toString(seed));
    return new Arguments(options, changed);
  }

  long seed() {
    return whole(Option.SEED, text(Option.SEED), Long.MIN_VALUE, Long.MAX_VALUE);
  }

  int integer(Option option, int least, int most) {
    return (int) whole(option, text(option), least, most);
  }

  /** Returns a list's distinct values in ascending order. */
  List<Integer> integers(Option option, int least, int most) {
    return items(option)
        .map(item -> (int) whole(option, item, least, most))
        .distinct()
        .sorted()
        .toList();
  }

  double epsilon(Option option) {
    return epsilon(option, text(option));
  }

  List<Double> epsilons(Option option) {
    return items(option).map(item -> epsilon(option, item)).distinct().sorted().toList();
  }

  /** Returns the choice whose {@code toString} was given. */
  <T> T choice(Option option, T[] choices) {
    return choice(option, text(option), List.of(choices));
  }

  /** Returns a list's distinct choices in the order given. */
  <T> List<T> choices(Option option, List<T> choices) {
    return items(option).map(item -> choice(option, item, choices)).distinct().toList();
  }

  private static <T> T choice(Option option, String text, List<T> choices) {
    return choices.stream()
        .filter(choice -> choice.toString().equals(text))
        .findFirst()
        .orElseThrow(() -> wrong(option, "one of " + names(choices.toArray()), text));
  }

  static String names(Object[] choices) {
    return Stream.of(choices).map(Object::toString).collect(Collectors.joining(", "));
  }

  private String text(Option option) {
    return given.getOrDefault(option.name(), option.defaultValue()).strip();
  }

  private Stream<String> items(Option option) {
    return Stream.of(text(option).split(",", -1)).map(String::strip);
  }

  private static long whole(Option option, String text, long least, long most) {
    String expected = "a whole number from " + least + " to " + most;
    try {
      long value = Long.parseLong(text);
      if (value < least || value > most) {
        throw wrong(option, expected, text);
      }
      return value;
    } catch (NumberFormatException e) {
      throw wrong(option, expected, text);
    }
  }

  private static double epsilon(Option option, String text) {
    try {
      return Require.epsilon(Double.parseDouble(text));
    } catch (IllegalArgumentException e) {
      throw wrong(option, "a number from 0.01 to 4", text);
    }
  }

  private static IllegalArgumentException wrong(Option option, String expected, String text) {
    return new IllegalArgumentException(
        "--" + option.name() + " must be " + expected + ", not '" + text + "'");
  }
}
