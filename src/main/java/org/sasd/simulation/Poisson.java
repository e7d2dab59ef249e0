package org.sasd.simulation;

import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;

/** Poisson counts. Commons Math's sampler is slow where every draw has a mean of its own. */
final class Poisson {
  /** For the counts of a usual background, whose logGamma would take most of a movie's time. */
  private static final double[] LOG_FACTORIALS =
      IntStream.range(0, 1024).mapToDouble(n -> Gamma.logGamma(n + 1.0)).toArray();

  private Poisson() {}

  /** By inversion, taking the counts in turn from the likeliest one outwards. */
  static int draw(RandomGenerator random, double mean) {
    if (mean <= 0) {
      return 0;
    }
    int mode = (int) mean;
    double logFactorial =
        mode < LOG_FACTORIALS.length ? LOG_FACTORIALS[mode] : Gamma.logGamma(mode + 1.0);
    double above = Math.exp(mode * Math.log(mean) - mean - logFactorial);
    double below = above;
    double rest = random.nextDouble() - above;
    for (int step = 1; rest > 0 && above > 1e-18; step++) {
      above *= mean / (mode + step);
      below *= (mode - step + 1) / mean;
      if (rest <= above) {
        return mode + step;
      }
      rest -= above + below;
      if (rest <= 0) {
        return mode - step;
      }
    }
    return mode;
  }
}
