package org.sasd.convolution;

/** What lies beyond the edge of an image. */
public enum Boundary {
  /** More of the sample: a motif that is centred outside may reach in. */
  OPEN,
  /** The opposite edge, as in the paper. */
  CYCLIC
}
