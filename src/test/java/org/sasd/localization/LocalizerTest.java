package org.sasd.localization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

class LocalizerTest {
  private static final double SIGMA = 1.2;
  private static final double BACKGROUND = 30;

  /** A movie's model, and its emitters with the uncertainty in the place of the SNR. */
  private static final class Run {
    final Localizer localizer;
    final ImagingModel model;
    final List<Occurrence> found;

    Run(Img<FloatType> movie, LocalizerSettings settings) {
      localizer = new Localizer(movie, settings, Progress.SILENT);
      model = localizer.learn(Progress.SILENT);
      found = rows(localizer.localize(model, Progress.SILENT));
    }

    Run(Img<FloatType> movie) {
      this(movie, LocalizerSettings.DEFAULTS);
    }
  }

  private static List<Occurrence> rows(Localizations table) {
    return IntStream.range(0, table.size())
        .mapToObj(
            i ->
                new Occurrence(
                    table.frame(i),
                    0,
                    table.x(i),
                    table.y(i),
                    table.photons(i),
                    table.uncertainty(i)))
        .collect(Collectors.toList());
  }

  private static double gaussian(double dx, double dy) {
    return Math.exp(-(dx * dx + dy * dy) / (2 * SIGMA * SIGMA)) / (2 * Math.PI * SIGMA * SIGMA);
  }

  /** Gaussian spots 16 pixels apart, on a camera with gain 3 and offset 200. */
  private static Img<FloatType> isolated(double photons, boolean emccd, List<Occurrence> truth) {
    RandomGenerator random = new Well19937c(1);
    float[] pixels = new float[64 * 64 * 120];
    for (int spot = 0; spot < 16 * 120; spot++) {
      double x = 8 + random.nextDouble();
      double y = 8 + random.nextDouble();
      int left = spot % 4 * 16;
      int top = spot / 4 % 4 * 16;
      truth.add(new Occurrence(spot / 16, 0, left + x, top + y, photons, 0));
      for (int j = 0; j < 16; j++) {
        for (int i = 0; i < 16; i++) {
          double mean = BACKGROUND + photons * gaussian(i + 0.5 - x, j + 0.5 - y);
          double electrons = new PoissonDistribution(random, mean, 1e-12, 1000).sample();
          electrons = emccd ? new GammaDistribution(random, electrons, 1).sample() : electrons;
          pixels[(spot / 16 * 64 + top + j) * 64 + left + i] = (float) (200 + 3 * electrons);
        }
      }
    }
    return ArrayImgs.floats(pixels, 64, 64, 120);
  }

  /** From the Fisher information of x, which the other unknowns do not share for a round spot. */
  private static double cramerRaoBound(double photons) {
    double information = 0;
    for (int j = -8; j <= 8; j++) {
      for (int i = -8; i <= 8; i++) {
        double light = photons * gaussian(i + 0.25, j + 0.25);
        information += Math.pow(light * (i + 0.25) / (SIGMA * SIGMA), 2) / (light + BACKGROUND);
      }
    }
    return 1 / Math.sqrt(information);
  }

  @ParameterizedTest
  @ValueSource(doubles = {500, 2500})
  void isolatedEmittersReachTheBoundAndKnowTheirError(double photons) {
    List<Occurrence> truth = new ArrayList<>();
    Run run = new Run(isolated(photons, false, truth));
    List<Occurrence[]> pairs = Truth.pairs(truth, run.found, 2);
    assertThat(Truth.f1(truth, run.found, 2)).isGreaterThan(0.995);
    double error =
        Math.sqrt(
            pairs.stream()
                .mapToDouble(p -> Math.pow(Truth.distance(p[0], p[1]), 2) / 2)
                .average()
                .orElse(0));
    assertThat(error).isCloseTo(cramerRaoBound(photons), withinPercentage(10));
    assertThat(pairs.stream().mapToDouble(p -> p[1].signalToNoise()).average().orElse(0))
        .isCloseTo(error, withinPercentage(20));
    assertThat(pairs.stream().mapToDouble(p -> p[1].amplitude()).average().orElse(0))
        .isCloseTo(photons, withinPercentage(15));
    assertThat(run.model.psf().fwhm()).isCloseTo(2.3548 * SIGMA, withinPercentage(2));
    assertThat(run.model.camera().excessNoise()).isEqualTo(1);
  }

