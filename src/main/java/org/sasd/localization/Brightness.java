package org.sasd.localization;

/**
 * How bright a movie's emitters usually are: a Student distribution of the logarithm. Immutable.
 *
 * <p>It decides what the pixels cannot: a spot of twice the usual light, where emitters are all
 * alike, is two of them. Where they vary widely it has little to say.
 */
final class Brightness {
  /** Prefers no brightness. */
  static final Brightness ANY = new Brightness(0, Double.POSITIVE_INFINITY);

  /** Heavy tails, so that a molecule that was on for a part of the frame is still found. */
  private static final double FREEDOM = 15;

  final double logCentre;
  final double spread;

  Brightness(double logCentre, double spread) {
    this.logCentre = logCentre;
    this.spread = spread;
  }

  /** How unusual this much light is, in units of χ². */
  double cost(double counts) {
    double z = (Math.log(counts) - logCentre) / spread;
    return (FREEDOM + 1) * Math.log1p(z * z / FREEDOM);
  }

  /** Adds the cost's share to an emitter's Gauss-Newton equations for its counts. */
  void addTo(double counts, double[] matrix, int diagonal, double[] gradient, int row) {
    double z = (Math.log(counts) - logCentre) / spread;
    double weight = (FREEDOM + 1) / (FREEDOM + z * z);
    double slope = 1 / (spread * counts);
    matrix[diagonal] += weight * slope * slope;
    gradient[row] -= weight * z * slope;
  }
}
