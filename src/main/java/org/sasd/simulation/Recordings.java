package org.sasd.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.preprocessing.Sampling;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** Simulates traces. An event's place is the first sample of its kernel. */
public final class Recordings {
  private Recordings() {}

  /**
   * A calcium trace on a baseline of 1, as in the paper: each spike adds a transient of unit norm.
   *
   * @param rise the time constant of the rise in samples; 0 for an AR(1) transient
   * @param rate spikes per sample
   */
  public static Simulation calcium(
      int samples, double rise, double decay, double rate, double noise, long seed) {
    Motifs kernel =
        kernels(
            1,
            (int) Math.ceil(5 * decay),
            (k, t) -> Math.exp(-t / decay) - (rise > 0 ? Math.exp(-t / rise) : 0));
    return record(samples, kernel, rate, 0, 1, noise, seed);
  }

  /**
   * An electrode's trace of several neurons, whose waveforms have unit norm and 48 samples.
   *
   * @param rate spikes per sample and neuron
   */
  public static Simulation spikes(int samples, int neurons, double rate, double noise, long seed) {
    Motifs waveforms =
        kernels(
            neurons,
            48,
            (k, t) ->
                -bump(t, 16, 1.6 + 0.9 * k)
                    + (k % 2 == 0 ? 0.55 : 0.25) * bump(t, 23 + 2 * k, 3 + k)
                    + (k % 3 == 2 ? 0.6 : 0) * bump(t, 9, 2));
    return record(samples, waveforms, rate, 0.05, 0, noise, seed);
  }

  private static double bump(double t, double centre, double width) {
    return Math.exp(-0.5 * Math.pow((t - centre) / width, 2));
  }

  private static Motifs kernels(int count, int length, DoubleBinaryOperator shape) {
    float[] values = new float[count * length];
    for (int k = 0; k < count; k++) {
      for (int t = 0; t < length; t++) {
        values[k * length + t] = (float) shape.applyAsDouble(k, t);
      }
    }
    return Motifs.of(ArrayImgs.floats(values, length, 1, count), 1);
  }

  private static Simulation record(
      int samples,
      Motifs kernels,
      double rate,
      double spread,
      double baseline,
      double noise,
      long seed) {
    Random random = Sampling.random(seed);
    float[] trace = new float[samples];
    List<Occurrence> truth = new ArrayList<>();
    for (int t = 0; t < samples; t++) {
      trace[t] += (float) (baseline + noise * random.nextGaussian());
      for (int k = 0; k < kernels.count(); k++) {
        if (random.nextDouble() < rate) {
          double amplitude = 1 + spread * random.nextGaussian();
          float[] kernel = kernels.get(k);
          for (int i = 0; i < kernel.length && t + i < samples; i++) {
            trace[t + i] += (float) (amplitude * kernel[i]);
          }
          truth.add(new Occurrence(0, k, t + 0.5, 0.5, amplitude, amplitude / noise));
        }
      }
    }
    return new Simulation(samples, 1, 1, frame -> trace.clone(), kernels, truth);
  }
}
