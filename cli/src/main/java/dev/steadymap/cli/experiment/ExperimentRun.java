package dev.steadymap.cli.experiment;

import dev.steadymap.cli.plot.Chart;
import dev.steadymap.cli.plot.PlotOption;
import dev.steadymap.cli.shell.Console;
import dev.steadymap.cli.shell.Progress;
import dev.steadymap.cli.shell.Subcommand;
import dev.steadymap.reference.experiment.Experiment;
import dev.steadymap.reference.experiment.Plot;
import dev.steadymap.reference.experiment.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Runs one experiment. */
final class ExperimentRun extends Subcommand {
  private static final int BLACK = 6;

  private final Experiment experiment;
  private final Map<String, OptionSpec> options = new LinkedHashMap<>();

  @Mixin PlotOption plot = new PlotOption();

  ExperimentRun(Experiment experiment) {
    this.experiment = experiment;
  }

  CommandSpec spec() {
    CommandSpec spec = CommandSpec.forAnnotatedObject(this);
    for (var option : experiment.options()) {
      OptionSpec parsed =
          OptionSpec.builder("--" + option.name())
              .type(String.class)
              .paramLabel("VALUE")
              .order(options.size() - 1000)
              .defaultValue(option.defaultValue())
              .description(literal(option.help() + " Default: " + option.defaultValue() + "."))
              .build();
      options.put(option.name(), parsed);
      spec.addOption(parsed);
    }
    String name = experiment.name();
    spec.usageMessage()
        .description(literal(experiment.description()))
        .footer("", "Example:", "  steadymap experiment " + name + " --plot " + name + ".svg");
    return spec;
  }

  /** The parser reads help as a format string. */
  private static String literal(String help) {
    return help.replace("%", "%%");
  }

  @Override
  public int run(Console console) throws IOException {
    plot.check();
    Map<String, String> given = new HashMap<>();
    options.forEach((name, option) -> given.put(name, option.getValue()));
    Table table = Progress.during(console, experiment.name(), () -> experiment.run(given));
    plot.write(table.plots().stream().map(ExperimentRun::chart).toArray(Chart[]::new));
    console.result(String.join(",", table.header()));
    table.rows().forEach(row -> console.result(String.join(",", row)));
    return DONE;
  }

  private static Chart chart(Plot plot) {
    List<Chart.Line> lines = new ArrayList<>();
    for (Plot.Series series : plot.series()) {
      List<Chart.Point> points =
          series.points().stream().map(point -> new Chart.Point(point.x(), point.y())).toList();
      int colour = series.colour() == Plot.Series.NEUTRAL ? BLACK : series.colour();
      lines.add(new Chart.Line(series.name(), colour, series.claimed(), points));
    }
    return new Chart(plot.title(), axis(plot.x()), axis(plot.y()), lines);
  }

  private static Chart.Axis axis(Plot.Axis axis) {
    Chart.Axis plain = Chart.Axis.of(axis.title(), axis.log());
    // The ticks of a rare event are powers of ten, too long to write out.
    return new Chart.Axis(
        axis.title(),
        axis.log(),
        tick ->
            axis.log() && tick < 0.0009
                ? String.format(Locale.ROOT, "%.0e", tick).replace("e-0", "e-")
                : plain.label().apply(tick));
  }
}
