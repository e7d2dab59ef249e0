package org.sasd.localization;

import java.util.Arrays;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.SmoothSurface;

/** A first guess of a frame's background, before any emitter is fitted. */
final class Floor {
  private Floor() {}

  /**
   * The surface that runs under a plane's bright spots, through the noise between them.
   *
   * @param blurred the plane with less noise
   */
  static float[] under(
      float[] plane, int width, SmoothSurface surface, float[] blurred, NoiseCurve noise) {
    float[] floor = darkestNearby(blurred, width, surface);
    surface.project(floor);
    float[] change = new float[plane.length];
    for (int pass = 0; pass < 3; pass++) {
      noise.variances(floor, change);
      for (int i = 0; i < plane.length; i++) {
        // Spots have no say at all, or where they are dense they would lift the floor.
        float difference = plane[i] - floor[i];
        change[i] = difference * Math.abs(difference) < 9 * change[i] ? difference : 0;
      }
      surface.project(change);
      Vectors.addScaled(floor, 1, change);
    }
    return floor;
  }

  /** Gives each pixel the least value of its block, or a usual one if its block is all NaN. */
  private static float[] darkestNearby(float[] plane, int width, SmoothSurface surface) {
    int height = plane.length / width;
    int columns = Math.min(width, 2 * surface.columns());
    int rows = Math.min(height, 2 * surface.rows());
    double[] least = new double[columns * rows];
    Arrays.fill(least, Double.NaN);
    int[] columnOf = new int[width];
    Arrays.setAll(columnOf, x -> x * columns / width);
    for (int y = 0, at = 0; y < height; y++) {
      int first = y * rows / height * columns;
      for (int x = 0; x < width; x++, at++) {
        int block = first + columnOf[x];
        if (plane[at] < least[block] || Double.isNaN(least[block])) {
          least[block] = plane[at];
        }
      }
    }
    double usual = Robust.median(least);
    Arrays.setAll(least, b -> !Double.isNaN(least[b]) ? least[b] : Double.isNaN(usual) ? 0 : usual);
    float[] darkest = new float[plane.length];
    for (int y = 0, at = 0; y < height; y++) {
      int first = y * rows / height * columns;
      for (int x = 0; x < width; x++, at++) {
        darkest[at] = (float) least[first + columnOf[x]];
      }
    }
    return darkest;
  }
}
