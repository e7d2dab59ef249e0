package org.sasd.convolution;

/** The Fourier transform down all columns of a complex array. Not thread-safe. */
interface ColumnTransform {
  /** Set to "library", this property lets a benchmark compare the two kinds from end to end. */
  String KIND = "sasd.fft";

  /** The fastest for so many rows, whose only prime factors are 2 and 3. */
  static ColumnTransform fastest(int length) {
    return "library".equals(System.getProperty(KIND))
        ? new LibraryColumns(length)
        : new Butterflies(length);
  }

  /** In place, though rows may change places. With the parts swapped: the inverse times length. */
  void transform(float[][] re, float[][] im);

  /** Scaled on the way. Four rows at a time, so that each target row is fetched less often. */
  static void transpose(float[][] from, float factor, float[][] to) {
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
