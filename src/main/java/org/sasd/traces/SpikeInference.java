package org.sasd.traces;

import java.util.Arrays;
import org.sasd.convolution.Vectors;

/**
 * One calcium trace's activations, noise and baseline, for a transient that is given.
 *
 * <p>It uses expectation propagation: a reweighted least squares, in which each activation's weight
 * is that of the Gaussian that best stands in for its sparse prior.
 */
final class SpikeInference {
  /** A share of the trace's variance; it keeps a noise-free trace well conditioned. */
  private static final double LEAST_NOISE = 1e-5;

  /** The least size of an event, in deviations of the noise. */
  private static final double LEAST_EVENT = 3;

  /** The most variance that the baseline gains in one decay time, over that of the noise. */
  private static final double MOST_DRIFT = 0.3;

  /** The trend's knots lie this many decay times apart, and at least so many samples. */
  private static final double KNOT_SPACING = 20;

  private static final double LEAST_KNOT_SPACING = 100;

  /** The most of a measurement's variance that a posterior keeps. */
  private static final double WIDEST = 0.91;

  /** Neighbours all move at once to explain the same event, so each takes a part of its step. */
  private static final double DAMPING = 0.4;

  final KalmanSmoother smoother;

  /** For each sample, the chance of an event and the expected activation. */
  final double[] chances;

  final double[] expected;

  /** How far events outweigh dips, in deviations of what noise would give. */
  double asymmetry;

  private final double[] raw;

  /** The trace less its trend. */
  private final double[] values;

  private double[] trend;

  /** A least drift that fades, so that the baseline can undo what events did to the first trend. */
  private double slack;

  private double leastNoise;
  private final Bursts bursts;
  private AmplitudePrior prior = new AmplitudePrior(1, 1);
  private boolean sparse;

  /** How many updates the results are the mean of; -1 until they are averaged. */
  private int averaged = -1;

  /** The variance of the dense activations. */
  private double power;

  SpikeInference(Trace trace) {
    raw = TraceNoise.withoutGlitches(trace.values);
    values = raw.clone();
    trend = new double[raw.length];
    smoother = new KalmanSmoother(values);
    chances = new double[raw.length];
    expected = new double[raw.length];
    bursts = new Bursts(raw.length);
    double noise = Math.pow(TraceNoise.stepDeviation(raw), 2) / 2;
    smoother.noise = noise > 1e-12 ? noise : 0.01;
    smoother.drift = 1e-4 * smoother.noise;
    power = smoother.noise;
    Arrays.fill(smoother.variances, power);
  }

  /** Takes off what is far slower than the transient, which a slower one would otherwise fit. */
  void detrend(Kinetics kinetics) {
    double spacing = Math.max(LEAST_KNOT_SPACING, KNOT_SPACING * kinetics.decayTime());
    trend = sparse ? Trend.of(baseline(), spacing) : Trend.simplest(raw, spacing);
    double energy = 0;
    for (int t = 0; t < values.length; t++) {
      values[t] = raw[t] - trend[t];
      energy += Double.isNaN(values[t]) ? 0 : values[t] * values[t];
    }
    leastNoise = 1e-12 + LEAST_NOISE * energy / values.length;
  }

  double[] baseline() {
    double[] baseline = trend.clone();
    Vectors.addScaled(baseline, 1, smoother.baseline);
    return baseline;
  }

  /** What the activations add to the baseline, as of the last update. */
  double[] signal(Kinetics kinetics) {
    double[] signal = new double[values.length];
    double rising = 0;
    double level = 0;
    for (int t = 0; t < values.length; t++) {
      double activation = smoother.means[t] + smoother.variances[t] * smoother.slopes[t];
      rising = kinetics.risePole * rising + kinetics.gain * activation;
      level =
          Double.isNaN(values[t])
              ? kinetics.decayPole * level + rising
              : values[t] - smoother.residual[t] - smoother.baseline[t];
      signal[t] = level;
    }
    return signal;
  }

