package org.sasd.convolution;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * The Fourier transform of planes whose sides are powers of two. Not thread-safe.
 *
 * <p>It transforms the columns, transposes, and transforms the columns again. That keeps every loop
 * in vectors, which the libraries' transforms are not. A trace is folded into a square for it, with
 * a twist between the two passes (the four-step algorithm).
 *
 * <p>A real plane costs as much as a complex one, so two can go through as the parts of one.
 */
public final class Fourier {
  private final int width;
  private final int height;

  /** The plane, or the folded trace, while it is transformed. */
  private final float[][] re;

  private final float[][] im;
  private final int rows;
  private final int columns;
  private final Butterflies down;
  private final Butterflies across;

  /** The twist's factors; none for an image. */
  private final float[][] twistRe;

  private final float[][] twistIm;

  /** A transform for the smallest planes that hold {@code minWidth} by {@code minHeight}. */
  public Fourier(int minWidth, int minHeight) {
    width = powerOfTwo(minWidth);
    height = powerOfTwo(minHeight);
    rows = height > 1 ? height : 1 << (Integer.numberOfTrailingZeros(width) / 2);
    columns = width * height / rows;
    re = new float[rows][columns];
    im = new float[rows][columns];
    down = new Butterflies(rows);
    across = new Butterflies(columns);
    twistRe = new float[height > 1 ? 0 : rows][columns];
    twistIm = new float[twistRe.length][columns];
    for (int j = 0; j < twistRe.length; j++) {
      double cos = Math.cos(2 * Math.PI * j / width);
      double sin = -Math.sin(2 * Math.PI * j / width);
      double x = 1;
      double y = 0;
      for (int i = 0; i < columns; i++) {
        twistRe[j][i] = (float) x;
        twistIm[j][i] = (float) y;
        double turned = x * cos - y * sin;
        y = x * sin + y * cos;
        x = turned;
      }
    }
  }

  static int powerOfTwo(int atLeast) {
    return atLeast <= 1 ? 1 : Integer.highestOneBit(atLeast - 1) << 1;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public float[] newPlane() {
    return new float[width * height];
  }

  public Spectrum newSpectrum() {
    return new Spectrum(width, height, columns);
  }

  /** A real spectrum: a function of cycles per pixel along x and y, each within ±½. */
  public Spectrum newSpectrum(DoubleBinaryOperator gain) {
    Spectrum spectrum = newSpectrum();
    for (int u = -width / 2; u < width - width / 2; u++) {
      for (int v = -height / 2; v < height - height / 2; v++) {
        spectrum.setReal(u, v, (float) gain.applyAsDouble((double) u / width, (double) v / height));
      }
    }
    return spectrum;
  }

  /** Transforms the complex plane with these two parts. */
  public void forward(float[] real, float[] imaginary, Spectrum out) {
    for (int j = 0; j < rows; j++) {
      System.arraycopy(real, j * columns, re[j], 0, columns);
      System.arraycopy(imaginary, j * columns, im[j], 0, columns);
    }
    forward(out);
  }

  /** Transforms real values in rows of {@code w}, placed in the corner of a plane of zeros. */
  public void forward(float[] values, int w, Spectrum out) {
    int run = height > 1 ? w : columns;
    for (int j = 0; j < rows; j++) {
      Arrays.fill(re[j], 0);
      Arrays.fill(im[j], 0);
      if (j * run < values.length) {
        System.arraycopy(values, j * run, re[j], 0, Math.min(run, values.length - j * run));
      }
    }
    forward(out);
  }

  private void forward(Spectrum out) {
    down.transform(re, im);
    twist(re, im);
    transpose(re, 1, out.re);
    transpose(im, 1, out.im);
    across.transform(out.re, out.im);
  }

  /** The real part of the plane that has this spectrum, which is overwritten. */
  public void inverse(Spectrum spectrum, float[] real) {
    across.transform(spectrum.im, spectrum.re);
    transpose(spectrum.re, 1f / (width * height), re);
    transpose(spectrum.im, 1f / (width * height), im);
    twist(im, re);
    down.transform(im, re);
    join(re, real);
  }

  /** Both parts of that plane. */
  void inverse(Spectrum spectrum, float[] real, float[] imaginary) {
    inverse(spectrum, real);
    join(im, imaginary);
  }

  private void join(float[][] part, float[] plane) {
    for (int j = 0; j < rows; j++) {
      System.arraycopy(part[j], 0, plane, j * columns, columns);
    }
  }

  private void twist(float[][] real, float[][] imaginary) {
    for (int j = 0; j < twistRe.length; j++) {
      multiply(real[j], imaginary[j], twistRe[j], twistIm[j]);
    }
  }

  private static void multiply(float[] real, float[] imaginary, float[] cos, float[] sin) {
    for (int i = 0; i < real.length; i++) {
      float x = real[i];
      float y = imaginary[i];
      real[i] = x * cos[i] - y * sin[i];
      imaginary[i] = x * sin[i] + y * cos[i];
    }
  }

  /** Four rows at a time, so that each target row is fetched less often. */
  private static void transpose(float[][] from, float factor, float[][] to) {
    int j = 0;
    for (; j < from.length - 3; j += 4) {
      float[] a = from[j];
      float[] b = from[j + 1];
      float[] c = from[j + 2];
      float[] d = from[j + 3];
      for (int i = 0; i < to.length; i++) {
        float[] row = to[i];
        row[j] = factor * a[i];
        row[j + 1] = factor * b[i];
        row[j + 2] = factor * c[i];
        row[j + 3] = factor * d[i];
      }
    }
    for (; j < from.length; j++) {
      for (int i = 0; i < to.length; i++) {
        to[i][j] = factor * from[j][i];
      }
    }
  }
}
