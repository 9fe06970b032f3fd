package dev.steadymap.reference.experiment;

import java.util.List;

/**
 * A line chart with a marker at each point. Every value on a logarithmic axis is positive.
 *
 * @param title the chart's title
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param series the lines, in the legend's order; none of them is empty
 */
public record Plot(String title, Axis x, Axis y, List<Series> series) {
  /** An axis, with its title and whether its scale is logarithmic. */
  public record Axis(String title, boolean log) {}

  /**
   * A named line through its points, which are in the order of x.
   *
   * @param colour shared by the lines that belong together, from 0; or {@link #NEUTRAL}
   * @param claimed whether the line is what theory says, and not a measurement
   */
  public record Series(String name, int colour, boolean claimed, List<Point> points) {
    /** The colour of a claim that belongs to no one measurement. */
    public static final int NEUTRAL = -1;
  }

  /** A point of a line. */
  public record Point(double x, double y) {}
}
