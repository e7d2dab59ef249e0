package org.sasd.localization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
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
    List<View> views = Workers.map(tiles.size(), f -> new View(tiles.get(f), optics, progress));
    // Frames with a glow of their own are left out.
    double[] levels = views.stream().mapToDouble(view -> view.level).toArray();
    double most = Robust.median(levels) + 4 * Robust.deviation(levels);
    int[] usual = IntStream.range(0, levels.length).filter(f -> levels[f] <= most).toArray();
    float[] mean = mean(Arrays.stream(usual).mapToObj(views::get).collect(Collectors.toList()));
    optics.surface(field, SCALE).project(mean);
    Backdrop plain = new Backdrop(field, mean, new float[mean.length]);
    float[] lift = new float[mean.length];
    for (int f : usual) {
      float[] floor = plain.stiffFloor(tiles.get(f), Floor.blurred(tiles.get(f), optics), optics);
      Vectors.addScaled(lift, 1f / usual.length, Filters.minus(floor, mean));
    }
    return new Backdrop(field, mean, lift);
  }

  /** Each pixel's, over the frames that show it most clearly, whatever their levels. */
  private static float[] mean(List<View> views) {
    double level = views.stream().mapToDouble(view -> view.level).average().orElse(0);
    float[] mean = new float[views.get(0).plane.length];
    for (int i = 0; i < mean.length; i++) {
      double sum = 0;
      double weight = 0;
      for (View view : views) {
        sum += view.clearness[i] * (view.plane[i] - view.level);
        weight += view.clearness[i];
      }
      mean[i] = (float) (level + sum / weight);
    }
    return mean;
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

  /** What one frame shows of the background. */
  private static final class View {
    final float[] plane;
    final double level;

    /** Near 1 between the emitters. Under them the fit gives back whatever it was started with. */
    final float[] clearness;

    View(Tile tile, Optics optics, Progress progress) {
      Frame frame = FrameFitter.fitted(tile, optics, progress);
      new FrameFitter(frame, progress).refine(1);
      new FrameFitter(frame, progress).settle();
      plane = new BackgroundFit(frame).withDetail();
      level = Vectors.sum(plane) / plane.length;
      float[] light = frame.signal();
      clearness = new float[light.length];
      for (int i = 0; i < light.length; i++) {
        double variance = optics.noise.at(frame.background[i]);
        clearness[i] = (float) (1 / (1 + (double) light[i] * light[i] / variance));
      }
    }
  }
}
