package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/**
 * Finds the spikes of known waveforms: greedily at first, and then by replacing each few that
 * overlap with the best none, one or two.
 *
 * <p>A spike costs a fixed penalty, and more the farther it is from its neuron's usual amplitude.
 * That keeps a large spike from being read as two small ones of other neurons.
 */
final class SpikePursuit {
  private static final double THRESHOLD = 4.5;

  /** A neuron's amplitudes are taken to vary by at least this share. */
  private static final double LEAST_SPREAD = 0.1;

  private static final int PASSES = 3;
  private static final int LARGEST_GROUP = 4;

  /** How many places are tried in pairs, around each spike. */
  private static final int CANDIDATES = 40;

  private final KernelModel model;
  private final Progress progress;
  private final int count;
  private final int size;
  private final int places;

  /** By kernel and place: the residual's correlation. Place p is the sample p - size. */
  private final double[][] correlations;

  /** By two kernels, and the second's delay plus the size. */
  private final double[][][] overlaps;

  private final double[] usual;
  private final double[] noise;

  /** The weight of the usual amplitude, against 1 for the measured one. */
  private final double[] stiffness;

  private final double[] penalty;
  private List<Event> spikes = new ArrayList<>();

  SpikePursuit(KernelModel model, double threshold, Progress progress) {
    this.model = model;
    this.progress = progress;
    count = model.kernels.length;
    size = model.size;
    places = model.data.length + size;
    correlations = new double[count][];
    overlaps = new double[count][count][];
    usual = new double[count];
    noise = new double[count];
    stiffness = new double[count];
    penalty = new double[count];
    double[][] residual = model.residual();
    for (int k = 0; k < count; k++) {
      correlations[k] = correlate(residual, model.kernels[k]);
      for (int l = 0; l < count; l++) {
        overlaps[k][l] = correlate(model.kernels[k], model.kernels[l]);
      }
      noise[k] = deviation(correlations[k]);
      usual[k] = usualAmplitude(model, k);
      double spread = Math.max(LEAST_SPREAD * usual[k], Robust.deviation(amplitudes(model, k)));
      stiffness[k] = spread > 0 ? Math.pow(noise[k] / spread, 2) : 0;
      penalty[k] = Math.pow((threshold > 0 ? threshold : THRESHOLD) * noise[k], 2);
    }
    model.activations.forEach(entry -> subtract(entry.moved(size), -1));
  }

  private static double[] amplitudes(KernelModel model, int kernel) {
    return model.events.stream()
        .filter(event -> event.kernel == kernel)
        .mapToDouble(Event::amplitude)
        .toArray();
  }

  static double usualAmplitude(KernelModel model, int kernel) {
    double median = Robust.median(amplitudes(model, kernel));
    return Double.isNaN(median) ? 0 : median;
  }

  private double[] correlate(double[][] signal, double[][] kernel) {
    double[] sums = new double[signal[0].length + size];
    for (int c = 0; c < signal.length; c++) {
      progress.checkCancelled();
      for (int i = 0; i < size; i++) {
        double weight = kernel[c][i];
        double[] values = signal[c];
        for (int t = 0, shift = size - i; t < values.length; t++) {
          sums[t + shift] += weight * values[t];
        }
      }
    }
    return sums;
  }

  private double deviation(double[] correlation) {
    int stride = places / 5000 | 1;
    double[] sample = new double[model.data.length / stride];
    Arrays.setAll(
        sample,
        i ->
            Double.isNaN(model.data.values[0][i * stride])
                ? Double.NaN
                : correlation[i * stride + size / 2]);
    double deviation = Robust.deviation(sample);
    return deviation > 0.05 ? deviation : 0.05;
  }

  /** A model with the same waveforms and new spikes. */
  KernelModel run() {
    for (int pass = 0; pass < PASSES; pass++) {
      addPeaks();
      for (int group = 1; group <= LARGEST_GROUP; group++) {
        revise(group);
      }
    }
    KernelModel found = new KernelModel(model.data, count, size);
    System.arraycopy(model.kernels, 0, found.kernels, 0, count);
    for (Event spike : spikes) {
      // The pull towards the usual amplitude served the choice; the amplitude given is measured.
      int k = spike.kernel;
      double amplitude = Math.max(0, spike.amplitude + correlations[k][spike.sample]);
      subtract(new Event(k, spike.sample, amplitude - spike.amplitude, 0), 1);
      found.events.add(new Event(k, spike.sample - size, amplitude, amplitude / noise[k]));
    }
    found.events.removeIf(spike -> spike.amplitude == 0);
    found.activations.addAll(found.events);
    return found;
  }