  @Test
  void anEmccdIsToldByItsNoiseAndTheUsersValuesWin() {
    Img<FloatType> movie = isolated(2500, true, new ArrayList<>());
    Localizer localizer = new Localizer(movie, LocalizerSettings.DEFAULTS, Progress.SILENT);
    ImagingModel model = localizer.learn(Progress.SILENT);
    assertThat(model.camera().excessNoise()).isEqualTo(2);
    assertThat(model.camera().gain()).isCloseTo(3, withinPercentage(10));
    assertThat(model.camera().offset()).isCloseTo(200, withinPercentage(5));
    ImagingModel told =
        new Localizer(movie, LocalizerSettings.DEFAULTS.withCamera(4, 150, 1.5), Progress.SILENT)
            .adopt(model);
    assertThat(
            new double[] {
              told.camera().gain(), told.camera().offset(), told.camera().excessNoise()
            })
        .containsExactly(4, 150, 1.5);
  }

  @ParameterizedTest
  @CsvSource({
    "1.5, 64, 40, 0, 0.96",
    "2.8, 64, 80, 0, 0.9",
    "2.8, 64, 30, 0.4, 0.93",
    "12, 128, 5, 0, 0.93",
    "2.8, 16, 2, 0, 0.9"
  })
  void findsThePsfAndTheEmittersWithoutBeingTold(
      double fwhm, int size, double emitters, double aberration, double f1) {
    Simulation made =
        Movies.DEFAULTS
            .withSize(size, size == 16 ? 200 : 20)
            .withEmitters(emitters)
            .withPsf(fwhm, aberration)
            .withLight(Math.max(2500, 900 * fwhm), 30)
            .simulate(3);
    Run run = new Run(Truth.movie(made));
    assertThat(Truth.f1(made.truth(), run.found, fwhm / 2)).isGreaterThan(f1);
    assertThat(Truth.similarity(made.motifs(), Motifs.of(run.model.psf().image(), 1)))
        .isGreaterThan(aberration > 0 ? 0.96 : 0.995);
  }

