package org.sasd.localization.internal.base;

/** What Java 8's {@link Math} lacks. */
public final class Numbers {
  private Numbers() {}

  public static double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
  }
}
