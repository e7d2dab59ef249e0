package org.sasd.traces;

/**
 * Solves exactly, in time linear in the length, for Gaussian activations under an AR(2) transient,
 * a baseline that walks at random, and white noise.
 *
 * <p>It is a Kalman filter and disturbance smoother. The state is the rising part u, the calcium c
 * and the baseline b; the trace sees c + b.
 */
final class KalmanSmoother {
  /** The variance of the first state, far above the trace's. */
  private static final double UNKNOWN = 100;

  /** For finite differences. */
  private static final double STEP = 1e-4;

  /** Each activation's Gaussian prior. */
  final double[] means;

  final double[] variances;

  /** The variances of the noise and of the baseline's steps. */
  double noise;

  double drift;

  /** From {@link #filter}: each sample's prediction error and its precision; 0 in gaps. */
  final double[] errors;

  final double[] precisions;

  /** From {@link #smooth}: the log likelihood's slope and curvature in each prior mean. */
  final double[] slopes;

  final double[] curvatures;
  final double[] residual;
  final double[] baseline;

  /** From {@link #smooth}: the factors on the two variances that would raise the likelihood. */
  double noiseFactor;

  double driftFactor;

  private final double[] values;
  private final double[] gains;

  KalmanSmoother(double[] values) {
    this.values = values;
    int n = values.length;
    means = new double[n];
    variances = new double[n];
    errors = new double[n];
    precisions = new double[n];
    slopes = new double[n];
    curvatures = new double[n];
    residual = new double[n];
    baseline = new double[n];
    gains = new double[3 * n];
  }

  /** Predicts each sample from those before it, with all activations times {@code factor}. */
  void filter(Kinetics kinetics, double factor) {
    double r = kinetics.risePole;
    double d = kinetics.decayPole;
    double gain = kinetics.gain * factor;
    double u = 0;
    double c = 0;
    double b = 0;
    double uu = 0;
    double uc = 0;
    double ub = 0;
    double cc = UNKNOWN;
    double cb = 0;
    double bb = UNKNOWN;
    for (int t = 0; t < values.length; t++) {
      u = r * u + gain * means[t];
      c = d * c + u;
      uu = r * r * uu + gain * gain * variances[t];
      double cross = r * d * uc;
      cc = d * d * cc + 2 * cross + uu;
      uc = cross + uu;
      ub = r * ub;
      cb = d * cb + ub;
      bb += drift;

      boolean gap = Double.isNaN(values[t]);
      double seenU = uc + ub;
      double seenC = cc + cb;
      double seenB = cb + bb;
      double precision = gap ? 0 : 1 / (seenC + seenB + noise);
      double error = gap ? 0 : values[t] - c - b;
      double ku = seenU * precision;
      double kc = seenC * precision;
      double kb = seenB * precision;
      u += ku * error;
      c += kc * error;
      b += kb * error;
      uu -= ku * seenU;
      uc -= ku * seenC;
      ub -= ku * seenB;
      cc -= kc * seenC;
      cb -= kc * seenB;
      bb -= kb * seenB;
      errors[t] = error;
      precisions[t] = precision;
      gains[3 * t] = ku;
      gains[3 * t + 1] = kc;
      gains[3 * t + 2] = kb;
    }
  }

  /** Filters, then carries what later samples say back to each activation. */
  void smooth(Kinetics kinetics) {
    filter(kinetics, 1);
    double r = kinetics.risePole;
    double d = kinetics.decayPole;
    double gain = kinetics.gain;
    double u = 0;
    double c = 0;
    double b = 0;
    double uu = 0;
    double uc = 0;
    double ub = 0;
    double cc = 0;
    double cb = 0;
    double bb = 0;
    double noiseSeen = 0;
    double noiseExpected = 0;
    double driftSeen = 0;
    double driftExpected = 0;
    for (int t = values.length - 1; t >= 0; t--) {
      u = r * (u + c);
      c = d * c;
      uu = r * r * (uu + 2 * uc + cc);
      uc = r * d * (uc + cc);
      ub = r * (ub + cb);
      cc = d * d * cc;
      cb = d * cb;

      double ku = gains[3 * t];
      double kc = gains[3 * t + 1];
      double kb = gains[3 * t + 2];
      double nu = uu * ku + uc * kc + ub * kb;
      double nc = uc * ku + cc * kc + cb * kb;
      double nb = ub * ku + cb * kc + bb * kb;
      double surprise = errors[t] * precisions[t] - (ku * u + kc * c + kb * b);
      double spread = precisions[t] + ku * nu + kc * nc + kb * nb;
      c += surprise;
      b += surprise;
      uc -= nu;
      ub -= nu;
      cc += spread - 2 * nc;
      cb += spread - nc - nb;
      bb += spread - 2 * nb;

      slopes[t] = gain * (u + c);
      curvatures[t] = gain * gain * (uu + 2 * uc + cc);
      residual[t] = noise * surprise;
      baseline[t] = drift * b;
      noiseSeen += surprise * surprise;
      noiseExpected += spread;
      driftSeen += b * b;
      driftExpected += bb;
    }
    baseline[0] += UNKNOWN * b;
    for (int t = 1; t < baseline.length; t++) {
      baseline[t] += baseline[t - 1];
    }
    noiseFactor = noiseSeen / noiseExpected;
    driftFactor = driftSeen / driftExpected;
  }

  /**
   * The log likelihood's gradient in the rise's and decay's slowness, then its curvatures for rise,
   * both and decay, with the activations' common scale free.
   */
  double[] derivatives(Kinetics kinetics) {
    double rise = kinetics.riseSlowness;
    double decay = kinetics.decaySlowness;
    double[][] errors = new double[3][];
    double[][] precisions = new double[3][];
    for (int i = 0; i < 3; i++) {
      filter(
          new Kinetics(rise + (i == 0 ? STEP : 0), decay + (i == 1 ? STEP : 0)),
          i == 2 ? 1 + STEP : 1);
      errors[i] = this.errors.clone();
      precisions[i] = this.precisions.clone();
    }
    filter(kinetics, 1);
    double[] slope = new double[3];
    double[][] curvature = new double[3][3];
    double[] de = new double[3];
    double[] dp = new double[3];
    for (int t = 0; t < values.length; t++) {
      double error = this.errors[t];
      double precision = this.precisions[t];
      for (int i = 0; precision > 0 && i < 3; i++) {
        de[i] = (errors[i][t] - error) * (1 / STEP);
        dp[i] = (precisions[i][t] - precision) / (STEP * precision);
        slope[i] += 0.5 * dp[i] * (1 - error * error * precision) - error * precision * de[i];
        for (int j = 0; j <= i; j++) {
          curvature[i][j] += precision * de[i] * de[j] + 0.5 * dp[i] * dp[j];
        }
      }
    }
    double[] scale = curvature[2];
    scale[2] += 1;
    return new double[] {
      slope[0] - scale[0] * slope[2] / scale[2],
      slope[1] - scale[1] * slope[2] / scale[2],
      curvature[0][0] - scale[0] * scale[0] / scale[2],
      curvature[1][0] - scale[0] * scale[1] / scale[2],
      curvature[1][1] - scale[1] * scale[1] / scale[2]
    };
  }
}
