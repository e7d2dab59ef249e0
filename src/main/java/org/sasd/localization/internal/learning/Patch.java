package org.sasd.localization.internal.learning;

/** Pixels that tell of a PSF, in units of their noise, and how they answer to a change of it. */
interface Patch {
  /** What the model so far leaves of them. */
  float[] residual();

  /** What a change of the PSF's planes adds to them. */
  float[] response(float[][] change);

  /** Adds the adjoint of {@link #response} to some planes, for values that it could have given. */
  void addAdjoint(float[] values, float[][] planes);
}
