package org.sasd.localization.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** Learns the {@link StaticBackground} from what the emitters leave of whole frames. */
public final class StaticBackgroundEstimator {
  /** The distance over which it may bend, in FWHM. */
  private static final double SCALE = 3.5;

  private StaticBackgroundEstimator() {}

  /** A better one than this context has, from whole frames. */
  public static StaticBackground learned(List<Tile> tiles, FitContext context, Progress progress) {
    Box field = tiles.get(0).box;
    List<View> views = Workers.map(tiles.size(), f -> new View(tiles.get(f), context, progress));
    // Frames with haze of their own are left out.
    double[] levels = views.stream().mapToDouble(view -> view.level).toArray();
    double most = Robust.median(levels) + 4 * Robust.deviation(levels);
    int[] usual = IntStream.range(0, levels.length).filter(f -> levels[f] <= most).toArray();
    float[] mean = mean(Arrays.stream(usual).mapToObj(views::get).collect(Collectors.toList()));
    context.surface(field, SCALE).project(mean);
    StaticBackground plain = new StaticBackground(field, mean, new float[mean.length]);
    float[] lift = new float[mean.length];
    for (int f : usual) {
      float[] floor =
          plain.stiffEnvelope(
              tiles.get(f), InitialBackground.blurred(tiles.get(f), context), context);
      Vectors.addScaled(lift, 1f / usual.length, Filters.minus(floor, mean));
    }
    return new StaticBackground(field, mean, lift);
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

  /** What one frame shows of the background. */
  private static final class View {
    final float[] plane;
    final double level;

    /** Near 1 between the emitters. Under them the fit gives back whatever it was started with. */
    final float[] clearness;

    View(Tile tile, FitContext context, Progress progress) {
      Frame frame = FrameFitter.fitted(tile, context, progress);
      new FrameFitter(frame, progress).refine(1);
      new FrameFitter(frame, progress).settle();
      plane = new BackgroundFit(frame).withDetail();
      level = Vectors.sum(plane) / plane.length;
      float[] light = frame.signal();
      clearness = new float[light.length];
      for (int i = 0; i < light.length; i++) {
        double variance = context.noise.at(frame.background[i]);
        clearness[i] = (float) (1 / (1 + (double) light[i] * light[i] / variance));
      }
    }
  }
}
