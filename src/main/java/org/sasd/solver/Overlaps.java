package org.sasd.solver;

import java.util.Arrays;
import org.sasd.convolution.Fourier;
import org.sasd.convolution.Spectrum;

/**
 * The inner products of every two motifs at every shift: the Hessian of the loss in x.
 *
 * <p>For sites i and j the product is {@code table[base(i) + key(j)]}, if they are less than one
 * motif width and two motif heights apart.
 */
final class Overlaps {
  final float[] table;
  private final int width;
  private final int height;
  private final int count;
  private final int stride;
  private final int block;
  private final Fourier fourier;
  private final Spectrum[][] spectra;
  private final float[] channel;
  private final float[] plane;
  private final Spectrum sum;

  Overlaps(int width, int height, int count, int channels) {
    this.width = width;
    this.height = height;
    this.count = count;
    stride = 2 * width - 1;
    block = stride * (4 * height - 1);
    table = new float[count * count * block];
    fourier = new Fourier(2 * width - 1, 2 * height - 1);
    channel = new float[width * height];
    plane = fourier.newPlane();
    sum = fourier.newSpectrum();
    spectra = new Spectrum[count][channels];
    for (Spectrum[] motif : spectra) {
      Arrays.setAll(motif, c -> fourier.newSpectrum());
    }
  }

  void update(float[][] motifs) {
    for (int k = 0; k < count; k++) {
      for (int c = 0; c < spectra[k].length; c++) {
        System.arraycopy(motifs[k], c * channel.length, channel, 0, channel.length);
        fourier.forward(channel, width, spectra[k][c]);
      }
      for (int l = 0; l <= k; l++) {
        sum.clear();
        for (int c = 0; c < spectra[k].length; c++) {
          sum.addCorrelation(spectra[k][c], spectra[l][c]);
        }
        fourier.inverse(sum, plane);
        store(k, l);
      }
    }
  }

  private void store(int k, int l) {
    for (int dy = 1 - height; dy < height; dy++) {
      int row = (dy & (fourier.height() - 1)) * fourier.width();
      int forward = base(0, 0, k) + key(0, dy, l);
      int backward = base(0, dy, l) + key(0, 0, k);
      for (int dx = 1 - width; dx < width; dx++) {
        float product = plane[row + (dx & (fourier.width() - 1))];
        table[forward + dx] = product;
        table[backward - dx] = product;
      }
    }
  }

  int key(int x, int y, int motif) {
    return motif * block + y * stride + x;
  }

  int base(int x, int y, int motif) {
    return motif * count * block + block / 2 - y * stride - x;
  }

  /** A motif's product with itself, shifted by less than its size. */
  float ofItself(int motif, int dx, int dy) {
    return table[base(0, 0, motif) + key(dx, dy, motif)];
  }

  /** The largest product of two motifs, leaving out a motif's product with itself in place. */
  double largest(int k, int l, boolean eitherSign) {
    return Math.abs(table[peak(k, l, eitherSign)]);
  }

  /** The same for two different motifs, at shifts between pixels too. */
  double largestBetweenPixels(int k, int l, boolean eitherSign) {
    int peak = peak(k, l, eitherSign);
    double largest = Math.abs(table[peak]);
    return largest == 0
        ? 0
        : Math.min(
            1,
            largest * (width > 1 ? interpolatedPeak(peak, 1) : 1) * interpolatedPeak(peak, stride));
  }

  private int peak(int k, int l, boolean eitherSign) {
    int first = (k * count + l) * block;
    // The margin of a block holds zeros.
    int peak = first;
    for (int i = first; i < first + block; i++) {
      boolean larger =
          eitherSign ? Math.abs(table[i]) > Math.abs(table[peak]) : table[i] > table[peak];
      peak = larger && (k != l || i != first + block / 2) ? i : peak;
    }
    return peak;
  }

  /** The amplitude of the cosine through a peak and its two neighbours, over the peak. */
  private double interpolatedPeak(int peak, int step) {
    double before = table[peak - step] / table[peak];
    double after = table[peak + step] / table[peak];
    double cosine = Math.max(0, (before + after) / 2);
    return Math.sqrt(1 + Math.pow((after - before) / 2, 2) / Math.max(1e-9, 1 - cosine * cosine));
  }
}
