package org.sasd.traces;

import java.util.Arrays;

/**
 * An AR(2) transient of unit norm: an impulse through two leaky integrators. Immutable.
 *
 * <p>Each pole p is given by its slowness, −log(1 − p), which is 0 for an instant step and close to
 * the logarithm of a long time constant.
 */
final class Kinetics {
  final double riseSlowness;
  final double decaySlowness;
  final double risePole;
  final double decayPole;

  /** The transient's first sample. */
  final double gain;

  Kinetics(double riseSlowness, double decaySlowness) {
    this.riseSlowness = riseSlowness;
    this.decaySlowness = decaySlowness;
    risePole = -Math.expm1(-riseSlowness);
    decayPole = -Math.expm1(-decaySlowness);
    double both = risePole * decayPole;
    gain =
        Math.sqrt(
            (1 - risePole * risePole) * (1 - decayPole * decayPole) * (1 - both) / (1 + both));
  }

  double riseTime() {
    return risePole > 0 ? -1 / Math.log(risePole) : 0;
  }

  double decayTime() {
    return -1 / Math.log(decayPole);
  }

  /** The samples until the transient has fallen to about a hundredth. */
  int length() {
    return (int) Math.ceil(5 * decayTime() + 2 * riseTime()) + 1;
  }

  /** The first samples, scaled to unit norm. */
  double[] kernel(int length) {
    double[] kernel = new double[length];
    double rising = 1;
    double level = 0;
    for (int t = 0; t < length; t++) {
      level = decayPole * level + rising;
      rising *= risePole;
      kernel[t] = level;
    }
    double norm = Math.sqrt(Arrays.stream(kernel).map(v -> v * v).sum());
    return Arrays.stream(kernel).map(v -> v / norm).toArray();
  }
}
