package dev.steadymap.reference.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Collects the lines of one plot. Of several points at one x, a line keeps the highest. */
final class PlotBuilder {
  private record Line(int colour, boolean claimed, NavigableMap<Double, Double> points) {}

  private final String title;
  private final Plot.Axis x;
  private final Plot.Axis y;
  private final Map<String, Line> lines = new LinkedHashMap<>();
  private final Map<String, Integer> colours = new LinkedHashMap<>();

  PlotBuilder(String title, Plot.Axis x, Plot.Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  static Plot.Axis linear(String title) {
    return new Plot.Axis(title, false);
  }

  static Plot.Axis log(String title) {
    return new Plot.Axis(title, true);
  }

  void point(String series, Number x, Number y) {
    add(series, colourOf(series), false, x, y);
  }

  /** Adds a point of what theory says. */
  void claim(String series, Number x, Number y) {
    add(series, Plot.Series.NEUTRAL, true, x, y);
  }

  /** Adds a point of what theory says about one measured line, in that line's colour. */
  void claimFor(String measured, String series, Number x, Number y) {
    add(series, colourOf(measured), true, x, y);
  }

  Plot build() {
    List<Plot.Series> series = new ArrayList<>();
    lines.forEach(
        (name, line) -> {
          List<Plot.Point> points =
              line.points().entrySet().stream()
                  .map(point -> new Plot.Point(point.getKey(), point.getValue()))
                  .toList();
          series.add(new Plot.Series(name, line.colour(), line.claimed(), points));
        });
    return new Plot(title, x, y, List.copyOf(series));
  }

  private int colourOf(String series) {
    return colours.computeIfAbsent(series, name -> colours.size());
  }

  /** A logarithmic axis has no place for zero. */
  private void add(String series, int colour, boolean claimed, Number across, Number up) {
    if (up.doubleValue() > 0 || !y.log()) {
      lines
          .computeIfAbsent(series, name -> new Line(colour, claimed, new TreeMap<>()))
          .points()
          .merge(across.doubleValue(), up.doubleValue(), Math::max);
    }
  }
}
