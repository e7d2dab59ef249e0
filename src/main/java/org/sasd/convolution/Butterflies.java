package org.sasd.convolution;

/**
 * The radix-2 FFT down all columns of a complex array at once. A butterfly joins two whole rows,
 * and so is one loop that the JIT vectorises.
 */
final class Butterflies {
  private final int length;
  private final float[] cosines;
  private final float[] sines;

  /** For so many rows; a power of two. */
  Butterflies(int length) {
    this.length = length;
    cosines = new float[length / 2];
    sines = new float[length / 2];
    for (int k = 0; k < cosines.length; k++) {
      cosines[k] = (float) Math.cos(2 * Math.PI * k / length);
      sines[k] = (float) -Math.sin(2 * Math.PI * k / length);
    }
  }

  /** In place. With the two parts swapped, it is the inverse times the length. */
  void transform(float[][] re, float[][] im) {
    halve(re, im, 0, length);
    for (int row = 1; row < length - 1; row++) {
      int reversed = Integer.reverse(row) >>> (1 + Integer.numberOfLeadingZeros(length));
      if (reversed > row) {
        swap(re, row, reversed);
        swap(im, row, reversed);
      }
    }
  }

  /** Decimation in frequency, depth first so that the rows stay in the cache. */
  private void halve(float[][] re, float[][] im, int first, int count) {
    int half = count / 2;
    for (int j = 0, k = 0; j < half; j++, k += length / count) {
      int upper = first + j;
      butterfly(re[upper], im[upper], re[upper + half], im[upper + half], cosines[k], sines[k]);
    }
    if (half > 1) {
      halve(re, im, first, half);
      halve(re, im, first + half, half);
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

  private static void swap(float[][] rows, int one, int other) {
    float[] row = rows[one];
    rows[one] = rows[other];
    rows[other] = row;
  }
}
