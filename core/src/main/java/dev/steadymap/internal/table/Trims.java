package dev.steadymap.internal.table;

/** The versions between which a table was trimmed, once or more, and not otherwise changed. */
record Trims(int from, int to) {
  boolean span(int earlier, int now) {
    // Versions wrap around.
    return now == to && Integer.compareUnsigned(earlier - from, to - from) < 0;
  }
}
