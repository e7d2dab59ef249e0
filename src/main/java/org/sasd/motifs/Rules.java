package org.sasd.motifs;

import org.sasd.solver.SolverSettings;

/** What is settled about the search for objects before it starts. Immutable. */
final class Rules {
  final Turns turns;

  /** Whether a shape may also occur negated. */
  final boolean signed;

  final boolean brightOnly;

  /** The least signal-to-noise ratio, or 0 to go by the {@link FalseRate}. */
  final double threshold;

  /** Whether each line has an offset of its own. */
  final boolean lines;

  Rules(MotifSettings settings, boolean lines) {
    SolverSettings solver = settings.solverSettings();
    turns = settings.turns;
    signed = solver.hasSignedActivations();
    brightOnly = solver.hasNonnegativeMotifs();
    threshold = solver.threshold();
    this.lines = lines;
  }
}
