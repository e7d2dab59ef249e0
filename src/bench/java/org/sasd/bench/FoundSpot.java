package org.sasd.bench;

/** A molecule in one frame, true or found. Lengths are in nanometres. */
final class FoundSpot {
  static final double PIXEL_NM = 100;

  final int frame;
  final double x;
  final double y;
  final double photons;

  /** The fitted Gaussian's standard deviation and the variance of x, where a peer gave them. */
  final double width;

  final double variance;

  FoundSpot(int frame, double x, double y, double photons, double width, double variance) {
    this.frame = frame;
    this.x = x;
    this.y = y;
    this.photons = photons;
    this.width = width;
    this.variance = variance;
  }

  static FoundSpot inPixels(int frame, double x, double y, double photons) {
    return new FoundSpot(frame, PIXEL_NM * x, PIXEL_NM * y, photons, Double.NaN, Double.NaN);
  }

  FoundSpot at(double newX, double newY) {
    return new FoundSpot(frame, newX, newY, photons, width, variance);
  }

  double squaredDistance(FoundSpot other) {
    return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
  }
}
