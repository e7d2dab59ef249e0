package org.sasd.solver;

/** What the motifs leave unexplained where the homotopy stops. */
enum ResidualKind {
  /** Nothing but white noise, with room to spare. */
  WHITE_NOISE,
  /** Noise that may be correlated, and what real occurrences differ from their motif by. */
  CORRELATED,
  /** More occurrences: they cover the whole image, so that none stands out. */
  CROWD
}
