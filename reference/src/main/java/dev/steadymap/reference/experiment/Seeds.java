package dev.steadymap.reference.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Repeats an experiment with one seed after another: all the rows, and the worst of the plots. */
final class Seeds {
  private Seeds() {}

  static Table run(long first, int count, LongFunction<Table> experiment) {
    List<Table> tables =
        IntStream.range(0, count).mapToObj(i -> experiment.apply(first + i)).toList();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      for (List<String> row : tables.get(i).rows()) {
        rows.add(with(row, Long.toString(first + i)));
      }
    }
    List<Plot> plots =
        IntStream.range(0, tables.get(0).plots().size())
            .mapToObj(i -> worst(tables.stream().map(table -> table.plots().get(i)).toList()))
            .toList();
    return new Table(with(tables.get(0).header(), "seed"), List.copyOf(rows), plots);
  }

  private static List<String> with(List<String> cells, String last) {
    return Stream.concat(cells.stream(), Stream.of(last)).toList();
  }

  /** A point that some seed lacks is left out, since that seed may be the worst. */
  private static Plot worst(List<Plot> plots) {
    Plot first = plots.get(0);
    List<Plot.Series> lines = new ArrayList<>();
    for (Plot.Series line : first.series()) {
      List<Plot.Point> points = new ArrayList<>();
      for (Plot.Point point : line.points()) {
        var heights =
            plots.stream()
                .flatMap(plot -> plot.series().stream())
                .filter(other -> other.name().equals(line.name()))
                .flatMap(other -> other.points().stream())
                .filter(other -> other.x() == point.x())
                .mapToDouble(Plot.Point::y)
                .summaryStatistics();
        if (heights.getCount() == plots.size()) {
          points.add(new Plot.Point(point.x(), heights.getMax()));
        }
      }
      if (!points.isEmpty()) {
        lines.add(new Plot.Series(line.name(), line.colour(), line.claimed(), List.copyOf(points)));
      }
    }
    String title = first.title() + " (worst of " + plots.size() + " seeds)";
    return new Plot(title, first.x(), first.y(), List.copyOf(lines));
  }
}
