package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sasd.preprocessing.Sampling;

/** A trace that is built by plain sums, with its truth. */
final class TraceScene {
  final double[] values;
  final List<double[]> kernels = new ArrayList<>();

  /** For each kernel, where its first sample lies. */
  final List<List<Integer>> starts = new ArrayList<>();

  private final Random random;

  TraceScene(int samples, double noise, long seed) {
    random = Sampling.random(seed);
    values = curve(samples, t -> noise * random.nextGaussian());
  }

  static double[] curve(int length, IntToDoubleFunction value) {
    return IntStream.range(0, length).mapToDouble(value).toArray();
  }

  /** Starts at its first sample above 0, and peaks at about 0.6. */
  static double[] calcium(double rise, double decay) {
    return curve((int) (8 * decay), t -> Math.exp(-(t + 1) / decay) - Math.exp(-(t + 1) / rise));
  }

  static double bump(double t, double centre, double width) {
    return Math.exp(-0.5 * Math.pow((t - centre) / width, 2));
  }

  /** Adds a kernel at random, at least 8 samples apart from itself. */
  TraceScene with(double[] kernel, double rate, boolean signed) {
    addKernel(kernel);
    for (int t = 0; t < values.length - kernel.length; t++) {
      if (random.nextDouble() < rate) {
        put(kernels.size() - 1, t, signed && random.nextBoolean() ? -1 : 1);
        t += 8;
      }
    }
    return this;
  }

  /** Returns its number. */
  int addKernel(double[] kernel) {
    kernels.add(kernel);
    starts.add(new ArrayList<>());
    return kernels.size() - 1;
  }

  /** An event that has a shape of its own, and may start between samples. */
  void put(int kernel, DoubleUnaryOperator shape, double start, double amplitude) {
    int first = (int) Math.round(start);
    starts.get(kernel).add(first);
    for (int t = first; t < first + kernels.get(kernel).length; t++) {
      values[t] += amplitude * shape.applyAsDouble(t - start);
    }
  }

  void put(int kernel, int start, double amplitude) {
    starts.get(kernel).add(start);
    for (int i = 0; i < kernels.get(kernel).length; i++) {
      values[start + i] += amplitude * kernels.get(kernel)[i];
    }
  }

  TraceScene plus(IntToDoubleFunction baseline) {
    Arrays.setAll(values, t -> values[t] + baseline.applyAsDouble(t));
    return this;
  }

  /** The largest |cosine| over shifts. */
  static double similarity(double[] one, double[] other) {
    double best = 0;
    for (int shift = -one.length; shift < other.length; shift++) {
      double sum = 0;
      for (int i = Math.max(0, -shift); i < Math.min(one.length, other.length - shift); i++) {
        sum += one[i] * other[i + shift];
      }
      best = Math.max(best, Math.abs(sum));
    }
    return best / norm(one) / norm(other);
  }

  static double norm(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(v -> v * v).sum());
  }

  /** The fit's kernel that is most like a true one. */
  int partner(int kernel, TraceFit fit) {
    int best = 0;
    for (int k = 1; k < fit.count(); k++) {
      double[] truth = kernels.get(kernel);
      best = similarity(truth, fit.kernel(k)) > similarity(truth, fit.kernel(best)) ? k : best;
    }
    return best;
  }

  /** F1 within 2 samples, of events that mark the true kernel's sample {@code origin}. */
  double f1(int kernel, int origin, TraceFit fit) {
    int partner = partner(kernel, fit);
    int[] found =
        fit.events().stream().filter(e -> e.kernel() == partner).mapToInt(Event::sample).toArray();
    long hits =
        starts.get(kernel).stream()
            .filter(start -> Arrays.stream(found).anyMatch(t -> Math.abs(t - start - origin) <= 2))
            .count();
    return 2.0 * hits / (found.length + starts.get(kernel).size());
  }
}
