package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.SolverSettings;

/**
 * Learns each neuron's waveform, and gives each spike to one neuron.
 *
 * <p>The Bilinear Lasso finds the spikes, but may write a waveform as a mix of similar ones. So its
 * kernels are only one start, and clusters of the spikes that it found are others. From each start,
 * {@link SpikePursuit} alternates with least squares for the waveforms.
 */
final class SpikeSorter {
  private static final int CLUSTERED_STARTS = 3;
  private static final int TRIAL_ROUNDS = 3;
  private static final int MOST_ROUNDS = 10;

  private final Recording data;
  private final TraceSettings settings;
  private final int size;

  SpikeSorter(Recording data, TraceSettings settings, int size) {
    this.data = data;
    this.settings = settings;
    this.size = size;
  }

  KernelModel sort(Progress progress) {
    SolverSettings solver =
        SolverSettings.forSize(size, 1)
            .withCount(settings.count)
            .withStarts(2)
            .withSeed(settings.seed);
    KernelModel lasso =
        KernelModel.of(data, Recording.solve(data.values, solver, progress.part(0, 0.6)));
    progress.report(0.6, "Sorting spikes");
    Snippets snippets = new Snippets(lasso);
    List<KernelModel> tried =
        Workers.map(
            1 + CLUSTERED_STARTS,
            i -> {
              Random random = new Random(31 * settings.seed + i);
              KernelModel start = i == 0 ? lasso : snippets.clustered(random, progress);
              return refined(start, TRIAL_ROUNDS, progress);
            });
    progress.report(0.9, "Refining");
    KernelModel best = tried.stream().min(Comparator.comparingDouble(KernelModel::cost)).get();
    return largestFirst(refined(best, MOST_ROUNDS, progress));
  }

  private KernelModel refined(KernelModel start, int rounds, Progress progress) {
    KernelModel model = start;
    double cost = Double.POSITIVE_INFINITY;
    boolean settled = false;
    for (int round = 0; round < rounds && !settled; round++) {
      model = new SpikePursuit(framed(model), settings.threshold, progress).run();
      KernelFit.refit(model, 4, progress);
      double previous = cost;
      cost = model.cost();
      settled = cost > previous - 1 - 0.1 * model.events.size();
    }
    model.converged = settled;
    return model;
  }

  /** A spike's tail is longer than its lead, so its peak belongs a third of the way in. */
  private KernelModel framed(KernelModel model) {
    int[] from = new int[settings.count];
    for (int k = 0; k < from.length; k++) {
      int off = model.peak(k) - size / 3;
      // Two phases of equal height must not make the window jump to and fro.
      from[k] = Math.abs(off) > size / 8 ? off : 0;
    }
    return model.reframed(from, size);
  }

  private KernelModel largestFirst(KernelModel model) {
    double[] amplitudes = new double[settings.count];
    List<Integer> order = new ArrayList<>();
    for (int k = 0; k < amplitudes.length; k++) {
      amplitudes[k] = SpikePursuit.usualAmplitude(model, k);
      order.add(k);
    }
    order.sort(Comparator.comparingDouble(k -> -amplitudes[k]));
    KernelModel sorted = new KernelModel(data, settings.count, size);
    Arrays.setAll(sorted.kernels, k -> model.kernels[order.get(k)]);
    for (Event spike : model.events) {
      sorted.events.add(
          new Event(
              order.indexOf(spike.kernel), spike.sample, spike.amplitude, spike.signalToNoise));
    }
    sorted.activations.addAll(sorted.events);
    sorted.converged = model.converged;
    return sorted;
  }
}
