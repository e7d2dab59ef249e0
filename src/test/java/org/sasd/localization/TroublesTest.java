package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.steady.SteadyLight;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;
import org.sasd.simulation.Trouble;

/** Movies with the troubles of a real day. Most borrow the model of the same movie without. */
class TroublesTest {
  private static final Movies CALM =
      Movies.DEFAULTS.withSize(40, 64).withEmitters(4).withBlinks(2).withLight(4000, 40);
  private static Trial calm;

  @BeforeAll
  static void localise() {
    calm = new Trial(CALM.simulate(1));
  }

  private static Trial borrowing(Simulation made) {
    return new Trial(made, Truth.movie(made), LocalizerSettings.DEFAULTS, calm.model);
  }

  private static void assertSound(Trial trial) {
    assertThat(trial.falseShare()).isLessThan(0.02);
    assertThat(trial.recall(1000)).isGreaterThan(0.9);
  }

  private static long blinksOf(Trial trial, int frames) {
    Localizations blinks = trial.found.blinks();
    return IntStream.range(0, blinks.size()).filter(b -> blinks.detections(b) == frames).count();
  }

  @Test
  void aCalmMovieRaisesNoAlarm() {
    Diagnosis diagnosis = calm.diagnosis();
    assertSound(calm);
    assertThat(diagnosis.hasGlow()).isFalse();
    assertThat(diagnosis.fiducials()).isZero();
    assertThat(diagnosis.censoredShare()).isZero();
    assertThat(diagnosis.isTooDense()).isFalse();
    assertThat(diagnosis.hasRecurringRows()).isFalse();
    assertThat(diagnosis.hasPairedSpots()).isFalse();
    assertThat(diagnosis.hasSmallResidual()).isFalse();
    assertThat(calm.localizer.crowdedFrames().isEmpty()).isTrue();
  }

  @Test
  void aGlowThatBleachesAndDriftsIsBackgroundAndItsFiducialsAreNot() {
    Trial trial =
        new Trial(CALM.withTroubles(Trouble.STEADY, Trouble.DRIFT, Trouble.FIDUCIALS).simulate(1));
    assertSound(trial);
    assertThat(trial.diagnosis().hasGlow()).isTrue();
    assertThat(trial.diagnosis().fiducials()).isEqualTo(2);
    assertThat(blinksOf(trial, 64)).isEqualTo(2);
    assertThat(trial.model.psf().fwhm()).isCloseTo(calm.model.psf().fwhm(), withinPercentage(3));
  }

  @Test
  void aPartOfAGlowingMovieHasTheWholeRunsRows() {
    Movies scene = CALM.withSize(24, 210).withEmitters(1.5).withTroubles(Trouble.STEADY);
    Simulation made = scene.simulate(2);
    Trial whole = borrowing(made);
    assertSound(whole);
    Localizations part =
        new Localizer(Truth.movie(made), LocalizerSettings.DEFAULTS, Progress.SILENT)
            .localize(whole.model, 100, 115, Progress.SILENT, (found, end) -> {});
    assertThat(IntStream.range(0, part.size()).mapToDouble(part::x).toArray())
        .isNotEmpty()
        .isEqualTo(
            IntStream.range(0, whole.found.size())
                .filter(row -> whole.found.frame(row) >= 100 && whole.found.frame(row) < 115)
                .mapToDouble(whole.found::x)
                .toArray());
  }

  @Test
  void aNarrowBeamIsPartOfTheSteadyLightButAHazeIsNot() {
    Movies bright = CALM.withLight(4000, 100).withUnevenBackground(0.4);
    assertThat(steadyLight(bright.withTroubles(Trouble.BEAM))).isNotNull();
    assertThat(steadyLight(bright)).isNull();
  }

