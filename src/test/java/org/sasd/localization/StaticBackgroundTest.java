package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.FrameFitter;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;

/** The background that frames share, with the PSF known and noise of deviation 1. */
class StaticBackgroundTest {
  private static final int SIDE = 48;
  private static final int FRAMES = 24;
  private static final Box BOX = new Box(0, 0, SIDE, SIDE);
  private static final ImagingModel MODEL =
      new ImagingModel(
          EmitterModelTest.MODEL,
          DepthScale.NONE,
          new Camera(1, 0, 1, new PhotonTransferCurve(0, 1, 0)),
          0,
          100,
          Collections.emptyList());

  /** So many blurred molecules a frame, along a strand through the middle. */
  private static CorrectedMovie movie(float[] haze, int molecules) {
    float[] pixels = Truth.noise(FRAMES * haze.length, 1);
    Random random = new Random(1);
    for (int frame = 0; frame < FRAMES; frame++) {
      float[] light = haze.clone();
      for (int i = 0; i < molecules; i++) {
        EmitterParameters spot =
            new EmitterParameters(
                SIDE * random.nextDouble(),
                SIDE / 2.0 + 3 * random.nextGaussian(),
                (random.nextBoolean() ? 1 : -1) * (3 + 2 * random.nextDouble()),
                400 * Math.exp(0.5 * random.nextGaussian()));
        MODEL.emitters.addLight(
            spot, 1, light, BOX, Box.around(spot.x, spot.y, 14, 14).within(BOX));
      }
      for (int i = 0; i < light.length; i++) {
        pixels[frame * light.length + i] += light[i];
      }
    }
    return new CorrectedMovie(ArrayImgs.floats(pixels, SIDE, SIDE, FRAMES), null, Progress.SILENT);
  }

  private static double error(float[] found, float[] truth) {
    float[] error = Filters.minus(found, truth);
    return Math.sqrt(Vectors.dot(error, error) / error.length);
  }

  @Test
  void itIsKnownBetterThanOneFrameShowsIt() {
    float[] haze = Truth.plane(SIDE, SIDE, 0, (x, y) -> 2 * Math.sin(x / 6) * Math.cos(y / 7));
    CorrectedMovie movie = movie(haze, 0);
    FitContext context = new SamplePriorEstimator(movie, MODEL, Progress.SILENT).context;
    Frame frame = FrameFitter.fitted(movie.tile(5), context, Progress.SILENT);
    assertThat(error(frame.background, haze)).isLessThan(0.14);
  }

  @Test
  void itsShapeFadesWithItsLevel() {
    // The camera's offset lies at -50.
    float[] haze = Truth.plane(SIDE, SIDE, 0, (x, y) -> 50 + 6 * Math.sin(x / 6) * Math.cos(y / 7));
    float[] pixels = Truth.noise(FRAMES * haze.length, 1);
    for (int i = 0; i < pixels.length; i++) {
      int frame = i / haze.length;
      pixels[i] += (1.4f - 0.8f * frame / FRAMES) * haze[i % haze.length] - 50;
    }
    CorrectedMovie movie =
        new CorrectedMovie(ArrayImgs.floats(pixels, SIDE, SIDE, FRAMES), null, Progress.SILENT);
    Camera camera = new Camera(1, 0, 1, new PhotonTransferCurve(0, 1, 0.02));
    ImagingModel model =
        new ImagingModel(MODEL.emitters, DepthScale.NONE, camera, 0, 100, Collections.emptyList());
    assertThat(new SamplePriorEstimator(movie, model, Progress.SILENT).context.backgroundScale)
        .isGreaterThan(10);
  }

  @Test
  void aCrowdOfBlurredMoleculesNeitherLiftsItNorStandsInForIt() {
    float[] haze = Truth.plane(SIDE, SIDE, 0, (x, y) -> 2 * Math.sin(x / 8) * Math.cos(y / 8));
    FitContext context = new SamplePriorEstimator(movie(haze, 10), MODEL, Progress.SILENT).context;
    assertThat(error(context.staticBackground.on(BOX), haze)).isLessThan(0.08);
  }
}
