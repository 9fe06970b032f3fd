package dev.steadymap.reference.experiment;

import dev.steadymap.reference.Memory;
import java.util.LongSummaryStatistics;

/** Counts the steps of operations, one by one. */
final class StepMeter {
  private final Memory memory;
  private final LongSummaryStatistics steps = new LongSummaryStatistics();

  StepMeter(Memory memory) {
    this.memory = memory;
  }

  void count(Runnable operation) {
    long before = memory.steps();
    operation.run();
    steps.accept(memory.steps() - before);
  }

  LongSummaryStatistics steps() {
    return steps;
  }
}
