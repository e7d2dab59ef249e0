package org.sasd.motifs.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.motifs.Scene;
import org.sasd.motifs.internal.levelling.HuberBackground;
import org.sasd.motifs.internal.levelling.NoiseSpectrum;
import org.sasd.motifs.internal.levelling.VarianceFunction;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;

class NoiseModelTest {
  private static final int SIDE = 200;

  private static NoiseSpectrum spectrum(float[] plane) {
    float[] known = new float[plane.length];
    Arrays.fill(known, 1);
    return new NoiseSpectrum(plane, known, SIDE);
  }

  private static float[] match(Scene scene) {
    Residual residual = Residual.of(scene.field(), new NoiseModel(scene.field(), false, 2.5));
    return residual.match(
        new MotifKind(
            MotifShape.blob(ShapeletBasis.sizeOf(2), 1, 0, 1), residual.noise, RotationSet.NONE),
        0);
  }

  private static double rms(float[] map, IntStream pixels) {
    return Math.sqrt(pixels.mapToDouble(i -> map[i] * map[i]).average().orElse(0));
  }

  @Test
  void theSpectrumIsTheFiltersGainAndDirtDoesNotRaiseIt() {
    float[] noise =
        Filters.separable(new Scene(SIDE, 1).pixels, SIDE, new float[] {1, 1, 1}, new float[] {1});
    assertThat(spectrum(noise).at(0.25, 0.1)).isCloseTo(1, within(0.35));
    assertThat(spectrum(noise).medianBelow(0.05)).isCloseTo(9, within(2.0));
    assertThat(spectrum(new Scene(SIDE, 1).addDirt(50, 50, 100).pixels).medianBelow(0.05))
        .isLessThan(2);
  }

  @Test
  void aNoisyBandCountsLess() {
    Scene scene = new Scene(SIDE, 2);
    IntStream.range(50 * SIDE, 80 * SIDE).forEach(i -> scene.pixels[i] *= 5);
    float[] weights = new NoiseModel(scene.field(), false, 2.5).weights;
    assertThat(weights[65 * SIDE] / weights[150 * SIDE]).isBetween(0.15f, 0.35f);
  }

  @Test
  void streaksThatEndAtAnEdgeOrAHoleAreNoObjects() {
    Scene scene = new Scene(SIDE, 3).addNoise(8, 30, 0.5);
    for (int y = 0; y < SIDE; y++) {
      Arrays.fill(scene.pixels, y * SIDE + 100, y * SIDE + 120, Float.NaN);
    }
    float[] match = match(scene);
    double inside = rms(match, IntStream.range(0, SIDE).map(y -> y * SIDE + 50));
    assertThat(rms(match, IntStream.range(0, SIDE).map(y -> y * SIDE + 1)))
        .isLessThan(1.6 * inside);
    assertThat(rms(match, IntStream.range(0, SIDE).map(y -> y * SIDE + 98)))
        .isLessThan(3.5 * inside);
  }

  @Test
  void theBackgroundIsNotPulledByAHighObject() {
    float[] background =
        HuberBackground.under(new Scene(SIDE, 4).addBlob(100, 100, 4, 300).pixels, SIDE, 60, true);
    assertThat(background[100 * SIDE + 100]).isCloseTo(0, within(1.5f));
  }

  @Test
  void theFalseRateIsHowOftenNoisePeaks() {
    Scene scene = new Scene(480, 5);
    NoiseModel noise = new NoiseModel(scene.field(), false, 2.5);
    MotifKind kind =
        new MotifKind(MotifShape.blob(ShapeletBasis.sizeOf(2), 1, 0, 1), noise, RotationSet.NONE);
    float[] match = Residual.of(scene.field(), noise).match(kind, 0);
    float[] ratios = new EmpiricalNull(match, 480, 2, Collections.emptyList()).ratios(match, 1);
    double peaks =
        IntStream.range(0, ratios.length)
            .filter(i -> ratios[i] > 2.8 && Peaks.isPeak(ratios, 480, i, 1))
            .count();
    assertThat(new FalseDiscoveryRate(ratios.length * kind.density(), 0).expected(2.8) / peaks)
        .isBetween(0.75, 1.5);
  }

  @Test
  void decoysRaiseTheThresholdAndLowerTheEvidence() {
    double[] ratios = {5, 5, 5, 5, 5, 30, 30};
    FalseDiscoveryRate gaussian = new FalseDiscoveryRate(3000, 40);
    FalseDiscoveryRate heavy = new FalseDiscoveryRate(3000, 200);
    assertThat(gaussian.threshold(ratios)).isEqualTo(5);
    assertThat(heavy.threshold(ratios)).isEqualTo(30);
    assertThat(heavy.evidence(10)).isLessThan(0.7 * gaussian.evidence(10));
  }

  @Test
  void deepTroughsAndABadLineWidenTheNullThere() {
    float[] match = match(new Scene(SIDE, 6).addBlob(50, 50, 2, -15));
    IntStream.range(150 * SIDE, 153 * SIDE).forEach(i -> match[i] = 4);
    EmpiricalNull empiricalNull = new EmpiricalNull(match, SIDE, 2, Collections.emptyList());
    empiricalNull.addTroughs(match, SIDE, 2);
    float usual = empiricalNull.deviations[100 * SIDE + 100];
    assertThat(empiricalNull.deviations[50 * SIDE + 56]).isGreaterThan(3 * usual);
    assertThat(empiricalNull.deviations[151 * SIDE + 100]).isGreaterThan(3 * usual);
  }

  @Test
  void aPixelWeighsAsOneOverTheRootOfItsPhotons() {
    float[] plane = Truth.noise(128 * 128, 5);
    for (int at = 0; at < plane.length; at++) {
      double photons = 20 + 5 * (at % 128);
      plane[at] = (float) (photons + Math.sqrt(photons) * plane[at]);
    }
    float[] weights = VarianceFunction.weights(plane, 128);
    assertThat((double) weights[64 * 128 + 12] / weights[64 * 128 + 116])
        .isCloseTo(Math.sqrt(600 / 80.0), within(0.35));
    assertThat(VarianceFunction.weights(new float[64], 8)).containsOnly(1f);
  }
}
