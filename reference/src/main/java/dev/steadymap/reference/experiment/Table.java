package dev.steadymap.reference.experiment;

import java.util.List;

/**
 * The result of an experiment. No cell holds a comma, a quote or a line break.
 *
 * @param header the names of the CSV columns
 * @param rows the CSV rows, formatted
 * @param plots what to draw, one below another
 */
public record Table(List<String> header, List<List<String>> rows, List<Plot> plots) {}
