package org.sasd.traces;

import java.util.Arrays;
import org.sasd.preprocessing.Robust;

/**
 * One calcium trace's activations, noise and baseline, for a transient that is given.
 *
 * <p>It uses expectation propagation: a reweighted least squares, in which each activation's weight
 * is that of the Gaussian that best stands in for its sparse prior.
 */
final class Cell {
  /** A variance; it keeps a noise-free trace well conditioned. */
  private static final double LEAST_NOISE = 1e-5;

  private static final double DAMPING = Tune.get("damp", 0.4);
  private static final double STEP = 1e-4;

  final Smoother smoother;

  /** For each sample, the chance of an event and the expected activation. */
  final double[] chances;

  final double[] expected;

  private final double[] values;
  private final double[] boosts;
  private AmplitudePrior prior = new AmplitudePrior(1, 1);
  private boolean sparse;
  private double power = 0.1;

  Cell(Trace trace) {
    values = trace.values;
    smoother = new Smoother(values);
    chances = new double[values.length];
    expected = new double[values.length];
    boosts = new double[values.length];
    Arrays.fill(boosts, 1);
    double[] steps = new double[values.length - 1];
    Arrays.setAll(steps, t -> values[t + 1] - values[t]);
    double noise = Math.pow(Robust.deviation(steps), 2) / 2;
    smoother.noise = noise > LEAST_NOISE ? noise : 0.01;
    smoother.drift = 1e-4 * smoother.noise;
    Arrays.fill(smoother.variances, power);
  }

  /** Changes from dense Gaussian activations, which need no start, to sparse positive ones. */
  void makeSparse() {
    sparse = true;
    prior = new AmplitudePrior(Tune.get("least", 2) * Math.sqrt(smoother.noise), power);
  }

  /** One step on everything but the transient. */
  void update(Kinetics kinetics) {
    smoother.smooth(kinetics);
    if (sparse) {
      reweight();
      followBursts(kinetics);
    } else {
      double seen = Arrays.stream(smoother.slopes).map(v -> v * v).sum();
      power = Math.max(1e-9, power * bounded(seen / Arrays.stream(smoother.curvatures).sum()));
      Arrays.fill(smoother.variances, power);
    }
    smoother.noise =
        Math.max(LEAST_NOISE, smoother.noise * bounded(smoother.noiseFactor * colour()));
    // A baseline that could follow a transient would swallow it.
    double most =
        (Tune.get("dn", 0.01) * smoother.noise + Tune.get("ds", 0)) / kinetics.decayTime();
    smoother.drift = Math.min(most, smoother.drift * bounded(smoother.driftFactor));
  }

  private static double bounded(double factor) {
    return factor > 0.25 ? Math.min(4, factor) : 0.25;
  }

  /** How much more of the noise a smooth transient sees than it would of white noise. */
  private double colour() {
    return 1;
  }

  private void reweight() {
    double[] means = smoother.means;
    double[] variances = smoother.variances;
    double widest = Tune.get("wide", 10);
    for (int t = 0; t < values.length; t++) {
      // What the trace and all other activations say of this one.
      double curvature = Math.max(smoother.curvatures[t], 1e-9);
      double measured = means[t] + smoother.slopes[t] / curvature;
      double doubt = Math.max(1 / curvature - variances[t], 1e-3 * smoother.noise);
      prior.judge(measured, doubt, boosts[t]);
      chances[t] = prior.chance;
      expected[t] = prior.mean;
      // A posterior with two modes can be wider than the measurement, which no Gaussian gives.
      double variance = Math.min(prior.variance, doubt * widest / (widest + 1));
      double share = variances[t] / (variances[t] + doubt);
      double mean = means[t] + share * (measured - means[t]);
      mean += DAMPING * (prior.mean - mean);
      share += DAMPING * (variance / doubt - share);
      variances[t] = doubt * share / (1 - share);
      means[t] = (mean - share * measured) / (1 - share);
    }
    prior.learn();
  }

  /** Makes events likelier near others, so that a burst need not be put down to a slow rise. */
  private void followBursts(Kinetics kinetics) {
    double burst = Tune.get("burst", 0);
    if (burst == 0) {
      return;
    }
    double keep = Math.exp(-1 / (Tune.get("bw", 0.5) * kinetics.decayTime()));
    double usual = Arrays.stream(chances).average().orElse(0) + 1e-9;
    double near = usual;
    for (int t = 0; t < values.length; t++) {
      boosts[t] = near;
      near = keep * near + (1 - keep) * chances[t];
    }
    near = usual;
    for (int t = values.length - 1; t >= 0; t--) {
      boosts[t] = 1 - burst + burst * (boosts[t] + near) / (2 * usual);
      near = keep * near + (1 - keep) * chances[t];
    }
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
      smoother.filter(
          new Kinetics(rise + (i == 0 ? STEP : 0), decay + (i == 1 ? STEP : 0)),
          i == 2 ? 1 + STEP : 1);
      errors[i] = smoother.errors.clone();
      precisions[i] = smoother.precisions.clone();
    }
    smoother.filter(kinetics, 1);
    double[] slope = new double[3];
    double[][] curvature = new double[3][3];
    double[] de = new double[3];
    double[] dp = new double[3];
    for (int t = 0; t < values.length; t++) {
      double error = smoother.errors[t];
      double precision = smoother.precisions[t];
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

  double rate() {
    return prior.rate();
  }
}
