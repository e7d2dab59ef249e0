package org.sasd.localization.internal.steady;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.SmoothSurface;

/**
 * An epoch's steady light: for each pixel, a line through the frames in which no molecule lies on
 * it. Immutable.
 *
 * <p>It begins at the {@link TemporalMinima}. Where a pixel is never dark it stays there, too high
 * rather than too low, since emitters would fill a hole and draw what is not there.
 */
final class Glow {
  /** So many frames leave an error of a few percent of one frame's variance. */
  private static final int FRAMES = 64;

  /** In deviations of the blurred frame. Above it, a molecule lies on a pixel. */
  private static final float LIT = 2.5f;

  /** The start counts as so many frames for a pixel's level, and for its rate. */
  private static final float LEVEL_PRIOR = 0.5f;

  private static final float RATE_PRIOR = 6;

  /** In FWHM: the distance over which the change of a smooth background bends. */
  private static final double STIFF = 10;

  private final Epoch epoch;

  /** In the middle of the epoch, above the frame's dark level; and the change over the epoch. */
  private final float[] level;

  private final float[] rate;

  /**
   * @param reader gives null for a frame that is to be left out. A tile's extra variances are those
   *     of light that was taken off it.
   */
  Glow(Epoch epoch, IntFunction<@Nullable Tile> reader) {
    this.epoch = epoch;
    rate = new float[epoch.field.area()];
    TemporalMinima minima = new TemporalMinima(epoch, FRAMES, reader, rate);
    for (int pass = 0; pass < 2; pass++) {
      Vectors.addScaled(rate, 1, sharedChange(minima));
      minima = new TemporalMinima(epoch, FRAMES, reader, rate);
    }
    level = minima.floor.clone();
    float[] expected = minima.floor;
    for (int pass = 0; pass < 3; pass++) {
      refit(reader, expected);
      expected = epoch.blurred(level);
    }
  }

  /**
   * The part of the minima's rise that bleaching, drift and a smooth background explain. Long
   * blinks would mislead a single pixel.
   */
  private float[] sharedChange(TemporalMinima minima) {
    int width = epoch.field.width();
    float[] floor = minima.floor;

    float[][] patterns = {floor, slope(floor, 1), slope(floor, width)};
    SmoothSurface stiff = new SmoothSurface(width, epoch.field.height(), STIFF * epoch.fwhm);
    float[] left = minima.rise.clone();
    // Each is fitted in turn, by Huber's modified residuals.
    for (int pass = 0; pass < 12; pass++) {
      float most = (float) (2 * Robust.deviationAbout(0, Robust.sample(left, 5000)));
      float[] smooth = new float[left.length];
      for (int i = 0; i < left.length; i++) {
        smooth[i] = Math.max(-most, Math.min(most, left[i]));
      }
      stiff.project(smooth);
      Vectors.addScaled(left, -1, smooth);
      for (float[] pattern : patterns) {
        double match = 0;
        for (int i = 0; i < left.length; i++) {
          match += pattern[i] * Math.max(-most, Math.min(most, left[i]));
        }
        Vectors.addScaled(
            left, (float) (-match / (Vectors.dot(pattern, pattern) + 1e-30)), pattern);
      }
    }
    return Filters.minus(minima.rise, left);
  }

  /** Along the axis whose pixels lie so far apart; 0 at the border. */
  private float[] slope(float[] plane, int step) {
    int width = epoch.field.width();
    float[] slope = new float[plane.length];
    for (int y = 1; y < epoch.field.height() - 1; y++) {
      for (int at = y * width + 1; at < (y + 1) * width - 1; at++) {
        slope[at] = (plane[at + step] - plane[at - step]) / 2;
      }
    }
    return slope;
  }

  /** Fits each pixel's line to the frames whose blur is near {@code expected} there. */
  private void refit(IntFunction<@Nullable Tile> reader, float[] expected) {
    int area = level.length;
    float[] counts = new float[area];
    float[] times = new float[area];
    float[] squares = new float[area];
    float[] sums = new float[area];
    float[] products = new float[area];
    float[] variances = new float[area];
    float limit = (float) (LIT * LIT * epoch.blurredVariance());
    for (int frame : epoch.frames(FRAMES)) {
      Tile tile = reader.apply(frame);
      if (tile == null) {
        continue;
      }
      float time = epoch.time(frame);
      float[] values = tile.values.clone();
      Vectors.addScaled(values, -time, rate);
      float[] excess = Filters.minus(epoch.blurred(values), expected);
      float dark = darkLevel(excess);
      for (int i = 0; i < area; i++) {
        variances[i] = dark + expected[i];
      }
      epoch.noise.variances(variances, variances);
      if (tile.extraVariances != null) {
        Vectors.addScaled(variances, 1, tile.extraVariances);
      }
      for (int i = 0; i < area; i++) {
        float above = excess[i] - dark;
        float left = values[i] - dark - level[i];
        if (above * Math.abs(above) < limit * variances[i] && !Float.isNaN(left)) {
          counts[i]++;
          times[i] += time;
          squares[i] += time * time;
          sums[i] += left;
          products[i] += time * left;
        }
      }
    }
    for (int i = 0; i < area; i++) {
      float count = counts[i] + LEVEL_PRIOR;
      // Times that are spread evenly have a variance of a twelfth.
      float spread = squares[i] + RATE_PRIOR / 12 - times[i] * times[i] / count;
      float change = (products[i] - times[i] * sums[i] / count) / spread;
      rate[i] += change;
      level[i] += (sums[i] - change * times[i]) / count;
    }
  }

  /** The middle of the noise between the spots, from its lower side. */
  private float darkLevel(float[] excess) {
    float low = Epoch.darkLevel(excess);
    return (float) (low + 0.5 * Math.sqrt(epoch.noise.at(low) * epoch.blurredVariance()));
  }

  /** A new plane of it. */
  float[] at(int frame) {
    float[] plane = level.clone();
    Vectors.addScaled(plane, epoch.time(frame), rate);
    return plane;
  }
}
