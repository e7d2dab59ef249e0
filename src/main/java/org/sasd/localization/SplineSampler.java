package org.sasd.localization;

import java.util.Arrays;

/**
 * The linear map from a PSF's coefficients to the patch of pixels around one emitter, and its
 * adjoint. It is separable: one pass along x and one along y.
 */
final class SplineSampler {
  private final int knots;
  private final int side;
  private final Axis across;
  private final Axis down;

  /** For the pixels of a square box, and an emitter at (x, y). */
  SplineSampler(int knots, double spacing, Box box, double x, double y) {
    this.knots = knots;
    side = box.width();
    across = new Axis(knots, spacing, side, box.left + 0.5 - x);
    down = new Axis(knots, spacing, side, box.top + 0.5 - y);
  }

  /** Scratch space for {@link #sample} and {@link #addAdjoint}. */
  float[] newScratch() {
    return new float[side * knots];
  }

  void sample(float[] coefficients, float[] scratch, float[] patch) {
    for (int y = 0; y < side; y++) {
      down.combine(y, coefficients, knots, scratch, y, side);
    }
    for (int x = 0; x < side; x++) {
      across.combine(x, scratch, side, patch, x, side);
    }
  }

  void addAdjoint(float[] patch, float[] scratch, float[] coefficients) {
    Arrays.fill(scratch, 0);
    for (int x = 0; x < side; x++) {
      across.spread(x, scratch, side, patch, x, side);
    }
    for (int y = 0; y < side; y++) {
      down.spread(y, coefficients, knots, scratch, y, side);
    }
  }

  /** For each pixel along an axis, the four knots that reach it. */
  private static final class Axis {
    private final int[] first;
    private final float[] weights;

    Axis(int knots, double spacing, int pixels, double start) {
      first = new int[pixels];
      weights = new float[4 * pixels];
      for (int pixel = 0; pixel < pixels; pixel++) {
        double at = (start + pixel) / spacing + (knots - 1) / 2.0;
        first[pixel] = Math.max(0, Math.min(knots - 4, (int) Math.floor(at) - 1));
        for (int k = 0; k < 4; k++) {
          weights[4 * pixel + k] = (float) BSpline.value(at - first[pixel] - k);
        }
      }
    }

    /**
     * Mixes four rows of {@code rows} into a column of {@code out}; two such passes end upright.
     */
    void combine(int pixel, float[] rows, int length, float[] out, int column, int stride) {
      float a = weights[4 * pixel];
      float b = weights[4 * pixel + 1];
      float c = weights[4 * pixel + 2];
      float d = weights[4 * pixel + 3];
      for (int i = 0, at = first[pixel] * length; i < length; i++, at++) {
        out[column + i * stride] =
            a * rows[at]
                + b * rows[at + length]
                + c * rows[at + 2 * length]
                + d * rows[at + 3 * length];
      }
    }

    /** The adjoint of {@link #combine}. */
    void spread(int pixel, float[] rows, int length, float[] in, int column, int stride) {
      float a = weights[4 * pixel];
      float b = weights[4 * pixel + 1];
      float c = weights[4 * pixel + 2];
      float d = weights[4 * pixel + 3];
      for (int i = 0, at = first[pixel] * length; i < length; i++, at++) {
        float value = in[column + i * stride];
        rows[at] += a * value;
        rows[at + length] += b * value;
        rows[at + 2 * length] += c * value;
        rows[at + 3 * length] += d * value;
      }
    }
  }
}
