package org.sasd.localization;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.camera.FrameSample;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.psf.SpotSize;
import org.sasd.localization.internal.steady.SteadyLight;
import org.sasd.progress.Progress;

/** The frames that a movie is learned from: those that blink, on their steady light. Immutable. */
final class LearningFrames {
  final FrameSample sample;

  /** Null if the movie has none, or is too short to tell. */
  final @Nullable SteadyLight steady;

  private final CorrectedMovie movie;

  private final int[] frames;

  LearningFrames(CorrectedMovie movie, Progress progress) {
    this.movie = movie;
    FrameSample blinking = movie.sample.blinking();
    SteadyLight found = steadyLight(movie, blinking, progress);
    steady = found != null && found.isPresent() ? found : null;
    if (steady == null) {

      frames = IntStream.range(0, movie.frames).toArray();
      sample = blinking;
    } else {
      IntFunction<Tile> reader = steady.forLearning();
      frames = steady.probedFrames();
      sample =
          new FrameSample(movie.field, frames.length, i -> reader.apply(frames[i]), movie.contrast)
              .blinking();
    }
  }

  private static @Nullable SteadyLight steadyLight(
      CorrectedMovie movie, FrameSample sample, Progress progress) {
    if (movie.frames < SteadyLight.FEWEST_FRAMES) {
      return null;
    }
    PhotonTransferCurve noise = sample.roughNoise();
    List<Tile> tiles = sample.scattered(noise);
    double fwhm = SpotSize.guess(tiles.subList(0, Math.min(8, tiles.size())), noise.normalized());
    return Double.isNaN(fwhm) || noise.isDrawn()
        ? null
        : new SteadyLight(
            movie.field,
            movie.frames,
            movie::tile,
            movie.contrast,
            noise,
            fwhm,
            movie.censoring != null,
            progress);
  }

  /** Up to so many whole frames that blink, from all over the movie. */
  int[] spread(int count) {
    int[] all =
        Arrays.stream(FrameSample.spread(count))
            .map(i -> frames[(int) ((i + 0.5) * frames.length / count)])
            .sorted()
            .toArray();
    int[] blinking =
        Arrays.stream(all).filter(f -> !movie.contrast.isCrowded(movie.tile(f).values)).toArray();
    return blinking.length > 0 ? blinking : all;
  }
}
