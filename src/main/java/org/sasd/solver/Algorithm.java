package org.sasd.solver;

/** How the Bilinear Lasso is minimised. */
public enum Algorithm {
  /** Inertial descent on an active set, from several starts, with a final unpenalised refit. */
  TUNED,
  /** The paper's alternating descent method, from one start. */
  ADM,
  /** The paper's inertial alternating descent method, from one start. */
  IADM
}
