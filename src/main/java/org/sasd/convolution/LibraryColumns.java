package org.sasd.convolution;

import org.jtransforms.fft.FloatFFT_1D;

/** JTransforms' FFT, for any length. Its 2D transform is not used, since that starts threads. */
final class LibraryColumns implements ColumnTransform {
  /** So many columns share a line of the cache. */
  private static final int BLOCK = 16;

  private final int length;
  private final FloatFFT_1D fft;

  /** Columns one after another, with their two parts interleaved. */
  private final float[] block;

  LibraryColumns(int length) {
    this.length = length;
    fft = new FloatFFT_1D(length);
    block = new float[2 * length * BLOCK];
  }

  @Override
  public void transform(float[][] re, float[][] im) {
    for (int first = 0; first < re[0].length; first += BLOCK) {
      int end = Math.min(re[0].length, first + BLOCK);
      for (int j = 0; j < length; j++) {
        for (int i = first, at = 2 * j; i < end; i++, at += 2 * length) {
          block[at] = re[j][i];
          block[at + 1] = im[j][i];
        }
      }
      for (int i = 0; i < end - first; i++) {
        fft.complexForward(block, 2 * length * i);
      }
      for (int j = 0; j < length; j++) {
        for (int i = first, at = 2 * j; i < end; i++, at += 2 * length) {
          re[j][i] = block[at];
          im[j][i] = block[at + 1];
        }
      }
    }
  }
}
