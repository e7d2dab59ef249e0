package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.localization.internal.psf.FieldAberrations;
import org.sasd.localization.internal.psf.Pupil;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;

/**
 * A lifelike movie with a plain lens: molecules within 400 nm of the focus, on for a few frames.
 */
class DeepSampleTest {
  private static final Movies SCENE = Movies.LIFELIKE.withSize(56, 100).withEmitters(9);
  private static Trial trial;

  @BeforeAll
  static void localise() {
    trial = new Trial(SCENE.simulate(1));
  }

  private static Trial with(Simulation made, LocalizerSettings settings) {
    return new Trial(made, Truth.movie(made), settings, ImagingModel.parse(trial.model.toText()));
  }

  @Test
  void oneMoleculeGivesOneRowHoweverBlurred() {
    assertThat(trial.model.hasDepth()).isTrue();
    assertThat(trial.model.variesOverField()).isFalse();
    assertThat(trial.falseShare()).isLessThan(0.02);
    assertThat(trial.recall(1000)).isGreaterThan(0.95);
    assertThat(trial.found.hasZ()).isFalse();
    assertThat(trial.model.camera().gain()).isCloseTo(2, withinPercentage(15));
  }

  @Test
  void theWidthIsEachSpotsOwn() {
    assertThat(medianWidth(300, 400)).isGreaterThan(1.4 * medianWidth(0, 100));
    assertThat(2.355 * medianWidth(0, 100)).isCloseTo(2.9, withinPercentage(8));
  }

  private static double medianWidth(double from, double to) {
    return Robust.median(
        trial.pairs.stream()
            .filter(p -> Math.abs(trial.made.z(p[0])) >= from && Math.abs(trial.made.z(p[0])) < to)
            .mapToDouble(p -> trial.found.width(p[1]))
            .toArray());
  }

  @Test
  void rowsAndBlinksKnowTheirErrorsAndBlinksHaveSmallerOnes() {
    Localizations found = trial.found;
    double[] own = trial.errors(found::x);
    double[] joint = trial.errors(row -> found.blinks().x(found.blink(row)));
    assertThat(trial.pull(own, found::uncertainty)).isCloseTo(1, within(0.2));
    assertThat(trial.pull(joint, row -> found.blinks().uncertainty(found.blink(row))))
        .isCloseTo(1, within(0.2));
    assertThat(Robust.deviation(joint)).isLessThan(0.7 * Robust.deviation(own));
  }

  @Test
  void aBlinkAddsUpItsRowsWhichAreOneMolecule() {
    Localizations found = trial.found;
    double[] photons = new double[found.blinks().size()];
    int[] rows = new int[photons.length];
    for (int row = 0; row < found.size(); row++) {
      assertThat(found.frame(row))
          .isEqualTo(found.blinks().frame(found.blink(row)) + rows[found.blink(row)]++);
      photons[found.blink(row)] += found.photons(row);
    }
    for (int blink = 0; blink < rows.length; blink++) {
      assertThat(found.blinks().detections(blink)).isEqualTo(rows[blink]);
      assertThat(found.blinks().photons(blink)).isCloseTo(photons[blink], withinPercentage(0.01));
    }
    long molecules = trial.pairs.stream().map(p -> trial.made.blink(p[0])).distinct().count();
    long links =
        trial.pairs.stream()
            .map(p -> Arrays.asList(trial.made.blink(p[0]), found.blink(p[1])))
            .distinct()
            .count();
    assertThat((double) links).isLessThan(1.1 * molecules);
  }

  @Test
  void theCheckFindsThePredictedPrecisionAndNoFault() {
    Diagnosis diagnosis = trial.diagnosis();
    assertThat(diagnosis.measuredPrecision())
        .isCloseTo(diagnosis.predictedPrecision(), withinPercentage(20));
    assertThat(diagnosis.isMoving() || diagnosis.hasLargeResidual() || diagnosis.hasSplitSpots())
        .isFalse();
  }

  @Test
  void aPsfOfOnePlaneIsToldFromTheBlurredSpots() {
    ImagingModel flat = trial.localizer.learnCamera(trial.model.psf().image(), Progress.SILENT);
    assertThat(flat.hasDepth()).isFalse();
    Diagnosis diagnosis =
        new Localizer(Truth.movie(trial.made), LocalizerSettings.DEFAULTS, Progress.SILENT)
            .diagnose(flat, Progress.SILENT);
    assertThat(diagnosis.hasSplitSpots()).isTrue();
  }

  @Test
  void aPartHasTheWholeRunsRows() {
    Localizer other =
        new Localizer(Truth.movie(trial.made), LocalizerSettings.DEFAULTS, Progress.SILENT);
    Localizations part =
        other.localize(
            ImagingModel.parse(trial.model.toText()), 37, 45, Progress.SILENT, (table, end) -> {});
    assertThat(rows(part, 0, 100)).isNotEmpty().isEqualTo(rows(trial.found, 37, 45));
  }

