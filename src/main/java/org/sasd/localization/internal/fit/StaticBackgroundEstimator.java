package org.sasd.localization.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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
  public static final double SCALE = 3.5;

  private StaticBackgroundEstimator() {}

  /** A better one than this context has, from so many whole frames. */
  public static StaticBackground learned(
      Box field, int frames, IntFunction<Tile> reader, FitContext context, Progress progress) {
    Mosaic mosaic = new Mosaic(field, context.model);
    float[] mean = new float[field.area()];
    boolean[] hazy = new boolean[frames];
    // Part by part, since whole frames of a large camera would not fit into memory together.
    for (int part = 0; part < mosaic.count(); part++) {
      Box box = mosaic.box(part);
      List<View> views =
          Workers.map(frames, f -> new View(reader.apply(f).cut(box), context, progress));
      // Frames with haze of their own are left out.
      double[] levels = views.stream().mapToDouble(view -> view.level).toArray();
      double most = Robust.median(levels) + 4 * Robust.deviation(levels);
      IntStream.range(0, frames).forEach(f -> hazy[f] |= levels[f] > most);
      views.removeIf(view -> view.level > most);
      mosaic.own(part).copy(mean(views), box, mean, field);
    }
    context.surface(field, SCALE).project(mean);

    float[] lift = new float[mean.length];
    int[] usual = IntStream.range(0, frames).filter(f -> !hazy[f]).toArray();
    StaticBackground fixed = new StaticBackground(field, mean, lift, 0, Double.NaN);
    double excess =
        Arrays.stream(usual)
            .mapToDouble(f -> fixed.excess(reader.apply(f)))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    StaticBackground learned =
        new StaticBackground(field, mean, lift, excess, context.noise.offset());
    for (int f : usual) {
      progress.checkCancelled();
      Tile tile = reader.apply(f);
      float[] envelope =
          learned.stiffEnvelope(tile, InitialBackground.blurred(tile, context), context);
      Vectors.addScaled(lift, 1f / usual.length, Filters.minus(envelope, learned.under(tile)));
    }
    return learned;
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
      plane = tile.addSteady(-1, new BackgroundFit(frame).withDetail());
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
