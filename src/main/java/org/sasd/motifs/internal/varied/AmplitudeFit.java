package org.sasd.motifs.internal.varied;

import java.util.Arrays;
import java.util.List;
import org.sasd.motifs.internal.base.SampledMotif;
import org.sasd.solver.Occurrence;

/**
 * The least-squares amplitudes of occurrences in one channel, each on a level of its own.
 * Neighbours share their pixels by Gauss-Seidel sweeps. Not thread-safe.
 */
public final class AmplitudeFit {
  private static final int SWEEPS = 3;

  private final List<SampledMotif> motifs;
  private final float[][] residual;
  private final int width;

  /** The pixels under one occurrence, slice after slice, and its values there. */
  private int[] pixels = new int[64];

  private float[] values = new float[64];
  private final int[] sliceEnds;
  private int count;

  /** The slices, which may hold NaN, become the residual. */
  public AmplitudeFit(List<SampledMotif> motifs, float[][] slices, int width) {
    this.motifs = motifs;
    residual = slices;
    this.width = width;
    sliceEnds = new int[slices.length];
  }

  /** Takes the occurrences off the residual, and returns their amplitudes. */
  public double[] subtract(List<Occurrence> occurrences) {
    double[] amplitudes = new double[occurrences.size()];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < amplitudes.length; i++) {
        double step = amplitude(occurrences.get(i));
        amplitudes[i] += step;
        for (int z = 0, at = 0; z < residual.length; z++) {
          for (; at < sliceEnds[z]; at++) {
            residual[z][pixels[at]] -= (float) (step * values[at]);
          }
        }
      }
    }
    return amplitudes;
  }

  /** That of one more occurrence in the residual, which stays as it is. */
  public double amplitude(Occurrence o) {
    count = 0;
    for (int z = 0; z < residual.length; z++) {
      float[] slice = residual[z];
      motifs
          .get(o.motif())
          .visit(o, z, width, slice.length / width, (at, value) -> add(slice, at, value));
      sliceEnds[z] = count;
    }
    double mean = 0;
    for (int at = 0; at < count; at++) {
      mean += values[at] / count;
    }
    double products = 0;
    double squares = 0;
    for (int z = 0, at = 0; z < residual.length; z++) {
      for (; at < sliceEnds[z]; at++) {
        products += (values[at] - mean) * residual[z][pixels[at]];
        squares += (values[at] - mean) * (values[at] - mean);
      }
    }
    return squares > 0 ? products / squares : 0;
  }

  private void add(float[] slice, int at, double value) {
    if (!Float.isNaN(slice[at])) {
      if (count == pixels.length) {
        pixels = Arrays.copyOf(pixels, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      pixels[count] = at;
      values[count++] = (float) value;
    }
  }
}
