package org.sasd.traces;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/**
 * Makes an electrode's noise white, of deviation 1, and independent between channels. Each value
 * becomes its error of prediction from those before it, by an autoregressive model of the stretches
 * without spikes.
 */
final class NoiseWhitener {
  /** A value beyond so many deviations may be a spike's. */
  private static final double SPIKE = 4;

  /** No frequency counts as quieter than this share of the steps from sample to sample. */
  private static final double LEAST_POWER = 0.005;

  /** The windows that a covariance needs for each of their values, and the most that it takes. */
  private static final int WINDOWS_PER_VALUE = 30;

  private static final int MOST_WINDOWS = 40_000;
  private static final int MOST_LAGS = 16;

  private final Recording data;
  private final int size;
  private final int channels;
  private final Progress progress;

  private NoiseWhitener(Recording data, int size, Progress progress) {
    this.data = data;
    this.size = size;
    this.progress = progress;
    channels = data.values.length;
  }

  /** For spikes of {@code size} samples. */
  static Recording whiten(Recording data, int size, Progress progress) {
    NoiseWhitener whitener = new NoiseWhitener(data, size, progress);
    BitSet spikes = whitener.spikesIn(data.values);
    // Spikes that ride on slow waves show only once these are gone.
    spikes.or(whitener.spikesIn(whitener.whitened(spikes)));
    return data.withValues(whitener.whitened(spikes));
  }

  private BitSet spikesIn(double[][] values) {
    BitSet spikes = new BitSet();
    for (double[] channel : values) {
      double limit = SPIKE * Robust.deviation(channel);
      for (int t = 0; t < channel.length; t++) {
        if (Math.abs(channel[t]) > limit) {
          spikes.set(Math.max(0, t - size / 3), t + 2 * size / 3);
        }
      }
    }
    return spikes;
  }

  private double[][] whitened(BitSet spikes) {
    int lags = Math.min(MOST_LAGS, size / 6);
    int[] starts = quietWindows(spikes, lags + 1);
    while (lags > 0 && starts.length < WINDOWS_PER_VALUE * channels * (lags + 1)) {
      lags /= 2;
      starts = quietWindows(spikes, lags + 1);
    }
    if (starts.length < WINDOWS_PER_VALUE * channels) {
      starts = quietWindows(new BitSet(), 1);
    }
    RealMatrix root = new CholeskyDecomposition(covariance(starts, lags + 1), 1e-9, 0).getL();
    return filtered(MatrixUtils.inverse(root).getData(), lags);
  }

  /** Where windows of a length start that hold neither a spike nor a gap. */
  private int[] quietWindows(BitSet spikes, int length) {
    IntStream.Builder quiet = IntStream.builder();
    for (int t = 0, run = 0; t < data.length; t++) {
      run = spikes.get(t) || data.isGap(t) ? 0 : run + 1;
      if (run >= length) {
        quiet.add(t + 1 - length);
      }
    }
    return quiet.build().toArray();
  }

  /** Of the values in a window, by sample and then channel. */
  private RealMatrix covariance(int[] starts, int length) {
    double[][] sums = new double[length * channels][length * channels];
    double[] window = new double[sums.length];
    int count = Math.min(starts.length, MOST_WINDOWS);
    for (int w = 0; w < count; w++) {
      progress.checkCancelled();
      read(starts[(int) ((long) w * starts.length / count)], length, window);
      for (int i = 0; i < sums.length; i++) {
        Vectors.addScaled(sums[i], window[i] / count, window);
      }
    }
    double[] least = Arrays.stream(data.values).mapToDouble(NoiseWhitener::leastPower).toArray();
    for (int i = 0; i < sums.length; i++) {
      sums[i][i] += least[i % channels] + 1e-9 * sums[i][i];
      for (int j = 0; j < i; j++) {
        sums[i][j] = sums[j][i];
      }
    }
    return MatrixUtils.createRealMatrix(sums);
  }

  private static double leastPower(double[] channel) {
    double steps =
        IntStream.range(1, channel.length)
            .mapToDouble(t -> Math.pow(channel[t] - channel[t - 1], 2))
            .filter(Double::isFinite)
            .average()
            .orElse(1);
    return LEAST_POWER * steps + 1e-12;
  }

  private void read(int start, int length, double[] window) {
    for (int c = 0; c < channels; c++) {
      for (int i = 0; i < length; i++) {
        window[i * channels + c] = data.values[c][start + i];
      }
    }
  }

  /** The earlier rows of the inverse root serve the samples that have fewer before them. */
  private double[][] filtered(double[][] inverseRoot, int lags) {
    double[][] white = new double[channels][data.length];
    double[] window = new double[inverseRoot.length];
    for (int t = 0, run = 0; t < data.length; t++) {
      progress.checkCancelled();
      run = data.isGap(t) ? 0 : Math.min(run, lags) + 1;
      read(t + 1 - run, run, window);
      for (int c = 0; c < channels; c++) {
        white[c][t] =
            run == 0 ? Double.NaN : Vectors.dot(inverseRoot[(run - 1) * channels + c], window);
      }
    }
    return white;
  }
}
