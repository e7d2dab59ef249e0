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
  private final ColumnTransform down;
  private final ColumnTransform across;

  /** The two halves, while they are transformed. */
  private final float[][] left;

  private final float[][] right;

  /** A transform for the smallest planes that hold {@code minWidth} by {@code minHeight}. */
  public RealFourier(int minWidth, int minHeight) {
    width = Butterflies.suitable(minWidth);
    height = Butterflies.suitable(minHeight);
    half = width / 2;
    down = ColumnTransform.fastest(height);
    across = ColumnTransform.fastest(width);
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
    for (int v = 1; v < height / 2; v++) {
      untangle(left[v], right[v], left[height - v], right[height - v]);
    }
    float[][][] parts = parts(new float[half]);
    for (int part = 0; part < parts.length; part++) {
      ColumnTransform.transpose(parts[part], 1, rowsOf(out, part));
    }
    across.transform(out.re, out.im);
  }

  /** From two rows that mirror each other, makes those of the left half and of the right half. */
  private static void untangle(float[] re, float[] im, float[] mirrorRe, float[] mirrorIm) {
    for (int x = 0; x < re.length; x++) {
      float a = re[x];
      float b = im[x];
      float c = mirrorRe[x];
      float d = mirrorIm[x];
      re[x] = 0.5f * (a + c);
      im[x] = 0.5f * (b - d);
      mirrorRe[x] = 0.5f * (b + d);
      mirrorIm[x] = 0.5f * (c - a);
    }
  }

  /** The reverse. */
  private static void tangle(float[] re, float[] im, float[] mirrorRe, float[] mirrorIm) {
    for (int x = 0; x < re.length; x++) {
      float a = re[x];
      float b = im[x];
      float c = mirrorRe[x];
      float d = mirrorIm[x];
      re[x] = a - d;
      im[x] = b + c;
      mirrorRe[x] = a + d;
      mirrorIm[x] = c - b;
    }
  }

  /**
   * The untangled rows by frequency: the left half's real and imaginary part, then the right's. A
   * row that is its own mirror image is real, and {@code none} stands in for its other part.
   */
  private float[][][] parts(float[] none) {
    float[][][] parts = new float[4][height / 2 + 1][];
    for (int v = 0; v <= height / 2; v++) {
      boolean real = v == 0 || v == height / 2;
      parts[0][v] = left[v];
      parts[1][v] = real ? none : right[v];
      parts[2][v] = real ? right[v] : left[height - v];
      parts[3][v] = real ? none : right[height - v];
    }
    return parts;
  }

  private float[][] rowsOf(Spectrum spectrum, int part) {
    int first = part / 2 * half;
    return Arrays.copyOfRange(part % 2 == 0 ? spectrum.re : spectrum.im, first, first + half);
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
    float[][][] parts = parts(new float[half]);
    for (int part = 0; part < parts.length; part++) {
      ColumnTransform.transpose(rowsOf(spectrum, part), 1f / (width * height), parts[part]);
    }
    for (int v = 1; v < height / 2; v++) {
      tangle(left[v], right[v], left[height - v], right[height - v]);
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
