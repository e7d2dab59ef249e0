package org.sasd.localization.internal.learning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.sasd.localization.EmitterModelTest;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.RangePrior;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.progress.Progress;

class EmitterPriorsTest {
  private static final EmitterModel PLAIN = EmitterModelTest.model(EmitterModelTest.PLAIN);
  private static final int SIDE = 100;

  private static Frame frame(EmitterModel model, int count, Function<Random, double[]> zAndCounts) {
    Box box = new Box(0, 0, SIDE, SIDE);
    Frame frame =
        new Frame(
            new Tile(box, new float[box.area()], null),
            new FitContext(model, new PhotonTransferCurve(0, 1, 0), 0),
            new float[box.area()]);
    Random random = new Random(count);
    for (int i = 0; i < count; i++) {
      double[] drawn = zAndCounts.apply(random);
      frame.add(
          new EmitterParameters(
              SIDE * random.nextDouble(), SIDE * random.nextDouble(), drawn[0], drawn[1]));
    }
    frame.reweight();
    return frame;
  }

  private static FittedSample sample(Frame... frames) {
    FittedSample sample =
        new FittedSample(Collections.emptyList(), frames[0].context(), 0, Progress.SILENT);
    Collections.addAll(sample.frames, frames);
    return sample;
  }

  @Test
  void aPsfThatIsAlikeOnBothSidesPrefersNeither() {
    Frame frame = frame(PLAIN, 80, random -> new double[] {2 + 2 * random.nextDouble(), 300});
    assertThat(EmitterPriors.depth(sample(frame)).cost(-3)).isZero();
  }

  @Test
  void faintEmittersDoNotWidenTheDepths() {
    Frame frame =
        frame(
            EmitterModelTest.MODEL,
            100,
            random ->
                random.nextInt(4) == 0
                    ? new double[] {9, 60}
                    : new double[] {random.nextDouble(), 300});
    assertThat(EmitterPriors.depth(sample(frame)).cost(5)).isGreaterThan(5);
  }

  @Test
  void inACrowdTheBrightHalfIsTakenForPairs() {
    Function<Random, double[]> skewed =
        random -> new double[] {0, random.nextInt(3) == 0 ? 600 : 300};
    assertThat(EmitterPriors.brightness(sample(frame(PLAIN, 250, skewed))).above).isLessThan(0.3);
    Frame[] sparse = {frame(PLAIN, 20, skewed), frame(PLAIN, 21, skewed), frame(PLAIN, 22, skewed)};
    assertThat(EmitterPriors.brightness(sample(sparse)).above).isGreaterThan(0.6);
  }

  @Test
  void aFrameWithEveryDyeOnIsNoGuideToTheCrowding() {
    Function<Random, double[]> alike = random -> new double[] {0, 300};
    Frame[] frames = {frame(PLAIN, 20, alike), frame(PLAIN, 21, alike), frame(PLAIN, 400, alike)};
    assertThat(EmitterPriors.crowding(sample(frames))).isLessThan(0.3);
  }

  @Test
  void anEmitterCostsMoreWhereItsBrightnessCouldBeAnything() {
    assertThat(EmitterPriors.emitterCost(1.5, new RangePrior(5, 5, 1, 1, 15)))
        .isGreaterThan(EmitterPriors.emitterCost(1.5, new RangePrior(5, 5, 0.3, 0.3, 15)) + 3);
  }
}
