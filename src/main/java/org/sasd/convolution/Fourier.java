package org.sasd.convolution;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The Fourier transform of real planes whose sides are powers of two. Not thread-safe.
 *
 * <p>A spectrum holds the columns u = 0 to width / 2, each as {@code height} pairs of real and
 * imaginary part. It is built on JTransforms' power-of-two 1D transforms, which, unlike its others,
 * allocate nothing.
 */
public final class Fourier {
  public final int width;
  public final int height;
  private final FloatFFT_1D rows;
  private final FloatFFT_1D columns;

  /** A transform for the smallest planes that hold {@code minWidth} by {@code minHeight}. */
  public Fourier(int minWidth, int minHeight) {
    width = Math.max(2, powerOfTwo(minWidth));
    height = powerOfTwo(minHeight);
    rows = new FloatFFT_1D(width);
    columns = new FloatFFT_1D(height);
  }

  static int powerOfTwo(int atLeast) {
    return atLeast <= 1 ? 1 : Integer.highestOneBit(atLeast - 1) << 1;
  }

  public float[] newPlane() {
    return new float[width * height];
  }

  public float[] newSpectrum() {
    return new float[(width + 2) * height];
  }

  /** Where a spectrum holds the real part of frequency (u, v); the imaginary part follows it. */
  public int index(int u, int v) {
    return 2 * (u * height + v);
  }

  /** Transforms {@code plane}, which is overwritten. */
  public void forward(float[] plane, float[] spectrum) {
    int half = width / 2;
    for (int y = 0; y < height; y++) {
      int row = y * width;
      rows.realForward(plane, row);
      for (int u = 0, at = 2 * y; u < half; u++, at += 2 * height) {
        spectrum[at] = plane[row + 2 * u];
        spectrum[at + 1] = plane[row + 2 * u + 1];
      }
      // JTransforms packs the Nyquist term into the constant term's imaginary part.
      spectrum[index(half, y)] = plane[row + 1];
      spectrum[index(half, y) + 1] = 0;
      spectrum[index(0, y) + 1] = 0;
    }
    for (int u = 0; height > 1 && u <= half; u++) {
      columns.complexForward(spectrum, index(u, 0));
    }
  }

  /** The inverse of {@link #forward}; {@code spectrum} is overwritten. */
  public void inverse(float[] spectrum, float[] plane) {
    int half = width / 2;
    for (int u = 0; height > 1 && u <= half; u++) {
      columns.complexInverse(spectrum, index(u, 0), false);
    }
    for (int y = 0; y < height; y++) {
      int row = y * width;
      for (int u = 0, at = 2 * y; u < half; u++, at += 2 * height) {
        plane[row + 2 * u] = spectrum[at];
        plane[row + 2 * u + 1] = spectrum[at + 1];
      }
      plane[row + 1] = spectrum[index(half, y)];
      rows.realInverse(plane, row, false);
    }
    Vectors.scale(plane, 2f / (width * height));
  }

  /** Transforms w by h values, placed in the corner of a plane of zeros; uses {@code scratch}. */
  public void forwardPadded(float[] values, int w, int h, float[] scratch, float[] spectrum) {
    Arrays.fill(scratch, 0);
    for (int y = 0; y < h; y++) {
      System.arraycopy(values, y * w, scratch, y * width, w);
    }
    forward(scratch, spectrum);
  }

  /** {@code sum += p * q}: the spectrum of a convolution. */
  public static void addProduct(float[] sum, float[] p, float[] q) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += p[i] * q[i] - p[i + 1] * q[i + 1];
      sum[i + 1] += p[i] * q[i + 1] + p[i + 1] * q[i];
    }
  }

  /** {@code sum += p * conjugate(q)}: the spectrum of the correlation Σ p(i + lag) q(i). */
  public static void addCorrelation(float[] sum, float[] p, float[] q) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += p[i] * q[i] + p[i + 1] * q[i + 1];
      sum[i + 1] += p[i + 1] * q[i] - p[i] * q[i + 1];
    }
  }
}
