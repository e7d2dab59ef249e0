package org.sasd.bench;

import org.jtransforms.fft.FloatFFT_1D;
import org.sasd.convolution.Vectors;

/**
 * JTransforms' FFT of a real square, for {@link PlainIadm}. A spectrum holds the columns u = 0 to
 * side / 2, each as {@code side} pairs of real and imaginary part.
 */
final class LibraryFourier {
  private final int side;
  private final FloatFFT_1D fft;

  LibraryFourier(int side) {
    this.side = side;
    fft = new FloatFFT_1D(side);
  }

  float[] newSpectrum() {
    return new float[(side + 2) * side];
  }

  /** Transforms {@code plane}, which is overwritten. */
  void forward(float[] plane, float[] spectrum) {
    for (int y = 0; y < side; y++) {
      int row = y * side;
      fft.realForward(plane, row);
      for (int i = 0, at = 2 * y; i < side; i += 2, at += 2 * side) {
        spectrum[at] = plane[row + i];
        spectrum[at + 1] = plane[row + i + 1];
      }
      // JTransforms packs the Nyquist term into the constant term's imaginary part.
      spectrum[side * side + 2 * y] = plane[row + 1];
      spectrum[side * side + 2 * y + 1] = 0;
      spectrum[2 * y + 1] = 0;
    }
    for (int at = 0; at < spectrum.length; at += 2 * side) {
      fft.complexForward(spectrum, at);
    }
  }

  /** The inverse of {@link #forward}; {@code spectrum} is overwritten. */
  void inverse(float[] spectrum, float[] plane) {
    for (int at = 0; at < spectrum.length; at += 2 * side) {
      fft.complexInverse(spectrum, at, false);
    }
    for (int y = 0; y < side; y++) {
      int row = y * side;
      for (int i = 0, at = 2 * y; i < side; i += 2, at += 2 * side) {
        plane[row + i] = spectrum[at];
        plane[row + i + 1] = spectrum[at + 1];
      }
      plane[row + 1] = spectrum[side * side + 2 * y];
      fft.realInverse(plane, row, false);
    }
    Vectors.scale(plane, 2f / (side * side));
  }

  /** {@code sum += p * q}, with q conjugated if {@code sign} is -1. */
  static void addProduct(float[] sum, float[] p, float[] q, int sign) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += p[i] * q[i] - sign * p[i + 1] * q[i + 1];
      sum[i + 1] += p[i + 1] * q[i] + sign * p[i] * q[i + 1];
    }
  }
}
