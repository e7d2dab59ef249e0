package org.sasd.localization.internal.psf;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * How a pupil's main aberrations change over the field: each as a quadratic in u and v, which run
 * from -1 to 1 across it. Immutable.
 */
public final class FieldAberrations {
  /**
   * The pupil's values that may vary. Defocus is not among them, since each emitter has its own.
   */
  public static final List<Integer> MODES =
      Collections.unmodifiableList(
          Arrays.asList(
              Pupil.ASTIGMATISM,
              Pupil.ASTIGMATISM + 1,
              Pupil.COMA,
              Pupil.COMA + 1,
              Pupil.SPHERICAL));

  public static final int TERMS = 5;

  /** In the middle of the field. */
  public final Pupil pupil;

  public final int width;
  public final int height;

  /** By mode, then term. */
  public final double[] coefficients;

  public FieldAberrations(Pupil pupil, int width, int height, double[] coefficients) {
    this.pupil = pupil;
    this.width = width;
    this.height = height;
    this.coefficients = coefficients;
  }

  public static double[] terms(double u, double v) {
    return new double[] {u, v, u * u, u * v, v * v};
  }

  public Pupil at(double u, double v) {
    double[] terms = terms(u, v);
    double[] change = new double[Pupil.VALUES];
    for (int k = 0; k < coefficients.length; k++) {
      change[MODES.get(k / TERMS)] += coefficients[k] * terms[k % TERMS];
    }
    return pupil.plus(change);
  }

  /** How far the aberrations go from the edge at (-u, -v) to that at (u, v), in radians RMS. */
  public double along(double u, double v) {
    return at(-u, -v).distance(pupil) + at(u, v).distance(pupil);
  }
}
