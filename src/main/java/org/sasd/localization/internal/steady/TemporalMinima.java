package org.sasd.localization.internal.steady;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;
import org.sasd.preprocessing.Robust;

/**
 * How dark each place gets in each quarter of an epoch. Immutable.
 *
 * <p>Steady light is a floor to which a place returns in every quarter. A crowd of molecules also
 * keeps a place lit, but its minima differ about as much as they are high.
 */
final class TemporalMinima {
  private static final int QUARTERS = 4;

  /** The least of a few dozen values lies so many deviations below their mean. */
  private static final double LEAST = 2.2;

  /** Steady light matters from this signal-to-noise ratio in one frame, as it adds to the noise. */
  private static final double VISIBLE = 2.5;

  /** A spot that is surely a molecule has this one. */
  private static final double CLEAR = 10;

  /**
   * Of the pixels that never get dark: a glow holds 60% or more at one level, a crowd up to 30%.
   */
  private static final double STEADY_SHARE = 0.45;

  /** Light is at one level if it is so many times as high as its minima lie apart. */
  private static final double AGREEMENT = 4;

  /** Of an uneven background's bright quarter over its darkest part. */
  private static final double UNEVEN = 3;

  final Epoch epoch;

  /** The blurred light that never goes out, above each frame's own dark level. */
  final float[] floor;

  /** How much the minima grow over the epoch. */
  final float[] rise;

  /** The usual dark level of a frame. */
  final float dark;

  /** How far the minima lie apart, and how far the maximum lies above them. */
  private final float[] spread;

  private final float[] range;

  private final double blurredVariance;

  /**
   * @param reader gives null for a frame that is to be left out
   * @param rate the change over the epoch, which is taken off each frame
   */
  TemporalMinima(Epoch epoch, int most, IntFunction<@Nullable Tile> reader, float[] rate) {
    this.epoch = epoch;
    blurredVariance = epoch.blurredVariance();
    int area = epoch.field.area();
    float[][] least = new float[QUARTERS][area];
    Arrays.stream(least).forEach(plane -> Arrays.fill(plane, Float.POSITIVE_INFINITY));
    range = new float[area];
    DoubleStream.Builder levels = DoubleStream.builder();
    for (int frame : epoch.frames(most)) {
      Tile tile = reader.apply(frame);
      if (tile != null) {
        float[] values = tile.values.clone();
        Vectors.addScaled(values, -epoch.time(frame), rate);
        float[] blurred = epoch.blurred(values);
        float level = Epoch.darkLevel(blurred);
        float[] quarter = least[(int) ((epoch.time(frame) + 0.5) * QUARTERS)];
        for (int i = 0; i < area; i++) {
          float value = blurred[i] - level;
          quarter[i] = value < quarter[i] ? value : quarter[i];
          range[i] = value > range[i] ? value : range[i];
        }
        levels.add(level);
      }
    }
    dark = (float) Robust.median(levels.build().toArray());
    floor = new float[area];
    spread = new float[area];
    rise = new float[area];
    for (int i = 0; i < area; i++) {
      float early = Math.min(least[0][i], least[1][i]);
      float late = Math.min(least[2][i], least[3][i]);
      float lowest = Math.min(early, late);
      // The third lowest, since one long blink may fill a quarter.
      float third =
          Math.max(
              Math.max(early, late),
              Math.min(Math.max(least[0][i], least[1][i]), Math.max(least[2][i], least[3][i])));
      floor[i] = (float) (lowest + LEAST * deviation(lowest));
      spread[i] = third - lowest;
      rise[i] = 2 * (late - early);
      range[i] -= floor[i];
    }
    Epoch.completed(floor);
    Epoch.completed(rise);
  }

  private double deviation(float light) {
    return Math.sqrt(epoch.noise.at(dark + light) * blurredVariance);
  }

  /** The height of a bright blink above the floor; NaN if hardly anything blinks. */
  double blinkHeight() {
    int width = epoch.field.width();
    double[] heights =
        IntStream.range(0, range.length)
            .filter(at -> range[at] > Math.max(floor[at], CLEAR * deviation(floor[at])))
            .filter(at -> Peaks.isPeak(range, width, at, 1))
            .mapToDouble(at -> range[at])
            .toArray();
    return heights.length < 5 ? Double.NaN : Robust.median(heights);
  }

  /** Whether light stands out of a pixel's noise in every frame, and at one level. */
  boolean isSteady(int at, float height) {
    return height > VISIBLE * deviation(floor[at]) && height > 2 * spread[at];
  }

  /**
   * Whether much of the floor is several times as bright as its darkest part, as under a narrow
   * beam. One frame's background would run below such a dome, and blurred emitters would fill it.
   */
  boolean isUneven() {
    double base = dark - epoch.noise.offset();
    double least = UNEVEN * (base + Robust.quantile(Robust.sample(floor, 5000), 0.05)) - base;
    long bright =
        IntStream.range(0, floor.length)
            .filter(
                i ->
                    floor[i]
                        > Math.max(
                            least, Math.max(CLEAR * deviation(floor[i]), AGREEMENT * spread[i])))
            .count();
    return bright > floor.length / 4;
  }

  /** Whether, away from some fiducials, there is sharp light that is steady. */
  boolean glows(Fiducials fiducials) {
    float[] masked = fiducials.masked(floor.clone());
    float[] around = Epoch.completed(Filters.blur(masked, epoch.field.width(), 2 * epoch.fwhm));
    float[] filled = masked.clone();
    for (int i = 0; i < filled.length; i++) {
      filled[i] = Float.isNaN(filled[i]) ? around[i] : filled[i];
    }
    float[] sharp = epoch.sharp(filled);
    float[] doubts = new float[sharp.length];
    fiducials.addMismatch(1, doubts);
    int visible = 0;
    int steady = 0;
    for (int i = 0; i < sharp.length; i++) {
      // A spline rings beside bright light, and so does a bead.
      double height = Math.min(sharp[i], floor[i]) - 1.5 * Math.sqrt(doubts[i]);
      if (!Float.isNaN(masked[i]) && height > VISIBLE * deviation(floor[i])) {
        visible++;
        steady += floor[i] > AGREEMENT * spread[i] ? 1 : 0;
      }
    }
    return steady > Math.max(epoch.fwhm * epoch.fwhm / 2, STEADY_SHARE * visible);
  }
}
