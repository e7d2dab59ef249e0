package org.sasd.convolution;

import java.util.Arrays;

/**
 * The FFT of radix 2 and 3 down all columns at once. A butterfly joins whole rows, and so is a loop
 * that the JIT vectorises. It does so only for short bodies, which rules out radix 4.
 */
final class Butterflies implements ColumnTransform {
  private static final float SINE_OF_THIRD = (float) Math.sqrt(0.75);

  private final int length;
  private final float[] cosines;
  private final float[] sines;

  /** By frequency, the row in which decimation leaves it. */
  private final int[] places;

  /** For so many rows; see {@link #suitable}. */
  Butterflies(int length) {
    this.length = length;
    cosines = new float[length];
    sines = new float[length];
    for (int k = 0; k < length; k++) {
      cosines[k] = (float) Math.cos(2 * Math.PI * k / length);
      sines[k] = (float) -Math.sin(2 * Math.PI * k / length);
    }
    places = new int[length];
    Arrays.setAll(places, frequency -> place(frequency, length));
  }

  /** The least even length from {@code atLeast} on that is a power of two times 1, 3, 9 or 27. */
  static int suitable(int atLeast) {
    int best = Integer.MAX_VALUE;
    for (int odd = 1; odd <= 27; odd *= 3) {
      best = Math.min(best, odd * Math.max(2, Fourier.powerOfTwo((atLeast + odd - 1) / odd)));
    }
    return best;
  }

  private static int radix(int count) {
    return count % 2 == 0 ? 2 : 3;
  }

  private static int place(int frequency, int count) {
    int radix = radix(count);
    return count == 1
        ? 0
        : frequency % radix * (count / radix) + place(frequency / radix, count / radix);
  }

  @Override
  public void transform(float[][] re, float[][] im) {
    decimate(re, im, 0, length);
    reorder(re);
    reorder(im);
  }

  private void reorder(float[][] rows) {
    float[][] before = rows.clone();
    for (int row = 0; row < length; row++) {
      rows[row] = before[places[row]];
    }
  }

  /** In frequency, and depth first so that the rows stay in the cache. */
  private void decimate(float[][] re, float[][] im, int first, int count) {
    int radix = radix(count);
    int part = count / radix;
    for (int a = first, k = 0; a < first + part; a++, k += length / count) {
      int b = a + part;
      if (radix == 2) {
        butterfly(re[a], im[a], re[b], im[b], cosines[k], sines[k]);
      } else {
        int c = b + part;
        gather(re[a], re[b], re[c]);
        gather(im[a], im[b], im[c]);
        spread(re[b], im[b], re[c], im[c]);
        if (k > 0) {
          turn(re[b], im[b], cosines[k], sines[k]);
          turn(re[c], im[c], cosines[2 * k], sines[2 * k]);
        }
      }
    }
    for (int i = 0; i < radix && part > 1; i++) {
      decimate(re, im, first + i * part, part);
    }
  }

  private static void butterfly(
      float[] upperRe, float[] upperIm, float[] lowerRe, float[] lowerIm, float cos, float sin) {
    for (int i = 0; i < upperRe.length; i++) {
      float a = upperRe[i];
      float b = upperIm[i];
      float c = lowerRe[i];
      float d = lowerIm[i];
      upperRe[i] = a + c;
      upperIm[i] = b + d;
      lowerRe[i] = (a - c) * cos - (b - d) * sin;
      lowerIm[i] = (a - c) * sin + (b - d) * cos;
    }
  }

  /** Of three rows, their sum and the two parts m and d of the other frequencies, m ∓ i d. */
  private static void gather(float[] a, float[] b, float[] c) {
    for (int i = 0; i < a.length; i++) {
      float first = a[i];
      float sum = b[i] + c[i];
      c[i] = SINE_OF_THIRD * (b[i] - c[i]);
      b[i] = first - 0.5f * sum;
      a[i] = first + sum;
    }
  }

  /** Turns m and d into m − i d and m + i d. */
  private static void spread(float[] upperRe, float[] upperIm, float[] lowerRe, float[] lowerIm) {
    for (int i = 0; i < upperRe.length; i++) {
      float a = upperRe[i];
      float b = upperIm[i];
      float c = lowerRe[i];
      float d = lowerIm[i];
      upperRe[i] = a + d;
      upperIm[i] = b - c;
      lowerRe[i] = a - d;
      lowerIm[i] = b + c;
    }
  }

  private static void turn(float[] re, float[] im, float cos, float sin) {
    for (int i = 0; i < re.length; i++) {
      float x = re[i];
      float y = im[i];
      re[i] = x * cos - y * sin;
      im[i] = x * sin + y * cos;
    }
  }
}
