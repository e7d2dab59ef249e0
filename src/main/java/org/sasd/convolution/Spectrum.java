package org.sasd.convolution;

import java.util.Arrays;

/**
 * The complex spectrum of a plane, from {@link Fourier#newSpectrum}. Frequencies count in cycles
 * per plane, and wrap round, so they may be negative.
 */
public final class Spectrum {
  /** For an image by u, then v. A trace's frequencies fill the rows in their order. */
  final float[][] re;

  final float[][] im;

  private final int width;
  private final int height;

  Spectrum(int width, int height, int rows) {
    this.width = width;
    this.height = height;
    re = new float[rows][width * height / rows];
    im = new float[rows][width * height / rows];
  }

  public float real(int u, int v) {
    return re[row(u, v)][column(u, v)];
  }

  void setReal(int u, int v, float value) {
    re[row(u, v)][column(u, v)] = value;
  }

  public float imaginary(int u, int v) {
    return im[row(u, v)][column(u, v)];
  }

  /** The squared magnitude. */
  public double power(int u, int v) {
    return Math.pow(real(u, v), 2) + Math.pow(imaginary(u, v), 2);
  }

  private int row(int u, int v) {
    return ((u & (width - 1)) * height + (v & (height - 1))) / re[0].length;
  }

  private int column(int u, int v) {
    return ((u & (width - 1)) * height + (v & (height - 1))) % re[0].length;
  }

  public void clear() {
    for (int j = 0; j < re.length; j++) {
      Arrays.fill(re[j], 0);
      Arrays.fill(im[j], 0);
    }
  }

  /** {@code this += factor * other}. */
  public void add(float factor, Spectrum other) {
    for (int j = 0; j < re.length; j++) {
      Vectors.addScaled(re[j], factor, other.re[j]);
      Vectors.addScaled(im[j], factor, other.im[j]);
    }
  }

  /** {@code this += p * q}: the spectrum of a convolution. */
  public void addProduct(Spectrum p, Spectrum q) {
    for (int j = 0; j < re.length; j++) {
      addProducts(re[j], p.re[j], q.re[j], -1, p.im[j], q.im[j]);
      addProducts(im[j], p.im[j], q.re[j], 1, p.re[j], q.im[j]);
    }
  }

  /** {@code this += p * conjugate(q)}: the spectrum of the correlation Σ p(i + lag) q(i). */
  public void addCorrelation(Spectrum p, Spectrum q) {
    for (int j = 0; j < re.length; j++) {
      addProducts(re[j], p.re[j], q.re[j], 1, p.im[j], q.im[j]);
      addProducts(im[j], p.im[j], q.re[j], -1, p.re[j], q.im[j]);
    }
  }

  private static void addProducts(
      float[] sum, float[] a, float[] b, float sign, float[] c, float[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i] + sign * c[i] * d[i];
    }
  }
}
