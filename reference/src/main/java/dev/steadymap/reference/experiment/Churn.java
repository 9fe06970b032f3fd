package dev.steadymap.reference.experiment;

import dev.steadymap.internal.hash.Mix;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;

/**
 * An n-bounded sequence (2011, definition 1): n insertions, then rounds that each remove a random
 * key and insert a new one. The keys are random, or if {@code dense}, 0, 1, 2 and so on.
 */
record Churn(int keys, int rounds, long seed, boolean dense) {
  static final Option ROUNDS =
      new Option("rounds", "200000", "Rounds of one removal and one insertion, once full.");

  Churn(int keys, int rounds, long seed) {
    this(keys, rounds, seed, false);
  }

  void run(LongConsumer insert, LongConsumer remove) {
    runWhile(() -> true, insert, remove);
  }

  /** Asks {@code goOn} before each insertion or round, and returns whether it reached the end. */
  boolean runWhile(BooleanSupplier goOn, LongConsumer insert, LongConsumer remove) {
    SplittableRandom random = new SplittableRandom(~seed);
    long start = random.nextLong();
    long[] live = new long[keys];
    for (long step = 0; step < (long) keys + rounds; step++) {
      if (!goOn.getAsBoolean()) {
        return false;
      }
      int place = step < keys ? (int) step : random.nextInt(keys);
      if (step >= keys) {
        remove.accept(live[place]);
      }
      live[place] = dense ? step : Mix.avalanche(start + step);
      insert.accept(live[place]);
    }
    return true;
  }
}