  private void subtract(Event spike, double sign) {
    int first = spike.sample - size;
    for (int k = 0; k < count; k++) {
      double[] overlap = overlaps[spike.kernel][k];
      for (int i = Math.max(0, -first); i < Math.min(2 * size, places - first); i++) {
        correlations[k][first + i] -= sign * spike.amplitude * overlap[i];
      }
    }
  }

  private double pull(int kernel, int place) {
    return correlations[kernel][place] + stiffness[kernel] * usual[kernel];
  }

  private double fixedCost(int kernel) {
    return penalty[kernel] + stiffness[kernel] * usual[kernel] * usual[kernel];
  }

  /** By how much one more spike would lower the cost. */
  private double gain(int kernel, int place) {
    double pull = Math.max(0, pull(kernel, place));
    return pull * pull / (1 + stiffness[kernel]) - fixedCost(kernel);
  }

  private Event single(int kernel, int place) {
    return new Event(kernel, place, pull(kernel, place) / (1 + stiffness[kernel]), 0);
  }

  private void addPeaks() {
    List<Event> peaks = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] row = correlations[k];
      for (int p = 1; p < places - 1; p++) {
        if (gain(k, p) > 0 && row[p] > row[p - 1] && row[p] >= row[p + 1]) {
          peaks.add(single(k, p));
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -gain(peak.kernel, peak.sample)));
    for (Event peak : peaks) {
      progress.checkCancelled();
      if (gain(peak.kernel, peak.sample) > 0) {
        Event spike = single(peak.kernel, peak.sample);
        subtract(spike, 1);
        spikes.add(spike);
      }
    }
  }

  /** Takes out each run of so many overlapping spikes, and puts in what fits best. */
  private void revise(int group) {
    spikes.sort(Comparator.comparingInt(Event::sample));
    List<Event> done = new ArrayList<>();
    for (Event spike : spikes) {
      progress.checkCancelled();
      done.add(spike);
      int first = done.size() - group;
      if (first >= 0 && spike.sample - done.get(first).sample < size / 2) {
        List<Event> run = done.subList(first, done.size());
        double worth = 0;
        for (Event one : run) {
          subtract(one, -1);
          int k = one.kernel;
          double a = one.amplitude;
          worth += a * (2 * pull(k, one.sample) - a * (1 + stiffness[k])) - fixedCost(k);
        }
        List<Event> best = bestNear(new ArrayList<>(run), worth);
        best.forEach(one -> subtract(one, 1));
        run.clear();
        done.addAll(best);
      }
    }
    spikes = done;
  }

  /**
   * The best none, one or two spikes, unless the old ones, which gain {@code worth}, are better.
   */
  private List<Event> bestNear(List<Event> old, double worth) {
    List<Event> candidates = new ArrayList<>();
    int reach = 1 + size / 8;
    int from = Math.max(0, old.stream().mapToInt(Event::sample).min().orElse(0) - reach);
    int to = Math.min(places - 1, old.stream().mapToInt(Event::sample).max().orElse(0) + reach);
    for (int k = 0; k < count; k++) {
      for (int p = from; p <= to; p++) {
        candidates.add(single(k, p));
      }
    }
    candidates.sort(Comparator.comparingDouble(one -> -gain(one.kernel, one.sample)));
    Event top = candidates.get(0);
    double most = Math.max(0, gain(top.kernel, top.sample));
    List<Event> best = most > 0 ? Arrays.asList(top) : Arrays.asList();
    for (int i = 0; i < Math.min(CANDIDATES, candidates.size()); i++) {
      int k = candidates.get(i).kernel;
      int p = candidates.get(i).sample;
      double pullK = pull(k, p);
      double weightK = 1 + stiffness[k];
      for (int l = 0; l < count; l++) {
        double weightL = 1 + stiffness[l];
        double cost = fixedCost(k) + fixedCost(l);
        for (int q = from; q <= to; q++) {
          double overlap = Math.abs(q - p) < size ? overlaps[k][l][q - p + size] : 0;
          double inverse = 1 / (weightK * weightL - overlap * overlap + 1e-9);
          double a = (weightL * pullK - overlap * pull(l, q)) * inverse;
          double b = (weightK * pull(l, q) - overlap * pullK) * inverse;
          double gain = a * pullK + b * pull(l, q) - cost;
          // A neuron that fires between two samples has not fired twice.
          if (gain > most && a > 0 && b > 0 && (k != l || Math.abs(q - p) > 2)) {
            most = gain;
            best = Arrays.asList(new Event(k, p, a, 0), new Event(l, q, b, 0));
            best.sort(Comparator.comparingInt(Event::sample));
          }
        }
      }
    }
    return most > worth ? best : old;
  }
}
