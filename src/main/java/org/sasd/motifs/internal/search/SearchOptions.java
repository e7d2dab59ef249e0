package org.sasd.motifs.internal.search;

import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.solver.SolverSettings;

/** What is settled about the search for objects before it starts. Immutable. */
public final class SearchOptions {
  public final RotationSet rotations;

  /** Whether a shape may also occur negated. */
  final boolean signed;

  public final boolean brightOnly;

  /** The least signal-to-noise ratio, or 0 to go by the {@link FalseDiscoveryRate}. */
  final double threshold;

  /** Whether each line has an offset of its own. */
  public final boolean lines;

  /** Whether the matches' skewness is the noise's. Where objects abound, it is theirs. */
  final boolean skewedNoise;

  public SearchOptions(
      SolverSettings solver, RotationSet rotations, boolean lines, boolean skewedNoise) {
    this.skewedNoise = skewedNoise;
    this.rotations = rotations;
    signed = solver.hasSignedActivations();
    brightOnly = solver.hasNonnegativeMotifs();
    threshold = solver.threshold();
    this.lines = lines;
  }
}
