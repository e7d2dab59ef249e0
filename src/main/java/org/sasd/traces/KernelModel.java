package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Robust;
import org.sasd.solver.Activations;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Solution;
import org.sasd.traces.TraceFit.Draft;

/**
 * Free kernels and their activations in a recording. A place is that of a kernel's first sample.
 */
final class KernelModel {
  final Recording data;
  final int size;

  /** By kernel, channel and sample. */
  final double[][][] kernels;

  /** The nonzero activations, and the events: an event between samples activates several. */
  final List<Event> activations = new ArrayList<>();

  final List<Event> events = new ArrayList<>();
  boolean converged = true;

  /** See {@link TraceFit#warning}. */
  String warning = "";

  KernelModel(Recording data, int count, int size) {
    this.data = data;
    this.size = size;
    kernels = new double[count][data.values.length][size];
  }

  static KernelModel of(Recording data, Solution solution) {
    int size = solution.motifs().width();
    KernelModel model = new KernelModel(data, solution.motifs().count(), size);
    for (int k = 0; k < model.kernels.length; k++) {
      float[] motif = solution.motifs().get(k);
      for (int i = 0; i < motif.length; i++) {
        model.kernels[k][i / size][i % size] = motif[i];
      }
    }
    Activations found = solution.activations(0);
    for (int i = 0; i < found.size(); i++) {
      model.activations.add(
          new Event(found.motif(i), found.x(i) - size / 2, found.amplitude(i), 0));
    }
    for (Occurrence one : solution.occurrences()) {
      int sample = (int) Math.floor(one.x()) - size / 2;
      model.events.add(new Event(one.motif(), sample, one.amplitude(), one.signalToNoise()));
    }
    model.converged = solution.converged();
    return model;
  }

  /**
   * The same in another window, which for kernel k starts at its present sample {@code from[k]}.
   */
  KernelModel reframed(int[] from, int newSize) {
    KernelModel model = new KernelModel(data, kernels.length, newSize);
    for (int k = 0; k < kernels.length; k++) {
      for (int c = 0; c < data.values.length; c++) {
        for (int i = Math.max(0, -from[k]); i < Math.min(newSize, size - from[k]); i++) {
          model.kernels[k][c][i] = kernels[k][c][from[k] + i];
        }
      }
    }
    activations.forEach(entry -> model.activations.add(entry.moved(from[entry.kernel])));
    events.forEach(event -> model.events.add(event.moved(from[event.kernel])));
    model.converged = converged;
    model.normalise();
    return model;
  }

  /** Cut to the windows that hold the most energy. */
  KernelModel cropped(int newSize) {
    int[] from = new int[kernels.length];
    for (int k = 0; k < from.length; k++) {
      double gained = 0;
      double most = 0;
      for (int start = 1; start + newSize <= size; start++) {
        for (double[] channel : kernels[k]) {
          gained += Math.pow(channel[start + newSize - 1], 2) - Math.pow(channel[start - 1], 2);
        }
        if (gained > most) {
          most = gained;
          from[k] = start;
        }
      }
    }
    return reframed(from, newSize);
  }

  /** Moves each kernel's norm into its amplitudes. */
  void normalise() {
    double[] norms = new double[kernels.length];
    for (int k = 0; k < norms.length; k++) {
      double norm = Math.sqrt(Vectors.dot(kernels[k], kernels[k]));
      norms[k] = norm;
      for (double[] channel : kernels[k]) {
        Arrays.setAll(channel, i -> norm > 0 ? channel[i] / norm : 0);
      }
    }
    activations.replaceAll(entry -> entry.scaled(norms[entry.kernel]));
    events.replaceAll(event -> event.scaled(norms[event.kernel]));
  }

  /** Where a kernel is largest in magnitude, in any channel. */
  int peak(int kernel) {
    int peak = 0;
    double largest = 0;
    for (double[] channel : kernels[kernel]) {
      for (int i = 0; i < size; i++) {
        if (Math.abs(channel[i]) > largest) {
          largest = Math.abs(channel[i]);
          peak = i;
        }
      }
    }
    return peak;
  }

  /**
   * For {@link #reframed}. A spike's tail is longer than its lead, so it peaks a third of the way
   * in.
   */
  int[] shiftsToPeaks() {
    int[] shifts = new int[kernels.length];
    for (int k = 0; k < shifts.length; k++) {
      int off = peak(k) - size / 3;
      // Two phases of equal height must not make the window jump to and fro.
      shifts[k] = Math.abs(off) > size / 8 ? off : 0;
    }
    return shifts;
  }

