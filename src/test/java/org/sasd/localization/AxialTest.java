package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.localization.internal.psf.PsfTable;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;

/** z through a cylindrical lens, with beads and with none. */
class AxialTest {
  private static final Movies SCENE =
      Movies.LIFELIKE
          .withSize(64, 250)
          .withEmitters(7)
          .withDepth(500)
          .withAstigmatism(0.7, 30)
          .scattered();
  private static BeadCalibration beads;
  private static Trial calibrated;

  @BeforeAll
  static void localise() {
    beads = calibrate(Truth.movie(SCENE.withLight(20_000, 10).simulateBeads(81, 20, 1)), 20).get();
    Simulation made = SCENE.simulate(1);
    calibrated =
        new Trial(
            made,
            Truth.movie(made),
            LocalizerSettings.DEFAULTS,
            ImagingModel.parse(beads.model().toText()));
  }

  private static Optional<BeadCalibration> calibrate(Img<FloatType> stack, double step) {
    return new Localizer(stack, LocalizerSettings.DEFAULTS, Progress.SILENT)
        .learnFromBeads(step, false, Progress.SILENT);
  }

  private static double slope(Trial trial) {
    SimpleRegression line = new SimpleRegression();
    trial.pairs.stream()
        .filter(p -> trial.found.photons(p[1]) > 1500)
        .forEach(p -> line.addData(trial.made.z(p[0]), trial.found.z(p[1])));
    return line.getSlope();
  }

  @Test
  void withBeadsALaterSliceIsAGreaterZAndItsErrorIsKnown() {
    assertThat(slope(calibrated)).isCloseTo(1, within(0.04));
    assertThat(calibrated.pull(calibrated.depthErrors(), calibrated.found::uncertaintyZ))
        .isCloseTo(1, within(0.2));
    assertThat(calibrated.falseShare()).isLessThan(0.02);
    assertThat(calibrated.diagnosis().hasLargeResidual()).isFalse();
  }

  @Test
  void zHasNoBiasWithin400Nanometres() {
    double[] errors = calibrated.depthErrors();
    for (int z = -400; z < 400; z += 100) {
      int from = z;
      double bias =
          Robust.median(
              IntStream.range(0, errors.length)
                  .filter(
                      i -> Math.abs(calibrated.made.z(calibrated.pairs.get(i)[0]) - from - 50) < 50)
                  .mapToDouble(i -> errors[i])
                  .toArray());
      assertThat(bias).as("from " + z).isCloseTo(0, within(15.0));
    }
  }

  @Test
  void zHasNoStripesAtThePlanesOfTheModelOrItsTable() {
    Localizations found = calibrated.found;
    for (int layers : new int[] {1, PsfTable.LAYERS}) {
      double period = calibrated.model.scale.planeNanometres / layers;
      double[] phases =
          IntStream.range(0, found.size())
              .mapToDouble(found::z)
              .filter(z -> Math.abs(z) < 400)
              .map(z -> 2 * Math.PI * z / period)
              .toArray();
      double cosine =
          IntStream.range(0, phases.length)
              .mapToDouble(i -> Math.cos(phases[i]))
              .average()
              .orElse(1);
      double sine =
          IntStream.range(0, phases.length)
              .mapToDouble(i -> Math.sin(phases[i]))
              .average()
              .orElse(1);
      assertThat(Math.hypot(cosine, sine)).isLessThan(0.1);
    }
  }

  @Test
  void theBeadsAreFoundAtTheStagesZ() {
    double[] stage = beads.stageZ();
    assertThat(stage).hasSizeGreaterThan(60);
    for (int s = 0; s < stage.length; s++) {
      if (Math.abs(stage[s]) < 500) {
        assertThat(beads.fittedZ()[s]).isCloseTo(stage[s], within(15.0));
        assertThat(beads.precision()[s]).isStrictlyBetween(0.0, 20.0);
      }
    }
  }

