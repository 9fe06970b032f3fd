package dev.steadymap.reference.experiment;

import java.util.List;
import java.util.stream.Stream;

/** The sizes of an experiment that is given only its largest. */
final class Sizes {
  private static final int SMALLEST = 1_000;

  private Sizes() {}

  /** Returns the largest, its quarter and so on down to a thousand, in ascending order. */
  static List<Integer> upTo(int largest) {
    return Stream.iterate(largest, size -> size >= Math.min(SMALLEST, largest), size -> size / 4)
        .sorted()
        .toList();
  }
}
