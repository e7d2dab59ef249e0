package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/** The windows of a recording around a model's spikes, and their clusters by k-means. */
final class Snippets {
  private static final int MOST = 2000;
  private static final int RESTARTS = 6;
  private static final int ROUNDS = 8;

  /** The windows that fit worst hold overlapping spikes, and are left out of the means. */
  private static final double KEPT = 0.85;

  /** Noise moves a peak by this many samples. */
  private static final int JITTER = 1;

  private final KernelModel source;
  private final int size;

  /** Where each window starts. */
  private final List<Integer> starts = new ArrayList<>();

  Snippets(KernelModel source) {
    this.source = source;
    size = source.size;
    double[] height = new double[source.data.length];
    for (int c = 0; c < source.data.values.length; c++) {
      double[] signal = source.signal(source.kernelsIn(c));
      Arrays.setAll(height, t -> Math.max(height[t], Math.abs(signal[t])));
    }
    for (int t = size; t < height.length - size && starts.size() < MOST; t++) {
      boolean peak = height[t] > 0;
      for (int i = 1; peak && i < size; i++) {
        peak = height[t] > height[t - i] && height[t] >= height[t + i];
      }
      int start = t - size / 3;
      if (peak && isKnown(start - JITTER, start + size + JITTER)) {
        starts.add(start);
      }
    }
  }

  private boolean isKnown(int from, int to) {
    return to <= source.data.length
        && Arrays.stream(source.data.values[0], from, to).allMatch(Double::isFinite);
  }

  /** The tightest of several clusterings; the source itself if it has too few spikes. */
  KernelModel clustered(Random random, Progress progress) {
    KernelModel best = source;
    double least = Double.POSITIVE_INFINITY;
    int count = source.kernels.length;
    for (int restart = 0; restart < RESTARTS && starts.size() >= 2 * count; restart++) {
      KernelModel model = new KernelModel(source.data, count, size);
      for (double[][] mean : model.kernels) {
        add(mean, starts.get(random.nextInt(starts.size())), 1);
      }
      double spread = 0;
      for (int round = 0; round < ROUNDS; round++) {
        spread = regroup(model, progress);
      }
      if (spread < least) {
        least = spread;
        best = model;
        model.activations.addAll(model.events);
        model.normalise();
      }
    }
    return best;
  }

  /** Gives each window to its nearest mean, and takes the means anew. Returns their spread. */
  private double regroup(KernelModel model, Progress progress) {
    double[] distances = new double[starts.size()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    Event[] nearest = new Event[distances.length];
    for (int i = 0; i < distances.length; i++) {
      progress.checkCancelled();
      for (int k = 0; k < model.kernels.length; k++) {
        for (int start = starts.get(i) - JITTER; start <= starts.get(i) + JITTER; start++) {
          double distance = distance(model.kernels[k], start);
          if (distance < distances[i]) {
            distances[i] = distance;
            nearest[i] = new Event(k, start, 1, 0);
          }
        }
      }
    }
    double limit = Robust.quantile(distances, KEPT);
    int[] members = new int[model.kernels.length];
    model.events.clear();
    for (int i = 0; i < distances.length; i++) {
      if (distances[i] <= limit) {
        model.events.add(nearest[i]);
        members[nearest[i].kernel]++;
      }
    }
    Arrays.setAll(model.kernels, k -> new double[source.data.values.length][size]);
    model.events.forEach(e -> add(model.kernels[e.kernel], e.sample, 1.0 / members[e.kernel]));
    return Arrays.stream(distances).map(Math::sqrt).sum();
  }

  private double distance(double[][] mean, int start) {
    double sum = 0;
    for (int c = 0; c < mean.length; c++) {
      double[] values = source.data.values[c];
      for (int i = 0; i < size; i++) {
        double miss = values[start + i] - mean[c][i];
        sum += miss * miss;
      }
    }
    return sum;
  }

  private void add(double[][] mean, int start, double weight) {
    for (int c = 0; c < mean.length; c++) {
      Vectors.addScaled(
          mean[c], weight, Arrays.copyOfRange(source.data.values[c], start, start + size));
    }
  }
}
