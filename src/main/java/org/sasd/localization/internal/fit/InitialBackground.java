package org.sasd.localization.internal.fit;

import java.util.Arrays;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.SmoothSurface;

/** A first guess of a frame's background, before any emitter is fitted. */
final class InitialBackground {
  private InitialBackground() {}

  /** A tile with less noise, and without its noisy pixels. */
  static float[] blurred(Tile tile, FitContext context) {
    float[] values = tile.withoutNoisy(tile.values.clone(), context.noise.variance);
    int width = tile.box.width();
    // No light makes a pit of one pixel, and a noisy pixel's would drag the floor down.
    float depth = 3 * (float) Math.sqrt(context.noise.variance);
    for (int at = 0; at < values.length; at++) {
      float rim = values[at + (at < width ? width : -width)] - depth;
      if (values[at] < rim) {
        float lowest =
            Math.min(values[Math.abs(at - 1)], values[at + (at + 1 < values.length ? 1 : -1)])
                - depth;
        float below = values[at + (at + width < values.length ? width : -width)] - depth;
        values[at] =
            values[at] < Math.min(lowest, below)
                ? Math.min(rim, Math.min(lowest, below))
                : values[at];
      }
    }
    return Filters.blur(values, width, context.model.fwhm / 4);
  }

  /**
   * The surface that runs under a plane's bright spots, through the noise between them.
   *
   * @param blurred the plane with less noise
   * @param staticBackground the shape that it is likely to have, to which a surface is added
   */
  static float[] under(
      float[] plane,
      float[] blurred,
      float[] staticBackground,
      int width,
      SmoothSurface surface,
      PhotonTransferCurve noise) {
    float[] floor = staticBackground.clone();
    // On a slope a block's darkest pixel lies far below its middle, but not once the slope is off.
    for (int pass = 0; pass < 5; pass++) {
      float[] lift = darkestNearby(Filters.minus(blurred, floor), width, surface);
      surface.project(lift);
      Vectors.addScaled(floor, 1, lift);
      if (!(Vectors.dot(lift, lift)
          > 0.5 * lift.length * noise.at(Vectors.sum(floor) / floor.length))) {
        break;
      }
    }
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
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int y = 0; y < height; y++) {
      for (int column = 0, block = y * rows / height * columns;
          column < columns;
          column++, block++) {
        double lowest = least[block];
        for (int at = y * width + start(column, columns, width),
                end = y * width + start(column + 1, columns, width);
            at < end;
            at++) {
          lowest = plane[at] < lowest ? plane[at] : lowest;
        }
        least[block] = lowest;
      }
    }
    Arrays.setAll(least, b -> Double.isInfinite(least[b]) ? Double.NaN : least[b]);
    double usual = Robust.median(least);
    Arrays.setAll(least, b -> !Double.isNaN(least[b]) ? least[b] : Double.isNaN(usual) ? 0 : usual);
    float[] darkest = new float[plane.length];
    for (int y = 0; y < height; y++) {
      for (int column = 0, block = y * rows / height * columns;
          column < columns;
          column++, block++) {
        Arrays.fill(
            darkest,
            y * width + start(column, columns, width),
            y * width + start(column + 1, columns, width),
            (float) least[block]);
      }
    }
    return darkest;
  }

  /** The first pixel of one of so many blocks in a row. */
  private static int start(int block, int blocks, int width) {
    return (block * width + blocks - 1) / blocks;
  }
}
