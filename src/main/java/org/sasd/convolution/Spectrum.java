package org.sasd.convolution;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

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

  /** The frequencies v that are kept. Those of a real plane's other half are their conjugates. */
  private final int kept;

  Spectrum(int width, int height, int rows) {
    this(width, height, rows, height);
  }

  private Spectrum(int width, int height, int rows, int kept) {
    this.width = width;
    this.height = height;
    this.kept = kept;
    re = new float[rows][width * kept / rows];
    im = new float[rows][width * kept / rows];
  }

  static Spectrum half(int width, int height) {
    return new Spectrum(width, height, width, height / 2 + 1);
  }

  /** With its real part set to a function of cycles per pixel along x and y, each within ±½. */
  Spectrum filled(DoubleBinaryOperator gain) {
    for (int u = 0, at = 0; u < width; u++) {
      for (int v = 0; v < kept; v++, at++) {
        re[at / re[0].length][at % re[0].length] =
            (float) gain.applyAsDouble(frequency(u, width), frequency(v, height));
      }
    }
    return this;
  }

  private static double frequency(int index, int length) {
    return (double) (2 * index < length ? index : index - length) / length;
  }

  public float real(int u, int v) {
    return at(re, u, v, 1);
  }

  public float imaginary(int u, int v) {
    return at(im, u, v, -1);
  }

  /** The squared magnitude. */
  public double power(int u, int v) {
    return Math.pow(real(u, v), 2) + Math.pow(imaginary(u, v), 2);
  }

  private float at(float[][] part, int u, int v, int mirrorSign) {
    int line = Math.floorMod(v, height);
    if (line >= kept) {
      return mirrorSign * at(part, -u, -v, mirrorSign);
    }
    int at = Math.floorMod(u, width) * kept + line;
    return part[at / part[0].length][at % part[0].length];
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
