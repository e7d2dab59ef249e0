package org.sasd.localization.internal.psf;

import java.util.Arrays;
import org.sasd.localization.internal.base.BSpline;
import org.sasd.localization.internal.base.Box;

/**
 * The linear map from a PSF's coefficients to the patch of pixels around one emitter, and its
 * adjoint. It is separable: one pass along x and one along y.
 */
public final class SplineSampler {
  private final int knots;
  private final int side;
  private final KnotWeights across;
  private final KnotWeights down;

  /** For the pixels of a square box, and an emitter at (x, y). */
  public SplineSampler(int knots, double spacing, Box box, double x, double y) {
    this.knots = knots;
    side = box.width();
    across = new KnotWeights(knots, spacing, side, box.left + 0.5 - x);
    down = new KnotWeights(knots, spacing, side, box.top + 0.5 - y);
  }

  public void sample(float[] coefficients, float[] patch) {
    float[] line = new float[knots];
    for (int y = 0; y < side; y++) {
      down.combineRows(y, coefficients, line);
      across.combine(line, patch, y * side);
    }
  }

  public void addAdjoint(float[] patch, float[] coefficients) {
    float[] line = new float[knots];
    for (int y = 0; y < side; y++) {
      Arrays.fill(line, 0);
      across.spread(line, patch, y * side);
      down.spreadRows(y, coefficients, line);
    }
  }

  /** For each pixel along an axis, the four knots that reach it. */
  private static final class KnotWeights {
    private final int[] first;
    private final float[] weights;

    KnotWeights(int knots, double spacing, int pixels, double start) {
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

    /** Mixes the four rows of knots that reach a pixel into one line. */
    void combineRows(int pixel, float[] rows, float[] line) {
      float a = weights[4 * pixel];
      float b = weights[4 * pixel + 1];
      float c = weights[4 * pixel + 2];
      float d = weights[4 * pixel + 3];
      int length = line.length;
      int atA = first[pixel] * length;
      int atB = atA + length;
      int atC = atB + length;
      int atD = atC + length;
      for (int i = 0; i < length; i++) {
        line[i] = (a * rows[atA + i] + b * rows[atB + i]) + (c * rows[atC + i] + d * rows[atD + i]);
      }
    }

    /** The adjoint of {@link #combineRows}. */
    void spreadRows(int pixel, float[] rows, float[] line) {
      for (int k = 0; k < 4; k++) {
        float weight = weights[4 * pixel + k];
        for (int i = 0, at = (first[pixel] + k) * line.length; i < line.length; i++) {
          rows[at + i] += weight * line[i];
        }
      }
    }

    /** Writes the pixels of a line of knots, from {@code start} on. */
    void combine(float[] line, float[] out, int start) {
      for (int pixel = 0; pixel < first.length; pixel++) {
        int at = first[pixel];
        out[start + pixel] =
            (weights[4 * pixel] * line[at] + weights[4 * pixel + 1] * line[at + 1])
                + (weights[4 * pixel + 2] * line[at + 2] + weights[4 * pixel + 3] * line[at + 3]);
      }
    }

    /** The adjoint of {@link #combine}. */
    void spread(float[] line, float[] in, int start) {
      for (int pixel = 0; pixel < first.length; pixel++) {
        for (int k = 0; k < 4; k++) {
          line[first[pixel] + k] += weights[4 * pixel + k] * in[start + pixel];
        }
      }
    }
  }
}
