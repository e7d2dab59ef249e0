package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Robust;

/** A way to part one neuron's spikes in two, along a line through their snippets. Immutable. */
final class NeuronSplit {
  private static final int POWER_STEPS = 12;

  /** In χ², how much better two clusters describe the spikes along the line than one. */
  private final double gain;

  private final SpikeTrains trains;
  private final int neuron;
  private final List<Spike> leaving = new ArrayList<>();

  /** For each neuron, by size and by the main variation of its shape; the most promising first. */
  static List<NeuronSplit> of(SpikeTrains trains) {
    List<NeuronSplit> splits = new ArrayList<>();
    for (int k = 0; k < trains.count(); k++) {
      List<Spike> all = trains.of(k);
      List<Spike> inliers = trains.inliers(k);
      if (inliers.size() >= 2 * NeuronIsolation.FEWEST) {
        splits.add(
            new NeuronSplit(trains, all, all.stream().mapToDouble(s -> s.amplitude).toArray()));
        double[][] misfits =
            inliers.stream()
                .map(s -> s.cut(trains.residual(), trains.size))
                .toArray(double[][]::new);
        splits.add(new NeuronSplit(trains, inliers, firstComponent(misfits)));
      }
    }
    splits.sort(Comparator.comparingDouble(split -> -split.gain));
    return splits;
  }

  /**
   * Each row's part of the rows' first principal component. A long row, which holds another spike,
   * counts no more than a usual one.
   */
  private static double[] firstComponent(double[][] rows) {
    double[] squares = Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).toArray();
    double usual = Robust.median(squares) + 1e-12;
    double[] axis = new double[rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      Vectors.addScaled(axis, Math.sin(1 + i) / Math.sqrt(Math.max(usual, squares[i])), rows[i]);
    }
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] next = new double[axis.length];
      for (int i = 0; i < rows.length; i++) {
        Vectors.addScaled(next, Vectors.dot(rows[i], axis) / Math.max(usual, squares[i]), rows[i]);
      }
      double norm = Math.sqrt(Vectors.dot(next, next));
      Arrays.setAll(axis, i -> norm > 0 ? next[i] / norm : 0);
    }
    return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, axis)).toArray();
  }

  /** Cuts where the likelihood is best: Kittler and Illingworth's rule, with one variance. */
  private NeuronSplit(SpikeTrains trains, List<Spike> spikes, double[] places) {
    this.trains = trains;
    neuron = spikes.get(0).neuron;
    int n = places.length;
    List<Integer> order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> places[i]))
            .collect(Collectors.toList());
    double mean = Arrays.stream(places).average().orElse(0);
    double total = Arrays.stream(places).map(v -> (v - mean) * (v - mean)).sum();
    double best = Double.NEGATIVE_INFINITY;
    int cut = n / 2;
    double sum = 0;
    for (int below = 1; below <= n - NeuronIsolation.FEWEST; below++) {
      sum += places[order.get(below - 1)] - mean;
      double share = (double) below / n;
      // Noise alone leaves a variance of 1.
      double within = Math.max(n, total - sum * sum / (below * (1 - share)));
      double labels = -2 * (share * Math.log(share) + (1 - share) * Math.log(1 - share));
      double here = n * (Math.log(Math.max(n, total) / within) - labels);
      if (below >= NeuronIsolation.FEWEST && here > best) {
        best = here;
        cut = below;
      }
    }
    gain = best;
    order.subList(cut, n).forEach(i -> leaving.add(spikes.get(i)));
  }

  /** With one more neuron, whose waveform is still the old one's. */
  SpikeTrains applied() {
    List<Spike> staying = new ArrayList<>(trains.spikes);
    staying.removeAll(new HashSet<>(leaving));
    return trains.withSpikes(staying).plus(trains.waveforms[neuron], leaving);
  }
}