  @Test
  void copesWithHotSaturatedMissingAndEmptyPixels() {
    Simulation made = Movies.DEFAULTS.withSize(48, 30).withEmitters(6).scattered().simulate(2);
    float[] pixels = Truth.pixels(made);
    int area = 48 * 48;
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] =
          i % area == 777
              ? 1100
              : i % 1013 == 0
                  ? Float.NaN
                  : i % 1511 == 0 ? Float.POSITIVE_INFINITY : Math.min(pixels[i], 1023);
    }
    Arrays.fill(pixels, 0, area, 0);
    Arrays.fill(pixels, area, 2 * area, Float.NaN);
    Run run = new Run(ArrayImgs.floats(pixels, 48, 48, 30));
    List<Occurrence> truth =
        made.truth().stream().filter(t -> t.frame() > 1).collect(Collectors.toList());
    assertThat(Truth.f1(truth, run.found, 1)).isGreaterThan(0.95);
    assertThat(run.localizer.hotPixels()).isEqualTo(1);
    assertThat(run.localizer.saturatedPixels()).isPositive();
  }

  @Test
  void pureNoiseGivesAWarningAndNoPsf() {
    Run run = new Run(Truth.movie(Movies.DEFAULTS.withSize(64, 40).withEmitters(0).simulate(1)));
    assertThat(run.found).hasSizeLessThan(4);
    assertThat(run.model.spots()).isZero();
    assertThat(run.model.warnings()).anyMatch(warning -> warning.contains("no PSF"));
  }

  @Test
  void aSingleFrameFallsBackOnASmoothPsfAndSaysSo() {
    double fwhm = 0;
    for (int seed = 1; seed <= 5; seed++) {
      Simulation made = Movies.DEFAULTS.withSize(64, 1).withEmitters(6).scattered().simulate(seed);
      Run run = new Run(Truth.image(made));
      assertThat(Truth.f1(made.truth(), run.found, 0.5)).isEqualTo(1);
      assertThat(run.model.warnings()).anyMatch(warning -> warning.contains("smooth"));
      fwhm += run.model.psf().fwhm() / 5;
    }
    assertThat(fwhm).isCloseTo(2.8, withinPercentage(6));
  }

  /** Over 100,000 photons a spot; or a drawn image without any noise. */
  @ParameterizedTest
  @CsvSource({"50, 1", "200, 1", "1, 0"})
  void veryClearSpotsAreNotSplit(double exposure, double noise) {
    Random random = new Random(1);
    float[] movie = new float[32 * 32 * 15];
    Arrays.fill(movie, 100);
    for (int spot = 0; spot < 60; spot++) {
      double x = 6 + spot % 2 * 14 + 5 * random.nextDouble();
      double y = 6 + (spot & 2) * 7 + 5 * random.nextDouble();
      float[] light =
          Truth.plane(
              32, 32, 0, (i, j) -> 300 * Math.exp(-Math.pow(Math.hypot(i - x, j - y), 2) / 2.9));
      for (int i = 0; i < light.length; i++) {
        movie[spot / 4 * light.length + i] += light[i];
      }
    }
    for (int i = 0; i < movie.length; i++) {
      movie[i] =
          (float)
              (exposure * movie[i]
                  + noise * Math.sqrt(exposure * movie[i]) * random.nextGaussian());
    }
    assertThat(new Run(ArrayImgs.floats(movie, 32, 32, 15)).found).hasSize(60);
  }

  @Test
  void neitherUnitsNorThreadsNorPartsChangeTheEmitters() {
    Simulation made = Movies.DEFAULTS.withSize(48, 24).withEmitters(10).simulate(4);
    Run whole = new Run(Truth.movie(made));
    assertThat(
            Truth.describe(
                Parallelization.runSingleThreaded(() -> new Run(Truth.movie(made)).found)))
        .isEqualTo(Truth.describe(whole.found));
    ImagingModel saved = ImagingModel.parse(whole.model.toText());
    Localizations part =
        new Localizer(Truth.movie(made), LocalizerSettings.DEFAULTS, Progress.SILENT)
            .localize(saved, 7, 24, Progress.SILENT, (table, end) -> {});
    assertThat(Truth.describe(whole.found))
        .endsWith(Truth.describe(rows(part)).toArray(new String[0]));
    for (double[] change : new double[][] {{1e-12, -5e-10}, {1e9, 0}, {1, 1e6}}) {
      Img<FloatType> scaled = Truth.movie(made);
      scaled.forEach(pixel -> pixel.setReal(pixel.get() * change[0] + change[1]));
      assertThat(Truth.f1(whole.found, new Run(scaled).found, 0.05)).isGreaterThan(0.99);
    }
  }

  @Test
  void thePapersGridFindsSeparateEmitters() {
    Simulation made = Movies.DEFAULTS.withSize(64, 10).withEmitters(12).scattered().simulate(6);
    Run run = new Run(Truth.movie(made), LocalizerSettings.DEFAULTS.withPixelGrid(true));
    assertThat(Truth.f1(made.truth(), run.found, 1)).isGreaterThan(0.9);
    assertThat(run.found.stream().mapToDouble(Occurrence::signalToNoise).average().orElse(0))
        .isBetween(0.03, 0.15);
    Img<FloatType> continuous =
        new Localizer(Truth.movie(made), LocalizerSettings.DEFAULTS, Progress.SILENT)
            .residual(run.model, 0, Progress.SILENT);
    double left = energy(run.localizer.residual(run.model, 0, Progress.SILENT));
    assertThat(left / energy(continuous)).as("the grid's own residual").isBetween(1.05, 2.0);
  }

  private static double energy(Img<FloatType> plane) {
    float[] values = Tile.pixels(plane);
    return Vectors.dot(values, values);
  }

  @Test
  void aPsfWithAGhostThatNoPupilMakesIsLearnedWhole() {
    Random random = new Random(1);
    float[] movie = new float[48 * 48 * 30];
    Arrays.fill(movie, 30);
    for (int spot = 0; spot < 120; spot++) {
      double x = 4 + 38 * random.nextDouble();
      double y = 4 + 38 * random.nextDouble();
      float[] light =
          Truth.plane(
              48,
              48,
              0,
              (i, j) -> 2600 * gaussian(i - x, j - y) + 1400 * gaussian(i - x - 3.2, j - y - 1.5));
      for (int i = 0; i < light.length; i++) {
        movie[spot / 4 * light.length + i] += light[i];
      }
    }
    for (int i = 0; i < movie.length; i++) {
      movie[i] += (float) (Math.sqrt(movie[i]) * random.nextGaussian());
    }
    Run run = new Run(ArrayImgs.floats(movie, 48, 48, 30));
    assertThat(run.model.hasDepth()).isFalse();
    assertThat(run.found.size()).isBetween(116, 122);
  }
}
