package org.sasd.solver;

import org.sasd.convolution.Vectors;

/** The geometry of the unit sphere, on which each motif lives. All operations work in place. */
final class Sphere {
  private Sphere() {}

  /** Scales {@code point} to unit norm and returns its former norm. Zero stays zero. */
  static double normalize(float[] point) {
    double norm = Math.sqrt(Vectors.dot(point, point));
    if (norm > 0) {
      Vectors.scale(point, (float) (1 / norm));
    }
    return norm;
  }

  /** Projects {@code vector} onto the tangent space at {@code point}. */
  static void makeTangent(float[] point, float[] vector) {
    Vectors.addScaled(vector, (float) -Vectors.dot(point, vector), point);
  }

  /** The exponential map: moves {@code point} along {@code step * tangent}. */
  static void exp(float[] point, float[] tangent, double step) {
    double norm = Math.sqrt(Vectors.dot(tangent, tangent));
    if (norm > 0) {
      Vectors.scale(point, (float) Math.cos(step * norm));
      Vectors.addScaled(point, (float) (Math.sin(step * norm) / norm), tangent);
      normalize(point);
    }
  }

  /** The log map: turns {@code other} into the tangent at {@code point} that leads to it. */
  static void log(float[] point, float[] other) {
    double cosine = Vectors.dot(point, other);
    // Through the difference, so that a short step keeps its digits.
    Vectors.addScaled(other, -1, point);
    makeTangent(point, other);
    double sine = Math.sqrt(Vectors.dot(other, other));
    if (sine > 0) {
      Vectors.scale(other, (float) (Math.atan2(sine, cosine) / sine));
    }
  }
}
