package org.sasd.localization;

import java.util.List;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * The background that a movie's frames share. Immutable.
 *
 * <p>One frame cannot tell a supple background from the light of blurred molecules. The mean of
 * many can, and each frame then adds only a stiff surface of its own.
 */
final class Backdrop {
  static final Backdrop NONE = new Backdrop(Box.EMPTY, new float[0], new float[0]);

  /** The distance over which it may bend, in FWHM. */
  private static final double SCALE = 3.5;

  private final Box field;
  private final float[] mean;

  /**
   * How far a frame's {@link Floor} usually lies above its background, since spots' tails lift it.
   */
  private final float[] lift;

  private Backdrop(Box field, float[] mean, float[] lift) {
    this.field = field;
    this.mean = mean;
    this.lift = lift;
  }

  /** A better one than these optics have, from whole frames. */
  static Backdrop learned(List<Tile> tiles, Optics optics, Progress progress) {
    Box field = tiles.get(0).box;
    List<float[]> planes =
        Workers.map(
            tiles.size(),
            f -> {
              Frame frame = FrameFitter.fitted(tiles.get(f), optics, progress);
              new FrameFitter(frame, progress).refine(1);
              new FrameFitter(frame, progress).settle();
              return new BackgroundFit(frame).withDetail();
            });
    // Frames with a glow of their own are left out.
    double[] levels = planes.stream().mapToDouble(Vectors::sum).toArray();
    double most = Robust.median(levels) + 4 * Robust.deviation(levels);
    int[] usual = IntStream.range(0, levels.length).filter(f -> levels[f] <= most).toArray();
    float[] mean = new float[field.area()];
    for (int f : usual) {
      Vectors.addScaled(mean, 1f / usual.length, planes.get(f));
    }
    optics.surface(field, SCALE).project(mean);
    Backdrop plain = new Backdrop(field, mean, new float[mean.length]);
    float[] lift = new float[mean.length];
    for (int f : usual) {
      float[] floor = plain.stiffFloor(tiles.get(f), Floor.blurred(tiles.get(f), optics), optics);
      Vectors.addScaled(lift, 1f / usual.length, Filters.minus(floor, mean));
    }
    return new Backdrop(field, mean, lift);
  }

  /** A new plane of it; zeros if it is not known. */
  float[] on(Box box) {
    return mean.length == 0 ? new float[box.area()] : box.cut(mean, field);
  }

  /**
   * In χ². With the shared part known, what else a frame's surface gains is mostly faint emitters.
   */
  double unknownCost() {
    return mean.length == 0 ? 4 : 8;
  }

  /** A tile's background, before any emitter is fitted. */
  float[] firstGuess(Tile tile, float[] blurred, Optics optics) {
    if (mean.length == 0 || optics.backgroundScale <= Optics.BACKGROUND_SCALES[0]) {
      return floor(tile, blurred, optics, optics.backgroundScale);
    }
    return Filters.minus(stiffFloor(tile, blurred, optics), tile.box.cut(lift, field));
  }

  private float[] stiffFloor(Tile tile, float[] blurred, Optics optics) {
    return floor(
        tile, blurred, optics, Optics.BACKGROUND_SCALES[Optics.BACKGROUND_SCALES.length - 1]);
  }

  private float[] floor(Tile tile, float[] blurred, Optics optics, double scale) {
    return Floor.under(
        tile.values,
        blurred,
        on(tile.box),
        tile.box.width(),
        optics.surface(tile.box, scale),
        optics.noise);
  }
}
