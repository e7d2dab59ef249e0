package org.sasd.traces;

import java.util.Arrays;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * The correlation of a recording with each neuron's waveform at every time, while spikes are taken
 * off it. A template is a waveform at one phase, scaled to unit norm.
 */
final class TemplateBank {
  /** The times of the spikes that reach into the recording, from the first up to the end. */
  final int first;

  final int end;

  /** Of a template, in samples. */
  private final int length;

  /** By neuron, and time from {@link #first} on. */
  private final float[][] correlations;

  /** By a template's neuron and phase, another neuron, and that one's delay plus the length. */
  private final float[][][][] overlaps;

  /** By neuron and phase, before the scaling. */
  private final double[][] norms;

  TemplateBank(SpikeTrains trains, Progress progress) {
    int count = trains.count();
    length = trains.size + Spike.TAPS - 1;
    first = -length * Spike.PHASES;
    end = trains.data.length * Spike.PHASES;
    norms = new double[count][Spike.PHASES];
    double[][][][] templates = new double[count][Spike.PHASES][][];
    for (int k = 0; k < count; k++) {
      for (int phase = 0; phase < Spike.PHASES; phase++) {
        double[][] delayed = delayed(trains.waveforms[k], phase);
        double norm = Math.max(1e-9, Math.sqrt(Vectors.dot(delayed, delayed)));
        Arrays.stream(delayed).forEach(channel -> Arrays.setAll(channel, i -> channel[i] / norm));
        norms[k][phase] = norm;
        templates[k][phase] = delayed;
      }
    }
    correlations =
        Workers.map(
                count,
                k -> correlate(trains.data.values, 0, trains.waveforms[k], norms[k], progress))
            .toArray(new float[0][]);
    overlaps = new float[count][Spike.PHASES][count][];
    for (int k = 0; k < count; k++) {
      for (int phase = 0; phase < Spike.PHASES; phase++) {
        for (int l = 0; l < count; l++) {
          overlaps[k][phase][l] =
              correlate(templates[k][phase], -Spike.LEAD, trains.waveforms[l], norms[l], progress);
        }
      }
    }
  }

  /** From {@link Spike#LEAD} samples early on. */
  private double[][] delayed(double[][] waveform, int phase) {
    double[][] delayed = new double[waveform.length][length];
    for (int c = 0; c < waveform.length; c++) {
      for (int tap = 0; tap < Spike.TAPS; tap++) {
        for (int i = 0; i < waveform[c].length; i++) {
          delayed[c][i + tap] += Spike.weight(phase, tap) * waveform[c][i];
        }
      }
    }
    return delayed;
  }

  /** At each time from {@link #first} on, of a signal that begins at the sample {@code start}. */
  private float[] correlate(
      double[][] signal, int start, double[][] waveform, double[] itsNorms, Progress progress) {
    int samples = signal[0].length + length;
    // Entry s is for a waveform that begins at the sample s - length - LEAD.
    double[] whole = new double[samples + Spike.TAPS];
    for (int c = 0; c < signal.length; c++) {
      progress.checkCancelled();
      double[] padded = new double[whole.length + waveform[c].length];
      for (int t = 0; t < signal[c].length; t++) {
        padded[t + start + length + Spike.LEAD] = Double.isNaN(signal[c][t]) ? 0 : signal[c][t];
      }
      addCorrelation(padded, waveform[c], whole);
    }
    float[] fine = new float[samples * Spike.PHASES];
    for (int phase = 0; phase < Spike.PHASES; phase++) {
      double[] taps = new double[Spike.TAPS];
      for (int tap = 0; tap < taps.length; tap++) {
        taps[tap] = Spike.weight(phase, tap) / itsNorms[phase];
      }
      double[] delayed = new double[samples];
      addCorrelation(whole, taps, delayed);
      for (int s = 0; s < samples; s++) {
        fine[s * Spike.PHASES + phase] = (float) delayed[s];
      }
    }
    return fine;
  }

  /** In blocks that stay in the cache, and with one index, so that the JIT vectorises it. */
  private static void addCorrelation(double[] signal, double[] kernel, double[] out) {
    double[] window = new double[Math.min(1024, out.length)];
    double[] sums = new double[window.length];
    for (int from = 0; from < out.length; from += window.length) {
      int count = Math.min(window.length, out.length - from);
      System.arraycopy(out, from, sums, 0, count);
      for (int i = 0; i < kernel.length; i++) {
        System.arraycopy(signal, from + i, window, 0, count);
        Vectors.addScaled(sums, kernel[i], window);
      }
      System.arraycopy(sums, 0, out, from, count);
    }
  }

  double correlation(int neuron, int time) {
    return correlations[neuron][time - first];
  }

  /** The inner product of a spike's template with another. */
  double overlap(Spike spike, int neuron, int time) {
    float[] row = overlaps[spike.neuron][spike.phase()][neuron];
    int at = time - first - (spike.time - spike.phase());
    return at >= 0 && at < row.length ? row[at] : 0;
  }

  /** Takes a multiple of a spike's template off the recording. */
  void subtract(Spike spike, double amplitude) {
    int offset = spike.time - spike.phase();
    for (int k = 0; k < correlations.length; k++) {
      float[] row = overlaps[spike.neuron][spike.phase()][k];
      float[] target = correlations[k];
      float factor = (float) amplitude;
      for (int i = Math.max(0, -offset), last = Math.min(row.length, target.length - offset);
          i < last;
          i++) {
        target[offset + i] -= factor * row[i];
      }
    }
  }

  /** A spike whose amplitude is its template's, with that of its waveform. */
  Spike onWaveform(Spike spike) {
    return spike.withAmplitude(spike.amplitude / norms[spike.neuron][spike.phase()]);
  }
}
