package org.sasd.localization.internal.fit;

import java.util.Arrays;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.RobustSurface;
import org.sasd.preprocessing.SmoothSurface;

/** A first guess of a frame's background, before any emitter is fitted. */
final class InitialBackground {
  private InitialBackground() {}

  /** A tile with less noise, and without its noisy pixels; NaN where a pixel is left out. */
  static float[] blurred(Tile tile, FitContext context) {
    float[] values = tile.blinkingLight(context.noise.variance);
    int width = tile.box.width();
    // No light makes a pit of one pixel, and a noisy pixel's would drag the surface down.
    float depth = 3 * (float) Math.sqrt(context.noise.variance);
    for (int at = 0; at < values.length; at++) {
      float above = values[at + (at < width ? width : -width)];
      if (!(values[at] >= above - depth)) {
        float below = values[at + (at + width < values.length ? width : -width)];
        float left = values[Math.abs(at - 1)];
        float right = values[at + (at + 1 < values.length ? 1 : -1)];
        float rim = lesser(lesser(above, below), lesser(left, right)) - depth;
        values[at] = values[at] < rim ? rim : values[at];
      }
    }
    float[] blurred = Filters.blur(values, width, context.model.fwhm / 4);
    // Within a hole the blur repeats single pixels of its rim, with all their noise.
    for (int at = 0; at < values.length; at++) {
      blurred[at] = Float.isNaN(tile.values[at]) ? Float.NaN : blurred[at];
    }
    return tile.addSteady(1, blurred);
  }

  /** NaN only if both are. */
  private static float lesser(float a, float b) {
    return a < b || Float.isNaN(b) ? a : b;
  }

  /** The lower of what the camera reads without light, and of a blurred tile's darkest place. */
  static float least(float[] blurred, PhotonTransferCurve noise) {
    double deviation = Math.sqrt(noise.variance);
    // The least of many blurred pixels lies about one pixel's deviation below their light.
    double darkest = least(blurred, blurred.length, new Box(0, 0, blurred.length, 1)) + deviation;
    return (float) (noise.slope > 0 ? Math.min(darkest, noise.offset()) : darkest - 4 * deviation);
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
    float[] level = staticBackground.clone();
    // On a slope a block's darkest pixel lies far below its middle, but not once the slope is off.
    RobustSurface.fit(
        surface,
        level,
        5,
        () -> darkestNearby(Filters.minus(blurred, level), width, surface),
        1,
        step ->
            Vectors.dot(step, step)
                > 0.5 * step.length * noise.at(Vectors.sum(level) / level.length));
    // A surface through uneven blocks overshoots in the corners, from where it could not rise
    // again.
    float[] own = Filters.minus(level, staticBackground);
    float[] darkest = darkestNearby(Filters.minus(blurred, staticBackground), width, surface);
    RobustSurface.fit(
        surface,
        level,
        1,
        () -> {
          for (int i = 0; i < own.length; i++) {
            own[i] = Math.max(0, darkest[i] - own[i]);
          }
          return own;
        });
    float[] change = new float[plane.length];
    RobustSurface.fit(
        surface,
        level,
        3,
        () -> {
          noise.variances(level, change);
          for (int i = 0; i < plane.length; i++) {
            // Spots have no say at all, or where they are dense they would lift the surface.
            float difference = plane[i] - level[i];
            change[i] = difference * Math.abs(difference) < 9 * change[i] ? difference : 0;
          }
          return change;
        });
    return level;
  }

  /** Gives each pixel the least value of its block, or a usual one if its block is all NaN. */
  private static float[] darkestNearby(float[] plane, int width, SmoothSurface surface) {
    Box[] blocks = blocks(width, plane.length / width, surface);
    double[] least =
        Arrays.stream(blocks).mapToDouble(block -> least(plane, width, block)).toArray();
    double median = Robust.median(least);
    double usual = Double.isNaN(median) ? 0 : median;
    float[] darkest = new float[plane.length];
    for (int b = 0; b < blocks.length; b++) {
      float value = (float) (Double.isNaN(least[b]) ? usual : least[b]);
      for (int y = blocks[b].top; y < blocks[b].bottom; y++) {
        Arrays.fill(darkest, y * width + blocks[b].left, y * width + blocks[b].right, value);
      }
    }
    return darkest;
  }

  /** Two by two to each cell of the surface. */
  private static Box[] blocks(int width, int height, SmoothSurface surface) {
    int columns = Math.min(width, 2 * surface.columns());
    int rows = Math.min(height, 2 * surface.rows());
    Box[] blocks = new Box[columns * rows];
    Arrays.setAll(
        blocks,
        b ->
            new Box(
                start(b % columns, columns, width),
                start(b / columns, rows, height),
                start(b % columns + 1, columns, width),
                start(b / columns + 1, rows, height)));
    return blocks;
  }

  /** The first pixel of one of so many blocks along an axis. */
  private static int start(int block, int blocks, int length) {
    return (block * length + blocks - 1) / blocks;
  }

  /** NaN if the block has no finite value. */
  private static double least(float[] plane, int width, Box block) {
    float least = Float.POSITIVE_INFINITY;
    for (int y = block.top; y < block.bottom; y++) {
      for (int at = y * width + block.left; at < y * width + block.right; at++) {
        least = plane[at] < least ? plane[at] : least;
      }
    }
    return Float.isFinite(least) ? least : Double.NaN;
  }
}
