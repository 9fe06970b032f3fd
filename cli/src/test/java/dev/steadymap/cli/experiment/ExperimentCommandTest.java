package dev.steadymap.cli.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.steadymap.cli.Run;
import dev.steadymap.reference.experiment.Experiment;
import dev.steadymap.reference.experiment.Table;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentCommandTest {
  @TempDir Path folder;

  @Test
  void printsTheLibrarysTableAndDrawsItsPlot() {
    Path plot = folder.resolve("stash.svg");
    Run run = Run.of("experiment", "stash", "--trials", 300, "--cells", 1000, "--plot", plot);
    Experiment stash =
        Experiment.all().stream().filter(e -> e.name().equals("stash")).findAny().orElseThrow();
    Table table = stash.run(Map.of("trials", "300", "cells", "1000"));
    assertThat(run.succeeded().lines())
        .startsWith("stash,runs")
        .endsWith(table.rows().stream().map(row -> String.join(",", row)).toArray(String[]::new));
    assertThat(plot).content(UTF_8).contains(table.plots().get(0).title());
  }

  @Test
  void everyExperimentHasHelp() {
    for (Experiment experiment : Experiment.all()) {
      assertThat(Run.of("experiment", experiment.name(), "--help").succeeded().out())
          .contains("Example:", "--plot", "--seed");
    }
  }

  @Test
  void refusesBadOptionsBeforeItRuns() {
    Run.of("experiment").failedWith("stash");
    Run.of("experiment", "stash", "--keys", "many").failedWith("--keys must be");
    Run.of("experiment", "stash", "--plot", folder.resolve("a.png")).failedWith(".svg");
    Run.of("experiment", "stash", "--plot", folder.resolve("no/a.svg")).failedWith("folder");
  }
}
