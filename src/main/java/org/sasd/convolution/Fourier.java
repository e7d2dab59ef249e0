package org.sasd.convolution;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;

/**
 * The Fourier transform of planes. Not thread-safe.
 *
 * <p>It transforms the {@link ColumnTransform}, transposes, and transforms the columns again. To
 * keep those loops in vectors, a trace is folded into a square, with a twist between the two passes
 * (the four-step algorithm).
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
  private final ColumnTransform down;
  private final ColumnTransform across;

  /** The twist's factors; none for an image. */
  private final float[][] twistRe;

  private final float[][] twistIm;

  /** SaSD's own transform, for the least powers of two that hold these sides. */
  public Fourier(int minWidth, int minHeight) {
    this(powerOfTwo(minWidth), powerOfTwo(minHeight), minHeight <= 1, ColumnTransform::fastest);
  }

  private Fourier(int width, int height, boolean folded, IntFunction<ColumnTransform> kind) {
    this.width = width;
    this.height = height;
    rows = folded ? 1 << (Integer.numberOfTrailingZeros(width) / 2) : height;
    columns = width * height / rows;
    re = new float[rows][columns];
    im = new float[rows][columns];
    down = kind.apply(rows);
    across = kind.apply(columns);
    twistRe = new float[folded ? rows : 0][columns];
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

  /** JTransforms' transform, for planes of exactly this size. */
  public static Fourier exact(int width, int height) {
    return new Fourier(width, height, false, LibraryColumns::new);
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
    return newSpectrum().filled(gain);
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
    ColumnTransform.transpose(re, 1, out.re);
    ColumnTransform.transpose(im, 1, out.im);
    across.transform(out.re, out.im);
  }

  /** The real part of the plane that has this spectrum, which is overwritten. */
  public void inverse(Spectrum spectrum, float[] real) {
    across.transform(spectrum.im, spectrum.re);
    ColumnTransform.transpose(spectrum.re, 1f / (width * height), re);
    ColumnTransform.transpose(spectrum.im, 1f / (width * height), im);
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
}
