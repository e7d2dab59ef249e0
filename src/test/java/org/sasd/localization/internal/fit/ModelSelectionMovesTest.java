package org.sasd.localization.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.localization.EmitterModelTest;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.progress.Progress;

/** How often a move succeeds on many small scenes, with the PSF known and noise of deviation 1. */
class ModelSelectionMovesTest {
  private static final int SIDE = 40;
  private static final int SCENES = 200;
  private static final Box BOX = new Box(0, 0, SIDE, SIDE);
  private static final EmitterModel MODEL = EmitterModelTest.MODEL;
  private static final FitContext CONTEXT =
      new FitContext(MODEL, new PhotonTransferCurve(0, 1, 0), 0)
          .with(next -> next.backgroundScale = 80)
          .with(next -> next.depth = new RangePrior(-7, 7, 1, 1, 3));

  private static Frame frame(Random random, EmitterParameters... spots) {
    float[] plane = Truth.noise(BOX.area(), random.nextInt());
    for (EmitterParameters spot : spots) {
      MODEL.addLight(spot, 1, plane, BOX, BOX);
    }
    Frame frame = new Frame(new Tile(BOX, plane, null), CONTEXT, new float[BOX.area()]);
    frame.reweight();
    return frame;
  }

  /** The share of the scenes that end with so many emitters. */
  private static double shareWith(int emitters, Function<Random, Frame> scene) {
    Random random = new Random(1);
    return IntStream.range(0, SCENES)
        .mapToObj(i -> scene.apply(random))
        .mapToInt(
            frame -> frame.emitters.stream().filter(e -> !e.removed).count() == emitters ? 1 : 0)
        .average()
        .orElse(0);
  }

  private static EmitterParameters beside(EmitterParameters spot, double gap, Random random) {
    double angle = 2 * Math.PI * random.nextDouble();
    return new EmitterParameters(
        spot.x + gap * Math.cos(angle), spot.y + gap * Math.sin(angle), spot.z, spot.counts);
  }

  @Test
  void anEmitterOnNoiseAloneIsRemovedHoweverCheap() {
    double share =
        shareWith(
            0,
            random -> {
              Frame frame = frame(random);
              frame.add(new EmitterParameters(20.3, 20.6, 0, 10));
              new FrameFitter(frame, Progress.SILENT).examine(1);
              return frame;
            });
    assertThat(share).isEqualTo(1);
  }

  @Test
  void aSpotFarFromFocusAtTheLimitOfDetectionIsFoundHalfTheTime() {
    double share =
        shareWith(
            0,
            random -> {
              Frame frame = frame(random, new EmitterParameters(20.3, 20.6, 7, 75));
              new ModelSelectionMoves(frame, Progress.SILENT).addSpots(FitContext.DETECTION);
              return frame;
            });
    assertThat(share).isLessThan(0.55);
  }

  @Test
  void twoSharpSpotsThatPassForABlurredOneAreSplit() {
    double share =
        shareWith(
            2,
            random -> {
              EmitterParameters one = new EmitterParameters(20.3, 20.6, 2, 150);
              EmitterParameters other = beside(one, 2.5, random);
              Frame frame = frame(random, one, other);
              frame.add(
                  new EmitterParameters((one.x + other.x) / 2, (one.y + other.y) / 2, 4, 300));
              new FrameFitter(frame, Progress.SILENT).settle();
              new FrameFitter(frame, Progress.SILENT).examine(14);
              return frame;
            });
    assertThat(share).isGreaterThan(0.9);
  }

  @Test
  void aNeighbouringFramesMoleculeIsFoundUnderAnother() {
    double share =
        shareWith(
            2,
            random -> {
              EmitterParameters one = new EmitterParameters(20.3, 20.6, 0, 300);
              EmitterParameters other = beside(one, 0.9, random);
              Frame frame = frame(random, one, other);
              frame.add(
                  new EmitterParameters((one.x + other.x) / 2, (one.y + other.y) / 2, 0, 600));
              new FrameFitter(frame, Progress.SILENT).finish();
              new ModelSelectionMoves(frame, Progress.SILENT)
                  .tryLinkCandidate(
                      new PositionEstimate(other.x, other.y, 0, 0.003, 0, 0.003, 0.03), 300, true);
              return frame;
            });
    assertThat(share).isGreaterThan(0.85);
  }

  @Test
  void whereTheModelsLightIsNegativeAPixelCountsForLittle() {
    Frame frame = frame(new Random(1));
    float[] before = frame.weights.clone();
    frame.add(new EmitterParameters(20.3, 20.6, 0, -100));
    frame.reweight();
    int middle = BOX.index(20, 20);
    assertThat(frame.weights[middle]).isLessThan(0.1f * before[middle]);
  }
}
