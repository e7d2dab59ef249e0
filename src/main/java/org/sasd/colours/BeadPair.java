package org.sasd.colours;

/** One bead as two colours see it. */
final class BeadPair {
  /** In the colour that is to be mapped. */
  final double x;

  final double y;

  /** In the first colour. */
  final double targetX;

  final double targetY;

  BeadPair(double x, double y, double targetX, double targetY) {
    this.x = x;
    this.y = y;
    this.targetX = targetX;
    this.targetY = targetY;
  }

  double errorX(ColourMap map) {
    return map.x(x, y) - targetX;
  }

  double errorY(ColourMap map) {
    return map.y(x, y) - targetY;
  }

  double error(ColourMap map) {
    return Math.hypot(errorX(map), errorY(map));
  }
}
