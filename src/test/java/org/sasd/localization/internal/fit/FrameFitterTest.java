package org.sasd.localization.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.localization.EmitterModelTest;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.Pupil;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;

/** One frame at a time, with the PSF known and noise of deviation 1. */
class FrameFitterTest {
  private static final int SIDE = 64;
  private static final Box BOX = new Box(0, 0, SIDE, SIDE);
  private static final EmitterModel MODEL = EmitterModelTest.MODEL;
  private static final FitContext CONTEXT =
      new FitContext(MODEL, new PhotonTransferCurve(0, 1, 0), 0)
          .with(next -> next.backgroundScale = 80)
          .with(next -> next.depth = new RangePrior(-7, 7, 1, 1, 3));

  private static float[] picture(
      DoubleBinaryOperator background, double noise, EmitterParameters... spots) {
    float[] plane = Truth.plane(SIDE, SIDE, noise, background);
    for (EmitterParameters spot : spots) {
      MODEL.psf.middle.at(spot.z).addTo(plane, SIDE, spot.x, spot.y, spot.counts);
    }
    return plane;
  }

  private static Frame empty(EmitterParameters... spots) {
    Frame frame =
        new Frame(
            new Tile(BOX, picture((x, y) -> 0, 1, spots), null), CONTEXT, new float[BOX.area()]);
    frame.reweight();
    return frame;
  }

  @Test
  void theResidualStaysTheDataLessTheModelThroughEveryMove() {
    Random random = new Random(1);
    EmitterParameters[] spots = new EmitterParameters[40];
    Arrays.setAll(
        spots,
        i ->
            new EmitterParameters(
                SIDE * random.nextDouble(),
                SIDE * random.nextDouble(),
                3 * random.nextGaussian(),
                300));
    Frame frame =
        FrameFitter.fitted(
            new Tile(BOX, picture((x, y) -> 3, 1, spots), null), CONTEXT, Progress.SILENT);
    float[] light =
        picture(
            (x, y) -> 0,
            0,
            frame.emitters.stream().map(e -> e.spot).toArray(EmitterParameters[]::new));
    assertThat(frame.emitters).hasSizeBetween(34, 44);
    float[] error = Filters.minus(frame.signal(), light);
    // In units of the noise. What is left are the far tails, which the background takes.
    assertThat(Math.sqrt(Vectors.dot(error, error) / error.length)).isLessThan(0.1);
  }

  @Test
  void whatABrightSpotDiffersFromThePsfByIsNoMolecule() {

    EmitterParameters bright = new EmitterParameters(30.3, 31.6, 0, 3000);
    EmitterParameters flaw = new EmitterParameters(32.3, 31.6, 0, 110);
    Frame frame = empty(bright, flaw);
    frame.add(bright);
    frame.add(flaw);
    frame.setContext(CONTEXT.with(next -> next.mismatch = 0.05));
    new FrameFitter(frame, Progress.SILENT).examine(14);
    assertThat(frame.emitters).hasSize(1);
  }

  @Test
  void anEmitterThatThePixelsHardlySeeStaysNearItsPlace() {
    Frame frame = empty();
    Emitter outside = frame.add(new EmitterParameters(-2.5, 31.6, 0, 10));
    new FrameFitter(frame, Progress.SILENT).estimate();
    assertThat(Math.sqrt(outside.own().variance())).isLessThan(MODEL.fwhm);
  }

  @Test
  void twoSharpSpotsOnOneBlurredMoleculeAreMerged() {
    EmitterParameters truth = new EmitterParameters(30.3, 31.6, 6 * MODEL.handedness(), 160);
    Frame frame = empty(truth);
    frame.add(new EmitterParameters(27.5, 31.6, 0, 45));
    frame.add(new EmitterParameters(33.1, 31.6, 0, 45));
    new FrameFitter(frame, Progress.SILENT).examine(8);
    assertThat(frame.emitters).hasSize(1);
    assertThat(frame.emitters.get(0).spot.z).isCloseTo(truth.z, within(1.5));
  }

  @Test
  void aSpotOnTheWrongSideOfFocusCrossesOver() {
    EmitterModel plain = EmitterModelTest.model(EmitterModelTest.PLAIN.plus(Pupil.SPHERICAL, 0.15));
    float[] plane = Truth.noise(BOX.area(), 1);
    plain.psf.middle.at(4).addTo(plane, SIDE, 30.3, 31.6, 2000);
    Frame frame =
        new Frame(
            new Tile(BOX, plane, null),
            CONTEXT.with(next -> next.model = plain),
            new float[BOX.area()]);
    frame.reweight();
    frame.add(new EmitterParameters(30.3, 31.6, -4, 2000));
    new FrameFitter(frame, Progress.SILENT).examine(1e4);
    assertThat(frame.emitters.get(0).spot.z).isCloseTo(4, within(0.3));
  }

