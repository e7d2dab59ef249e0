package org.sasd.commands;

import org.sasd.io.Table;

/** About how many microseconds each step of Render takes, for its progress bar; 0 if it is off. */
final class RenderCosts {
  /** The drift is estimated from no more rows than this. */
  private static final double DRIFT_ROWS = 300_000;

  final double reading;
  final double beads;
  final double drift;
  final double merging;
  final double neighbours;
  final double drawing;
  final double resolution;
  final double writing;

  RenderCosts(
      Input input,
      boolean findsBeads,
      boolean drifts,
      boolean merges,
      boolean counts,
      boolean measures) {
    double rows = input.tables.stream().mapToDouble(Table::rows).sum();
    boolean deep = input.tables.stream().anyMatch(LocalizationTable::namesDepth);
    reading = 0.2 * rows;
    beads = findsBeads ? 0.8 * rows : 0;
    drift = drifts ? 2e5 + (deep ? 25 : 20) * Math.min(rows, DRIFT_ROWS) : 0;
    merging = merges ? 0.6 * rows : 0;
    neighbours = counts ? 0.6 * rows : 0;
    drawing = (deep ? 4 : 1) * (2e4 + 0.4 * rows);
    resolution = measures ? 3e5 + 0.1 * rows : 0;
    writing = 5e4 + 0.4 * rows;
  }

  double withoutWriting() {
    return reading + beads + drift + merging + neighbours + drawing + resolution;
  }
}
