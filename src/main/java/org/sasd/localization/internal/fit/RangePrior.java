package org.sasd.localization.internal.fit;

/** A prior that is level over a range, and falls off with heavy tails on each side. Immutable. */
public final class RangePrior {
  /** Prefers no value. */
  public static final RangePrior ANY =
      new RangePrior(0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 1);

  final double low;
  final double high;

  /** The spreads of the two tails. */
  public final double below;

  public final double above;

  /** Of Student's distribution: the less, the heavier the tails. */
  private final double freedom;

  public RangePrior(double low, double high, double below, double above, double freedom) {
    this.freedom = freedom;
    this.low = low;
    this.high = high;
    this.below = below;
    this.above = above;
  }

  /** The way from a value into the level range. */
  public double gap(double value) {
    return value < low ? low - value : value > high ? high - value : 0;
  }

  /** How unusual a value is, in units of χ². */
  public double cost(double value) {
    double t = gap(value) / (value < low ? below : above);
    return t == 0 ? 0 : (freedom + 1) * Math.log(1 + t * t / freedom);
  }

  /**
   * Times the {@link #gap}, the pull on a value. Within the range it is that of the whole prior.
   */
  public double precision(double value) {
    double gap = gap(value);
    double spread = gap == 0 ? spread() : value < low ? below : above;
    return (freedom + 1) / (freedom * spread * spread + gap * gap);
  }

  /** That of a Gaussian of the same height. */
  public double spread() {
    return (high - low) / Math.sqrt(2 * Math.PI) + (below + above) / 2;
  }
}
