package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.Mosaic;
import org.sasd.localization.internal.linking.EmitterMatcher;
import org.sasd.localization.internal.linking.Exposure;
import org.sasd.localization.internal.linking.FittedEmitter;
import org.sasd.localization.internal.linking.FrameResult;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.progress.Progress;

/** What frames gain from each other, with the PSF known and noise of deviation 1. */
class MovieFitTest {
  private static final int SIDE = 48;
  private static final Box BOX = new Box(0, 0, SIDE, SIDE);
  private static final PsfPlane PSF = PsfPlane.gaussian(3);
  private static final ImagingModel MODEL =
      new ImagingModel(
          new EmitterModel(new FieldPsf(PSF)),
          DepthScale.NONE,
          new Camera(1, 0, 1, new PhotonTransferCurve(0, 1, 0)),
          0,
          100,
          Collections.emptyList());

  /** A faint molecule alone, a bright one, and another faint one beside that. */
  private static Exposure threeMolecules(int frame) {
    float[] plane = Truth.noise(BOX.area(), 1 + frame);
    PSF.addTo(plane, SIDE, 12.3, 12.6, 30);
    PSF.addTo(plane, SIDE, 32.3, 32.6, 200);
    PSF.addTo(plane, SIDE, 35.3, 32.6, 30);
    return new Exposure(new Tile(BOX, plane, null), false, 0, new BitSet());
  }

  private static MovieFit linked(IntFunction<Exposure> exposures, int frames, FitContext context) {
    return new MovieFit(
        exposures,
        frames,
        new Mosaic(BOX, context.model),
        context,
        new EmitterMatcher(100, 1, MODEL.emitters),
        Progress.SILENT);
  }

  private static double[] placesWhereTheUsualErrorIs(double uncertainty) {
    FitContext context = MODEL.context().with(next -> next.usualUncertainty = uncertainty);
    Findings found = linked(MovieFitTest::threeMolecules, 1, context).fit(0, 1).get(0);
    return Arrays.stream(found.fittedEmitters).mapToDouble(one -> one.own.x).sorted().toArray();
  }

  @Test
  void anUnusuallyVagueEmitterGetsARowOnlyIfItIsAlone() {
    assertThat(placesWhereTheUsualErrorIs(0.05))
        .containsExactly(new double[] {12.3, 32.3}, within(0.5));
    assertThat(placesWhereTheUsualErrorIs(0.3))
        .containsExactly(new double[] {12.3, 32.3, 35.3}, within(0.5));
  }

  @Test
  void aLargeFrameIsFittedInPartsWithoutSeams() {
    Box field = new Box(0, 0, 700, 130);
    float[] plane = Truth.noise(field.area(), 3);
    // A slanted row across the seam, with a close neighbour beside each molecule.
    double[] xs =
        IntStream.range(0, 20).mapToDouble(i -> 344.2 + (i >> 1) * 0.9 + i % 2 * 3.5).toArray();
    for (int i = 0; i < xs.length; i++) {
      PSF.addTo(plane, field.width(), xs[i], 10.5 + 12 * (i >> 1), 400);
    }
    Mosaic mosaic = new Mosaic(field, MODEL.emitters);
    assertThat(mosaic.count()).isEqualTo(2);
    MovieFit fit =
        new MovieFit(
            frame -> new Exposure(new Tile(field, plane, null), false, 0, new BitSet()),
            1,
            mosaic,
            MODEL.context(),
            null,
            Progress.SILENT);
    Arrays.sort(xs);
    assertThat(
            Arrays.stream(fit.fit(0, 1).get(0).fittedEmitters)
                .mapToDouble(one -> one.own.x)
                .sorted()
                .toArray())
        .containsExactly(xs, within(0.1));
    float[] residual = fit.residual(0);
    assertThat(Vectors.dot(residual, residual) / residual.length).isCloseTo(1, within(0.03));
  }

  /** A molecule that only the first frame shows clearly. */
  private static Exposure fading(int frame) {
    float[] plane = Truth.noise(BOX.area(), 1 + frame);
    Vectors.scale(plane, 0.1f);
    PSF.addTo(plane, SIDE, 24.3, 24.6, frame == 0 ? 200 : 19);
    return new Exposure(new Tile(BOX, plane, null), false, 0, new BitSet());
  }