  /** The median of a kernel's events; 0 if it has none. */
  double usualAmplitude(int kernel) {
    double median =
        Robust.median(
            events.stream()
                .filter(event -> event.kernel == kernel)
                .mapToDouble(Event::amplitude)
                .toArray());
    return Double.isNaN(median) ? 0 : median;
  }

  /** Each kernel's own array for one channel. */
  double[][] kernelsIn(int channel) {
    return Arrays.stream(kernels).map(kernel -> kernel[channel]).toArray(double[][]::new);
  }

  /** The activations convolved with one channel's kernels. */
  double[] signal(double[][] shapes) {
    double[] signal = new double[data.length];
    for (Event entry : activations) {
      double[] shape = shapes[entry.kernel];
      for (int i = 0; i < size; i++) {
        int t = data.index(entry.sample + i);
        if (t >= 0) {
          signal[t] += entry.amplitude * shape[i];
        }
      }
    }
    return signal;
  }

  /** The data less the model and a bias; 0 in gaps. */
  double[][] residual() {
    double[][] residual = new double[data.values.length][];
    for (int c = 0; c < residual.length; c++) {
      residual[c] = signal(kernelsIn(c));
      for (int t = 0; t < data.length; t++) {
        residual[c][t] = data.values[c][t] - residual[c][t];
      }
      level(residual[c]);
    }
    return residual;
  }

  /** Zeroes the gaps, and takes off the mean of the rest, which it returns. */
  double level(double[] channel) {
    double sum = 0;
    for (int t = 0; t < channel.length; t++) {
      sum += Double.isNaN(data.values[0][t]) ? 0 : channel[t];
    }
    double mean = sum / data.known;
    for (int t = 0; t < channel.length; t++) {
      channel[t] = Double.isNaN(data.values[0][t]) ? 0 : channel[t] - mean;
    }
    return mean;
  }

  /** The Bayesian information criterion: of two models, the lower is the better. */
  double cost() {
    double[][] residual = residual();
    double values = (double) data.known * residual.length;
    return values * Math.log(Vectors.dot(residual, residual) / values + 1e-12)
        + 3 * activations.size() * Math.log(values);
  }

  List<TraceFit> fits() {
    int[] origins = new int[kernels.length];
    Arrays.setAll(origins, this::peak);
    List<Draft> drafts = drafts(origins);
    List<TraceFit> fits = new ArrayList<>();
    for (int i = 0; i < drafts.size(); i++) {
      fits.add(new TraceFit(data.traces.get(i), drafts.get(i)));
    }
    return fits;
  }

  /** One for each trace. */
  List<Draft> drafts(int[] origins) {
    List<Draft> drafts = new ArrayList<>();
    for (int c = 0; c < data.values.length; c++) {
      int channel = c;
      double[] signal = signal(kernelsIn(c));
      double[] rest = new double[data.length];
      Arrays.setAll(rest, t -> data.values[channel][t] - signal[t]);
      double bias = level(rest);
      double[][] shapes = kernelsIn(c);
      for (int i = 0; i < data.traces.size(); i++) {
        if (data.channelOf(i) == c) {
          int start = data.starts[i];
          double[] baseline = Arrays.stream(data.baselines[i]).map(v -> v + bias).toArray();
          double[] fitted = new double[baseline.length];
          Arrays.setAll(fitted, t -> baseline[t] + signal[start + t]);
          Draft draft = new Draft(shapes, baseline, fitted);
          System.arraycopy(origins, 0, draft.origins, 0, origins.length);
          place(activations, i, origins, draft.activations);
          place(events, i, origins, draft.events);
          draft.converged = converged;
          draft.warning = data.values.length > 1 && i > 0 ? "" : warning;
          drafts.add(draft);
        }
      }
    }
    return drafts;
  }

  private void place(List<Event> all, int trace, int[] origins, List<Event> placed) {
    int length = data.values.length > 1 ? data.length : data.baselines[trace].length;
    for (Event event : all) {
      int sample = data.index(event.sample + origins[event.kernel]) - data.starts[trace];
      if (sample >= 0 && sample < length) {
        placed.add(event.moved(sample - event.sample));
      }
    }
  }
}
