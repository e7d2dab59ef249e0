package org.sasd.solver;

/** Where a motif starts when none is given. */
public enum Start {
  /** A window of the data. */
  DATA,
  /** A window of the data, refined by one step of the generalised power method. */
  POWER,
  /** A uniformly random point of the sphere. */
  RANDOM
}
