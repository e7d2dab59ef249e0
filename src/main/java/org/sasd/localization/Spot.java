package org.sasd.localization;

import java.io.Serializable;

/** Values for an emitter's unknowns. Immutable. */
final class Spot implements Serializable {
  private static final long serialVersionUID = 1;

  final double x;
  final double y;
  final double z;

  /** Its light, in the frame's units. */
  final double counts;

  Spot(double x, double y, double z, double counts) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.counts = counts;
  }

  Spot withCounts(double newCounts) {
    return new Spot(x, y, z, newCounts);
  }

  double squaredDistance(Spot other) {
    return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
  }
}
