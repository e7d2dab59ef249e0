package org.sasd.solver;

/** How a motif is cut out of the larger window in which it was learned. */
public enum ShiftCorrection {
  /** The part with the largest norm. */
  ENERGY,
  /** The part that reconstructs the data best. Slow: one convolution for each shift. */
  RESIDUAL
}