  @Test
  void twoBeadsSideBySideAreBothFiducials() {
    float[] pixels = Truth.pixels(CALM.simulate(1));
    float[] beads = new float[40 * 40];
    calm.model.psf().addTo(beads, 40, 18.5, 18.5, 60_000);
    calm.model.psf().addTo(beads, 40, 21.5, 21.5, 58_000);
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] += beads[i % beads.length];
    }
    CorrectedMovie movie =
        new CorrectedMovie(ArrayImgs.floats(pixels, 40, 40, 64), null, Progress.SILENT);
    assertThat(movie.learningFrames(Progress.SILENT).steady.fiducials()).isEqualTo(2);
  }

  private static SteadyLight steadyLight(Movies scene) {
    return new CorrectedMovie(Truth.movie(scene.simulate(1)), null, Progress.SILENT)
        .learningFrames(Progress.SILENT)
        .steady;
  }

  @Test
  void aCarpetIsNamedAndTeachesNothing() {
    Trial trial = borrowing(CALM.withTroubles(Trouble.CARPET).simulate(1));
    BitSet crowded = trial.localizer.crowdedFrames();
    assertThat(crowded.length()).isEqualTo(12);
    assertThat(crowded.cardinality()).isEqualTo(12);
    assertThat(trial.diagnosis().isMoving()).isFalse();
    assertThat(trial.diagnosis().crowding()).isLessThan(2 * calm.diagnosis().crowding());
  }

  @Test
  void aLongBlinkMovesWithTheStageAndFiducialsTeachThePriorsNothing() {
    Movies scene = CALM.withBlinks(8).withLight(12_000, 40);
    Simulation made = scene.withTroubles(Trouble.DRIFT, Trouble.FIDUCIALS).simulate(3);
    // Three times as bright as the calm movie, whose PSF is too rough for it.
    Trial trial = new Trial(made);
    assertSound(trial);
    assertThat(blinksOf(trial, 64)).isEqualTo(2);
    assertThat((double) trial.found.blinks().size())
        .isLessThan(
            1.15 * IntStream.range(0, made.truth().size()).map(made::blink).distinct().count());
    assertThat(trial.diagnosis().hasRecurringRows()).isFalse();
    assertThat(trial.diagnosis().predictedPrecision())
        .isCloseTo(
            borrowing(scene.simulate(3)).diagnosis().predictedPrecision(), withinPercentage(15));
  }

  @Test
  void clippedValuesAreCensoredAndThePhotonsDoubted() {
    Trial trial = new Trial(CALM.withTroubles(Trouble.CLIPPED).simulate(1));
    assertSound(trial);
    assertThat(trial.diagnosis().censoredShare()).isBetween(0.4, 0.6);
    assertThat(trial.model.camera().gain()).isBetween(1.5, 3.0);
    assertThat(trial.model.warnings()).anyMatch(sentence -> sentence.contains("cannot be known"));
  }

  private static Diagnosis diagnosed(float[] pixels, int frames) {
    return new Localizer(
            ArrayImgs.floats(pixels, 40, 40, frames), LocalizerSettings.DEFAULTS, Progress.SILENT)
        .diagnose(calm.model, Progress.SILENT);
  }

  @Test
  void aCrowdBeyondPartingIsNoticedAndIsNoGlow() {
    Movies scene = CALM.withSize(40, 32).withBlinks(0).withEmitters(90);
    Diagnosis diagnosis = diagnosed(Truth.pixels(scene.simulate(1)), 32);
    assertThat(diagnosis.isTooDense()).isTrue();
    assertThat(diagnosis.hasGlow()).isFalse();
  }

  @Test
  void spotsThatNeverBlinkKeepTheirRowsAndAreNoticed() {
    Diagnosis diagnosis = diagnosed(Truth.pixels(CALM.withBlinks(1e6).simulate(1)), 64);
    assertThat(diagnosis.hasGlow()).isFalse();
    assertThat(diagnosis.hasRecurringRows()).isTrue();
  }

  @Test
  void twoLobesAreNoticed() {
    float[] single =
        Truth.pixels(
            CALM.scattered().withLight(4000, 20).withBlinks(0).withEmitters(2).simulate(1));
    float[] twin = single.clone();
    Arrays.fill(twin, 0, 7, 180);
    for (int i = 7; i < twin.length; i++) {
      twin[i] += single[i - 7] - 100;
    }
    assertThat(diagnosed(twin, 64).hasPairedSpots()).isTrue();
  }

  @Test
  void farLessNoiseThanTheModelHasIsNoticed() {
    float[] pixels = Truth.pixels(CALM.simulate(1));
    Vectors.scale(pixels, 0.3f);
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] += 126;
    }
    assertThat(diagnosed(pixels, 64).hasSmallResidual()).isTrue();
  }
}