  @Test
  void aFaintMoleculeIsFollowedFromFrameToFrame() {
    assertThat(linked(frame -> fading(1), 1, MODEL.context()).fit(0, 1).get(0).fittedEmitters)
        .isEmpty();
    assertThat(linked(MovieFitTest::fading, 4, MODEL.context()).fit(0, 4))
        .extracting(found -> found.fittedEmitters.length)
        .containsExactly(1, 1, 1, 1);
  }

  @Test
  void aSpotThatNoOtherFrameHasMustBeClearer() {
    FitContext dear = MODEL.context().with(next -> next.emitterCost = 50);
    IntFunction<Exposure> faint =
        frame -> {
          float[] plane = new float[BOX.area()];
          PSF.addTo(plane, SIDE, 24.3, 24.6, 38.5);
          return new Exposure(new Tile(BOX, plane, null), false, 0, new BitSet());
        };
    assertThat(linked(faint, 2, dear).fit(0, 1).get(0).fittedEmitters).hasSize(1);
    assertThat(linked(faint, 1, dear).fit(0, 1).get(0).fittedEmitters).isEmpty();
  }

  @Test
  void lightThatCannotBePlacedGetsNoRow() {
    Frame frame = new Frame(fading(1).tile, MODEL.context(), new float[BOX.area()]);
    frame.add(new EmitterParameters(10.3, 10.6, 0, 200));
    frame.add(new EmitterParameters(35.3, 35.6, 0, 10));
    frame.reweight();
    frame.emitters.get(0).own = new PositionEstimate(10.3, 10.6, 0, 0.01, 0, 0.01, 1);
    frame.emitters.get(1).own = new PositionEstimate(35.3, 35.6, 0, 0.5, 0, 0.5, 1);
    assertThat(fading(1).seen(new FrameResult(frame).fittedEmitters)).hasSize(1);
  }

  @Test
  void aSampleWithoutMoleculesLeavesTheOtherFramesTheirErrors() {
    CorrectedMovie dark =
        new CorrectedMovie(
            ArrayImgs.floats(Truth.noise(4 * BOX.area(), 1), SIDE, SIDE, 4), null, Progress.SILENT);
    FitContext context = new SamplePriorEstimator(dark, MODEL, Progress.SILENT).context;
    assertThat(linked(MovieFitTest::threeMolecules, 1, context).fit(0, 1).get(0).fittedEmitters)
        .isNotEmpty();
  }

  @Test
  void neighbouringFramesAreNeverRefittedInTheSamePass() {
    for (int frame = 0; frame < 4; frame++) {
      assertThat(MovieFit.isDue(0, frame)).isTrue();
      for (int pass = 1; pass <= MovieFit.PASSES; pass++) {
        assertThat(MovieFit.isDue(pass, frame)).isNotEqualTo(MovieFit.isDue(pass, frame + 1));
      }
    }
  }

  /** One frame a pass, and a frame that rests must keep what it had. */
  @Test
  void aFaintMoleculeIsHandedOnAsFarAsThePassesReach() {
    List<Findings> found = linked(MovieFitTest::fading, 9, MODEL.context()).fit(0, 9);
    assertThat(found)
        .extracting(one -> one.fittedEmitters.length)
        .containsExactly(1, 1, 1, 1, 1, 1, 0, 0, 0);
  }

  @Test
  void aFiducialStaysOneBlinkThoughOneRowIsPulledAside() {
    LocalizationRows rows =
        new LocalizationRows(MODEL, new EmitterMatcher(100, 1, MODEL.emitters), Double.NaN);
    for (int frame = 0; frame < 30; frame++) {
      double x = frame == 20 ? 20.4 : 20;
      FittedEmitter bead =
          new FittedEmitter(
              new EmitterParameters(x, 20, 0, 1e4),
              new PositionEstimate(x, 20, 0, 1e-4, 0, 1e-4, 1),
              0);
      rows.add(new Findings(frame, threeMolecules(0), Collections.singletonList(bead), 3));
    }
    assertThat(rows.table.blinks().size()).isEqualTo(1);
  }

  @Test
  void eachFrameIsReadOnce() {
    AtomicIntegerArray reads = new AtomicIntegerArray(12);
    MovieFit fit =
        linked(
            frame -> {
              reads.incrementAndGet(frame);
              return threeMolecules(frame);
            },
            reads.length(),
            MODEL.context());
    assertThat(fit.fit(0, 3)).extracting(found -> found.frame).containsExactly(0, 1, 2);
    assertThat(fit.fit(3, 12)).hasSize(9);
    assertThat(IntStream.range(0, reads.length()).map(reads::get)).containsOnly(1);
  }
}
