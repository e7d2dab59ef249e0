package org.sasd.localization;

/** What Java 8's {@link Math} lacks. */
final class Numbers {
  private Numbers() {}

  static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }
}