  /** Changes from dense Gaussian activations, which need no start, to sparse positive ones. */
  void makeSparse() {
    sparse = true;
    slack = 0.1 * power;
    asymmetry = TraceNoise.skewness(smoother.slopes);
    prior = new AmplitudePrior(LEAST_EVENT * Math.sqrt(smoother.noise), power);
  }

  /** Makes the results the mean of the updates to come, which may waver between explanations. */
  void startAveraging() {
    averaged = 0;
  }

  /** One step on everything but the transient. */
  void update(Kinetics kinetics) {
    smoother.smooth(kinetics);

    if (sparse) {

      reweight(kinetics);
      bursts.update(chances, kinetics);
    } else {
      double seen = Arrays.stream(smoother.slopes).map(v -> v * v).sum();
      power =
          Math.max(leastNoise, power * bounded(seen / Arrays.stream(smoother.curvatures).sum()));
      Arrays.fill(smoother.variances, power);
    }
    smoother.noise =
        Math.max(
            leastNoise,
            smoother.noise * bounded(smoother.noiseFactor * TraceNoise.colour(smoother.residual)));
    // A baseline that could follow a transient would swallow it.
    double most = MOST_DRIFT * smoother.noise / kinetics.decayTime();
    smoother.drift =
        Math.max(1e-5 * most, Math.min(most, smoother.drift * bounded(smoother.driftFactor)));
    smoother.drift = Math.max(smoother.drift, slack / Math.pow(kinetics.decayTime(), 2));
    slack *= 0.8;
  }

  private static double bounded(double factor) {
    return factor > 0.25 ? Math.min(4, factor) : 0.25;
  }

  private void reweight(Kinetics kinetics) {
    double[] means = smoother.means;
    double[] variances = smoother.variances;
    double[] newChances = new double[values.length];
    double[] claimed = new double[values.length];
    double[] fitted = new double[values.length];

    for (int t = 0; t < values.length; t++) {
      // What the trace and all other activations say of this one.
      double curvature = Math.max(smoother.curvatures[t], 1e-9);
      double measured = means[t] + smoother.slopes[t] / curvature;
      double doubt = Math.max(1 / curvature - variances[t], 1e-3 * smoother.noise);
      prior.judge(measured, doubt, bursts.boosts[t]);
      newChances[t] = prior.chance;
      claimed[t] = prior.mean;
      // A posterior with two modes can be wider than the measurement, which no Gaussian gives.
      double variance = Math.min(prior.variance, WIDEST * doubt);
      double share = variances[t] / (variances[t] + doubt);
      double mean = means[t] + share * (measured - means[t]);
      fitted[t] = mean;
      mean += DAMPING * (prior.mean - mean);
      share += DAMPING * (variance / doubt - share);
      variances[t] = doubt * share / (1 - share);
      means[t] = (mean - share * measured) / (1 - share);
    }

    prior.learn();
    record(newChances, claimed, fitted, kinetics);
  }

  /** Neighbours may all claim one bump, or leave it to each other; they get what the fit holds. */
  private void record(double[] newChances, double[] claimed, double[] fitted, Kinetics kinetics) {
    double span = 2 + kinetics.riseTime();
    double[] held = blurred(fitted, span);
    double[] asked = blurred(claimed, span);

    double weight = averaged < 0 ? 1 : 1.0 / ++averaged;
    for (int t = 0; t < values.length; t++) {
      double granted = held[t] > 0 ? Math.min(3, held[t] / asked[t]) : 0;
      chances[t] += weight * (Math.min(1, granted) * newChances[t] - chances[t]);
      expected[t] += weight * (granted * claimed[t] - expected[t]);
    }
  }

  /** Sums with weights that fall off exponentially to both sides. */
  private static double[] blurred(double[] values, double span) {
    double keep = Math.exp(-1 / span);
    double[] sums = values.clone();
    for (int t = 1; t < sums.length; t++) {
      sums[t] += keep * sums[t - 1];
    }
    for (int t = sums.length - 2; t >= 0; t--) {
      sums[t] += keep * sums[t + 1];
    }
    return sums;
  }
}
