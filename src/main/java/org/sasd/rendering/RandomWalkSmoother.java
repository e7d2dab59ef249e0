package org.sasd.rendering;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Takes the noise off a measured path, as far as the path allows. It is a Kalman smoother for a
 * random walk with rare jumps, whose step is the likeliest one: a shaking stage is followed frame
 * by frame, and a calm one is averaged over many.
 */
final class RandomWalkSmoother {
  /** A surprise of more than five deviations is a jump. */
  private static final double JUMP = 25;

  private final int[] frames;
  private final double[] values;
  private final double[] variances;

  private final double[] means;
  private final double[] predictedVariances;
  private final double[] filteredVariances;

  private RandomWalkSmoother(int[] frames, double[] values, double[] variances) {
    this.frames = frames;
    this.values = values;
    this.variances = variances;
    means = values.clone();
    predictedVariances = variances.clone();
    filteredVariances = variances.clone();
  }

  /** The path in the frames that have a value, of which there is at least one. */
  static double[] smooth(int[] frames, double[] values, double[] variances) {
    RandomWalkSmoother smoother = new RandomWalkSmoother(frames, values, variances);
    double[] costs = IntStream.range(0, 30).mapToDouble(k -> smoother.filter(step(k))).toArray();
    int best =
        IntStream.range(0, costs.length)
            .boxed()
            .min(Comparator.comparingDouble(k -> costs[k]))
            .orElse(0);
    smoother.filter(step(best));
    return smoother.backwards();
  }

  /** The variances that are tried for one frame's step, from (0.01 nm)² to (230 nm)². */
  private static double step(int k) {
    return Math.scalb(1e-4, k);
  }

  /** Returns minus twice the log likelihood. */
  private double filter(double step) {
    double cost = 0;
    for (int n = 1; n < frames.length; n++) {
      double predicted = filteredVariances[n - 1] + step * (frames[n] - frames[n - 1]);
      double surprise = values[n] - means[n - 1];
      double squared = surprise * surprise / (predicted + variances[n]);
      cost += Math.log(predicted + variances[n]) + Math.min(squared, JUMP);
      predicted += squared > JUMP ? surprise * surprise : 0;
      double gain = predicted / (predicted + variances[n]);
      means[n] = means[n - 1] + gain * surprise;
      predictedVariances[n] = predicted;
      filteredVariances[n] = gain * variances[n];
    }
    return cost;
  }

  private double[] backwards() {
    for (int n = frames.length - 2; n >= 0; n--) {
      means[n] += filteredVariances[n] / predictedVariances[n + 1] * (means[n + 1] - means[n]);
    }
    return means;
  }
}
