package org.sasd.convolution;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * The Fourier transform of real planes, for loops that take very many. It pads less than {@link
 * Fourier}, and keeps only half of each spectrum. Not thread-safe.
 *
 * <p>The plane's left and right halves go down the columns as the two parts of one complex plane.
 */
public final class RealFourier {
  private final int width;
  private final int height;
  private final int half;
  private final Columns down;
  private final Columns across;

  /** The two halves, while they are transformed. */
  private final float[][] left;

  private final float[][] right;

  /** A transform for the smallest planes that hold {@code minWidth} by {@code minHeight}. */
  public RealFourier(int minWidth, int minHeight) {
    width = Butterflies.suitable(minWidth);
    height = Butterflies.suitable(minHeight);
    half = width / 2;
    down = Columns.fastest(height);
    across = Columns.fastest(width);
    left = new float[height][half];
    right = new float[height][half];
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public Spectrum newSpectrum() {
    return Spectrum.half(width, height);
  }

  /** A real spectrum: an even function of cycles per pixel along x and y, each within ±½. */
  public Spectrum newSpectrum(DoubleBinaryOperator gain) {
    return newSpectrum().filled(gain);
  }

  /** Transforms values in rows of {@code w}, placed in the corner of a plane of zeros. */
  public void forward(float[] values, int w, Spectrum out) {
    for (int y = 0; y < height; y++) {
      int count = y < values.length / w ? w : 0;
      load(values, y * w, Math.min(half, count), left[y]);
      load(values, y * w + half, Math.max(0, count - half), right[y]);
    }
    down.transform(left, right);
    for (int v = 0; v <= height / 2; v++) {
      float[] re = left[v];
      float[] im = right[v];
      float[] mirrorRe = left[(height - v) % height];
      float[] mirrorIm = right[(height - v) % height];
      for (int x = 0; x < half; x++) {
        out.re[x][v] = 0.5f * (re[x] + mirrorRe[x]);
        out.im[x][v] = 0.5f * (im[x] - mirrorIm[x]);
        out.re[half + x][v] = 0.5f * (im[x] + mirrorIm[x]);
        out.im[half + x][v] = 0.5f * (mirrorRe[x] - re[x]);
      }
    }
    across.transform(out.re, out.im);
  }

  private static void load(float[] values, int start, int count, float[] row) {
    if (count > 0) {
      System.arraycopy(values, start, row, 0, count);
    }
    Arrays.fill(row, count, row.length, 0);
  }

  /** The corner, in rows of {@code w}, of the plane that has this spectrum. That is overwritten. */
  public void inverse(Spectrum spectrum, float[] values, int w) {
    across.transform(spectrum.im, spectrum.re);
    float scale = 1f / (width * height);
    for (int v = 0; v <= height / 2; v++) {
      float[] re = left[v];
      float[] im = right[v];
      float[] mirrorRe = left[(height - v) % height];
      float[] mirrorIm = right[(height - v) % height];
      // A row that is its own mirror image is real but for rounding.
      float odd = 2 * v % height == 0 ? 0 : scale;
      for (int x = 0; x < half; x++) {
        float a = scale * spectrum.re[x][v];
        float b = odd * spectrum.im[x][v];
        float c = scale * spectrum.re[half + x][v];
        float d = odd * spectrum.im[half + x][v];
        re[x] = a - d;
        im[x] = b + c;
        mirrorRe[x] = a + d;
        mirrorIm[x] = c - b;
      }
    }
    down.transform(right, left);
    for (int y = 0; y < values.length / w; y++) {
      System.arraycopy(left[y], 0, values, y * w, Math.min(half, w));
      if (w > half) {
        System.arraycopy(right[y], 0, values, y * w + half, w - half);
      }
    }
  }
}