  @Test
  void aNeighbouringFrameRevealsAMoleculeTooFaintAloneAndInventsNone() {
    Frame frame = empty(new EmitterParameters(20.3, 31.6, 0, 26));
    ModelSelectionMoves moves = new ModelSelectionMoves(frame, Progress.SILENT);
    moves.addSpots(6);
    assertThat(frame.emitters).isEmpty();
    moves.tryLinkCandidate(new PositionEstimate(20.3, 31.6, 0, 0.01, 0, 0.01, 0.1), 200, true);
    moves.tryLinkCandidate(new PositionEstimate(45.3, 31.6, 0, 0.01, 0, 0.01, 0.1), 200, true);
    assertThat(frame.emitters).singleElement().matches(emitter -> emitter.spot.x < 21);
  }

  @Test
  void aNeighbouringFramesMoleculeReplacesOneThatNoOtherFrameHas() {
    Frame frame = empty(new EmitterParameters(20.3, 31.6, 0, 300));
    frame.add(new EmitterParameters(20.3, 31.6, 0, 300));
    new FrameFitter(frame, Progress.SILENT).finish();
    new ModelSelectionMoves(frame, Progress.SILENT)
        .tryLinkCandidate(new PositionEstimate(20.3, 31.6, 0, 0.01, 0, 0.01, 0.1), 300, true);
    frame.tidy();
    assertThat(frame.emitters).singleElement().matches(emitter -> emitter.earlier != null);
    assertThat(frame.emitters.get(0).spot.counts).isCloseTo(300, within(20.0));
  }

  @Test
  void theEstimateForAnAddedEmitterIsWhatItsFitGains() {
    EmitterParameters host = new EmitterParameters(30.3, 31.6, 0, 300);
    EmitterParameters guest = new EmitterParameters(33.1, 32.4, 0, 60);
    Frame frame = empty(host, guest);
    frame.add(host);
    new FrameFitter(frame, Progress.SILENT).settle();
    GroupFit fit = new GroupFit(frame);
    fit.begin(frame.emitters);
    double estimate = fit.additionEstimate(frame.jacobianOf(guest));
    Emitter added = new Emitter(guest, frame.jacobianOf(guest));
    added.link(new PositionEstimate(guest.x, guest.y, 0, 1e-4, 0, 1e-4, 1e-4), true);
    fit.introduce(added);
    fit.optimize(10, Double.POSITIVE_INFINITY);
    assertThat(estimate).isGreaterThan(20).isCloseTo(-fit.cost, withinPercentage(20));
  }

  @Test
  void aLinkPriorDoesNotPullTheFramesOwnEstimate() {
    Frame frame = empty(new EmitterParameters(20.3, 31.6, 0, 300));
    Emitter emitter = frame.add(new EmitterParameters(20.3, 31.6, 0, 300));
    FrameFitter fitter = new FrameFitter(frame, Progress.SILENT);
    fitter.finish();
    PositionEstimate alone = emitter.own();
    emitter.link(new PositionEstimate(alone.x + 0.15, alone.y, alone.z, 1e-4, 0, 1e-4, 0.1), true);
    fitter.finish();
    assertThat(emitter.spot.x).isGreaterThan(alone.x + 0.1);
    assertThat(emitter.own().x).isCloseTo(alone.x, within(0.015));
  }

  @Test
  void hazeGoesToTheBackgroundThoughTheMoviesIsStiff() {
    float[] plane =
        picture(
            (x, y) -> 60 * Math.exp(-Math.pow(Math.hypot(x - 30, y - 35) / 24, 2)),
            1,
            new EmitterParameters(20.3, 31.6, 0, 300));
    Frame frame = FrameFitter.fitted(new Tile(BOX, plane, null), CONTEXT, Progress.SILENT);
    assertThat(frame.emitters.stream().filter(frame::isPlaced)).hasSize(1);
  }

  @Test
  void hazeThatEmittersTileSmoothlyShowsInTheirNumber() {
    float[] plane =
        picture((x, y) -> 9 * Math.exp(-Math.pow(Math.hypot(x - 30, y - 35) / 24, 2)), 1);
    FitContext sparse = CONTEXT.with(next -> next.usualDensity = 3.0 / BOX.area());
    assertThat(FrameFitter.fitted(new Tile(BOX, plane, null), sparse, Progress.SILENT).emitters)
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(floats = {-4, -20})
  void aDarkPixelOnTheRimOfAHoleDoesNotDragTheBackgroundDown(float dark) {
    float[] plane =
        picture(
            (x, y) -> Math.hypot(x - 20, y - 20) < 6 && (x > 16 || y != 20) ? Double.NaN : 0, 1);
    plane[20 * SIDE + 16] = dark;
    plane[20 * SIDE + 15] = -1;
    assertThat(Frame.of(new Tile(BOX, plane, null), CONTEXT).background)
        .containsExactly(new float[plane.length], within(1f));
  }

  @Test
  void aVeryDarkPixelDoesNotDragTheBackgroundDown() {
    float[] plane = picture((x, y) -> 0, 1);
    plane[3 * SIDE + 3] = -60;
    FitContext flexible = CONTEXT.with(next -> next.backgroundScale = 5);
    assertThat(Frame.of(new Tile(BOX, plane, null), flexible).background[3 * SIDE + 3])
        .isCloseTo(0, within(1f));
  }
}
