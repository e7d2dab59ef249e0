package org.sasd.solver;

import java.util.Arrays;
import org.sasd.convolution.Fourier;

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
  private final float[][][] spectra;
  private final float[] channel;
  private final float[] plane;
  private final float[] sum;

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
    spectra = new float[count][channels][sum.length];
  }

  void update(float[][] motifs) {
    for (int k = 0; k < count; k++) {
      for (int c = 0; c < spectra[k].length; c++) {
        System.arraycopy(motifs[k], c * channel.length, channel, 0, channel.length);
        fourier.forwardPadded(channel, width, height, plane, spectra[k][c]);
      }
      for (int l = 0; l <= k; l++) {
        Arrays.fill(sum, 0);
        for (int c = 0; c < spectra[k].length; c++) {
          Fourier.addCorrelation(sum, spectra[k][c], spectra[l][c]);
        }
        fourier.inverse(sum, plane);
        store(k, l);
      }
    }
  }

  private void store(int k, int l) {
    for (int dy = 1 - height; dy < height; dy++) {
      int row = (dy & (fourier.height - 1)) * fourier.width;
      int forward = base(0, 0, k) + key(0, dy, l);
      int backward = base(0, dy, l) + key(0, 0, k);
      for (int dx = 1 - width; dx < width; dx++) {
        float product = plane[row + (dx & (fourier.width - 1))];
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
    double largest = 0;
    for (int i = 0; i < block; i++) {
      if (k != l || i != block / 2) {
        float product = table[(k * count + l) * block + i];
        largest = Math.max(largest, eitherSign ? Math.abs(product) : product);
      }
    }
    return largest;
  }
}
