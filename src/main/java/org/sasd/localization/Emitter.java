package org.sasd.localization;

/** A molecule in one frame, while it is fitted. */
final class Emitter {
  double x;
  double y;

  /** Its light, in the frame's units. */
  double counts;

  /** The mean variance of x and y, allowing for its neighbours. */
  double positionVariance;

  /** Whether its surroundings have changed since it was last examined. */
  boolean unsettled = true;

  boolean removed;

  Emitter(double x, double y, double counts) {
    this.x = x;
    this.y = y;
    this.counts = counts;
  }

  /** Takes on another's place and counts. */
  void copy(Emitter other) {
    x = other.x;
    y = other.y;
    counts = other.counts;
  }

  double squaredDistance(Emitter other) {
    return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
  }
}
