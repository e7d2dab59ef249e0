package org.sasd.bench;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.convolution.Boundary;
import org.sasd.preprocessing.Sampling;
import org.sasd.progress.Progress;
import org.sasd.solver.Algorithm;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Motifs;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/** One random instance of the paper's cyclic model, and the paper's measures of an answer. */
final class ExperimentsDraw {
  final double[] kernel;
  final double[] spikes;
  final double[] trace;

  private final Random random;
  private final boolean signed;

  ExperimentsDraw(double[] shape, int samples, double rate, boolean signed, long seed) {
    this.signed = signed;
    random = random(seed);
    double norm = Math.sqrt(Arrays.stream(shape).map(v -> v * v).sum());
    kernel = Arrays.stream(shape).map(v -> v / norm).toArray();
    spikes = new double[samples];
    trace = new double[samples];
    for (int t = 0; t < samples; t++) {
      if (random.nextDouble() < rate) {
        spikes[t] = signed && random.nextBoolean() ? -1 : 1;
        for (int i = 0; i < kernel.length; i++) {
          trace[(t + i) % samples] += spikes[t] * kernel[i];
        }
      }
    }
  }

  private static Random random(long seed) {
    return Sampling.random(seed);
  }

  static double[] shape(int length, IntToDoubleFunction value) {
    return IntStream.range(0, length).mapToDouble(value).toArray();
  }

  /** The paper's Gaussian window, or a random point of the sphere. */
  static double[] shape(int n, boolean coherent, long seed) {
    Random random = random(~seed);
    return shape(
        n,
        i ->
            coherent
                ? Math.exp(-4 * Math.pow((2.0 * i + 1 - n) / (n - 1), 2))
                : random.nextGaussian());
  }

  ExperimentsDraw disturbed(double bias, double noise) {
    Arrays.setAll(trace, t -> trace[t] + bias + noise * random.nextGaussian());
    return this;
  }

  /** iADM with homotopy, down to this λ. */
  SolverSettings settings(double penalty) {
    return SolverSettings.forSize(kernel.length, 1)
        .withAlgorithm(Algorithm.IADM)
        .withBoundary(Boundary.CYCLIC)
        .withSignedActivations(signed)
        .withPenalty(penalty);
  }

  Solution solve(SolverSettings settings) {
    return BilinearLasso.solve(ArrayImgs.doubles(trace, trace.length), settings, Progress.SILENT);
  }

  static double[] doubles(float[] values) {
    return shape(values.length, i -> values[i]);
  }

  double error(Motifs found) {
    return error(doubles(found.get(0)));
  }

  /** 1 − |cosine| to the true kernel, at the best shift of one of unit norm. */
  double error(double[] found) {
    double best = 0;
    for (int shift = 1 - kernel.length; shift < found.length; shift++) {
      double sum = 0;
      for (int i = Math.max(0, -shift); i < Math.min(kernel.length, found.length - shift); i++) {
        sum += kernel[i] * found[i + shift];
      }
      best = Math.max(best, Math.abs(sum));
    }
    return Math.max(1e-7, 1 - best);
  }

  /** The activations at the shift that best matches the true ones. */
  double[] aligned(double[] found) {
    double[] best = found;
    for (int shift = -kernel.length; shift <= kernel.length; shift++) {
      int by = shift;
      double[] moved = shape(found.length, t -> found[Math.floorMod(t + by, found.length)]);
      best = distance(moved) < distance(best) ? moved : best;
    }
    return best;
  }

  double distance(double[] found) {
    double sum = 0;
    for (int t = 0; t < found.length; t++) {
      sum += (found[t] - spikes[t]) * (found[t] - spikes[t]);
    }
    return Math.sqrt(sum);
  }
}