  private static List<String> rows(Localizations table, int first, int end) {
    return IntStream.range(0, table.size())
        .filter(i -> table.frame(i) >= first && table.frame(i) < end)
        .mapToObj(
            i ->
                table.frame(i)
                    + " "
                    + table.x(i)
                    + " "
                    + table.photons(i)
                    + " "
                    + table.uncertainty(i))
        .collect(Collectors.toList());
  }

  @Test
  void withoutLinkingEachRowIsABlinkAndFewerFaintOnesAreFound() {
    Trial alone = with(trial.made, LocalizerSettings.DEFAULTS.withLinking(false));
    assertThat(alone.found.blinks().size()).isEqualTo(alone.found.size());
    assertThat(alone.recall(0)).isLessThan(trial.recall(0) - 0.01);
  }

  @Test
  void moleculesThatMoveAreNotPinned() {
    Trial moving =
        with(
            SCENE.withBlinks(6).withEmitters(5).withDiffusion(40).simulate(1),
            LocalizerSettings.DEFAULTS);
    assertThat(moving.diagnosis().isMoving()).isTrue();
    assertThat(moving.found.blinks().size()).isEqualTo(moving.found.size());
  }

  @Test
  void aCrowdIsPartedWithFewFalseRows() {
    Trial crowd =
        with(SCENE.withSize(56, 30).withEmitters(47).simulate(2), LocalizerSettings.DEFAULTS);
    assertThat(crowd.falseShare()).isLessThan(0.02);
    assertThat(crowd.recall(1000)).isGreaterThan(0.82);
    assertThat(crowd.pull(crowd.errors(crowd.found::x), crowd.found::uncertainty))
        .isCloseTo(1, within(0.2));
  }

  @Test
  void aBrightCrowdsUncertaintiesAreNotSwollen() {
    Trial bright =
        with(
            SCENE
                .withDepth(100)
                .withSize(48, 30)
                .withEmitters(23)
                .withLight(12_000, 30)
                .simulate(3),
            LocalizerSettings.DEFAULTS);
    assertThat(bright.pull(bright.errors(bright.found::x), bright.found::uncertainty))
        .isCloseTo(1, within(0.2));
  }

  @Test
  void aThickSampleIsNotTiledWithSharpSpots() {
    Trial thick =
        new Trial(
            Movies.DEFAULTS
                .withSize(64, 100)
                .withEmitters(12)
                .withDepth(1200)
                .withBlinks(2)
                .withLight(4000, 30)
                .simulate(1));
    assertThat(thick.model.hasDepth()).isTrue();
    assertThat(thick.falseShare()).isLessThan(0.06);
  }

  @Test
  void aLargeFieldInTilesRaisesNoFalseAlarm() {
    Simulation wide = SCENE.withSize(400, 8).withEmitters(500).simulate(1);
    Localizer localizer =
        new Localizer(Truth.movie(wide), LocalizerSettings.DEFAULTS, Progress.SILENT);
    assertThat(localizer.diagnose(trial.model, Progress.SILENT).hasSplitSpots()).isFalse();
  }

  @Test
  void aFlatSampleGetsAFlatPsf() {
    Trial flat = new Trial(SCENE.withSize(48, 40).withDepth(0).simulate(1));
    assertThat(flat.model.hasDepth()).isFalse();
    assertThat(flat.recall(1000)).isGreaterThan(0.95);
  }

  @Test
  void aSparseSampleThatIsBarelyDeepGetsTheBenefitOfTheDoubt() {
    Movies shallow =
        Movies.DEFAULTS.withSize(40, 40).withEmitters(3).withDepth(230).withLight(1200, 30);
    Localizer localizer =
        new Localizer(
            Truth.movie(shallow.scattered().simulate(1)),
            LocalizerSettings.DEFAULTS,
            Progress.SILENT);
    assertThat(localizer.learn(Progress.SILENT).hasDepth()).isTrue();
  }

  @Test
  void aPsfThatVariesOverTheFieldIsLearnedSo() {
    // The right half is seen in a mirror, which turns its coma round.
    Simulation made =
        Movies.DEFAULTS.withSize(48, 30).withEmitters(7).withPsf(2.8, 0.25).scattered().simulate(1);
    float[] pixels = new float[96 * 48 * 15];
    for (int f = 0; f < 15; f++) {
      float[] left = made.frame(f);
      float[] right = made.frame(15 + f);
      for (int i = 0; i < left.length; i++) {
        int row = (f * 48 + i / 48) * 96;
        pixels[row + i % 48] = left[i];
        pixels[row + 95 - i % 48] = right[i];
      }
    }
    ImagingModel model =
        new Localizer(
                ArrayImgs.floats(pixels, 96, 48, 15), LocalizerSettings.DEFAULTS, Progress.SILENT)
            .learn(Progress.SILENT);
    FieldAberrations fieldAberrations = model.emitters.psf.fieldAberrations;
    assertThat(fieldAberrations).isNotNull();
    assertThat(
            fieldAberrations.at(-0.6, 0).values[Pupil.COMA]
                * fieldAberrations.at(0.6, 0).values[Pupil.COMA])
        .isLessThan(-0.01);
    assertThat(fieldAberrations.along(0, 1)).isLessThan(fieldAberrations.along(1, 0) / 2);
  }
}