  @Test
  void withoutBeadsTheMovieGivesZAtTheRightScale() {
    Simulation made = SCENE.withSize(64, 100).simulate(2);
    Trial blind =
        new Trial(
            made, Truth.movie(made), LocalizerSettings.DEFAULTS.withOptics(100, 680, 1.33), null);
    // The simulated lens makes a spot above the focus tall.
    assertThat(slope(blind)).isCloseTo(-1, within(0.07));
    assertThat(blind.pull(blind.depthErrors(), blind.found::uncertaintyZ))
        .isCloseTo(1, within(0.2));
    assertThat(blind.model.isDepthScaleAssumed()).isFalse();
    ImagingModel inOil =
        new Localizer(
                Truth.movie(made),
                LocalizerSettings.DEFAULTS.withOptics(100, 680, 1.52),
                Progress.SILENT)
            .adopt(blind.model);
    assertThat(inOil.scale.planeNanometres)
        .isCloseTo(blind.model.scale.planeNanometres * 1.52 / 1.33, withinPercentage(0.01));
  }

  @Test
  void anotherCameraIsMeasuredAndAnotherLensIsNoticed() {
    Img<FloatType> movie = Truth.movie(SCENE.withSize(64, 30).withAstigmatism(0, 0).simulate(3));
    movie.forEach(pixel -> pixel.mul(3f));
    Localizer localizer = new Localizer(movie, LocalizerSettings.DEFAULTS, Progress.SILENT);
    ImagingModel model = localizer.adopt(beads.model());
    assertThat(model.camera().gain() * model.camera().excessNoise()).isGreaterThan(5);
    assertThat(localizer.diagnose(model, Progress.SILENT).hasLargeResidual()).isTrue();
  }

  @Test
  void astigmatismInATinyFieldIsDoubted() {
    assertThat(new Trial(SCENE.withSize(24, 150).withEmitters(1.5).simulate(1)).model.warnings())
        .anyMatch(warning -> warning.contains("small a field"));
  }

  @Test
  void coarseStepsOfUnknownSizeStillGiveTheWidthInFocus() {
    Movies lens = Movies.DEFAULTS.withSize(32, 1).withLight(10_000, 10);
    Img<FloatType> stack = Truth.movie(lens.simulateBeads(9, 300, 1));
    assertThat(calibrate(stack, Double.NaN).get().model().psf().fwhm())
        .isCloseTo(2.8, withinPercentage(7));
  }

  @Test
  void aBlinkingMovieIsNoStackOfBeads() {
    assertThat(calibrate(Truth.movie(SCENE.withSize(48, 40).simulate(1)), 20)).isEmpty();
    assertThat(calibrate(Truth.movie(SCENE.withSize(48, 40).withBlinks(12).simulate(1)), 20))
        .isEmpty();
  }

  /**
   * Two lobes that turn by 2 degrees a slice, about each of some (x, y, first slice), on a high
   * background.
   */
  private static Img<FloatType> helices(int side, double[]... places) {
    Random random = new Random(1);
    float[] pixels = new float[side * side * 41];
    for (int i = 0; i < pixels.length; i++) {
      int row = i / side % side;
      int slice = i / (side * side);
      double light = 500;
      for (double[] place : places) {
        double angle = Math.toRadians(2 * (slice - place[2]));
        for (int lobe = -5; lobe <= 5; lobe += 10) {
          double distance =
              Math.hypot(
                  i % side - place[0] - lobe * Math.cos(angle),
                  row - place[1] - lobe * Math.sin(angle));
          light += 900 * Math.exp(-distance * distance / 4.5);
        }
      }
      pixels[i] = (float) (light + Math.sqrt(light) * random.nextGaussian());
    }
    return ArrayImgs.floats(pixels, side, side, 41);
  }

  @Test
  void oneDoubleHelixIsEnough() {
    BeadCalibration helix = calibrate(helices(40, new double[] {20.2, 19.6, 0}), 40).get();
    assertThat(helix.model().spots()).isEqualTo(1);
    assertThat(helix.model().tellsSides()).isTrue();
    assertThat(helix.fittedZ()).containsExactly(helix.stageZ(), within(35.0));
  }

  @Test
  void clumpsAndBeadsAtTheBorderAreLeftOut() {
    Img<FloatType> stack =
        helices(
            110,
            new double[] {25.3, 24.6, 0},
            new double[] {75.7, 22.1, 2},
            new double[] {27.1, 80.4, -1},
            new double[] {74, 70, 0},
            new double[] {77, 72, 0},
            new double[] {104, 100, 0});
    BeadCalibration helix = calibrate(stack, 30).get();
    assertThat(helix.model().spots()).isEqualTo(3);
    assertThat(Robust.median(helix.precision())).isLessThan(15);
  }
}
