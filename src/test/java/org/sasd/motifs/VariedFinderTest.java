package org.sasd.motifs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.util.Intervals;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;
import org.sasd.simulation.Simulation;
import org.sasd.simulation.VariedObjects;
import org.sasd.solver.Occurrence;

class VariedFinderTest {
  private static final MotifSettings VARIED = MotifSettings.DEFAULTS.withVariedOccurrences(true);
  private static final Simulation NUCLEI = VariedObjects.nuclei(200, 40, 100, 30, 1);

  private static Decomposition find(float[] pixels, int width, MotifSettings settings) {
    return MotifFinder.find(
        ArrayImgs.floats(pixels, width, pixels.length / width), settings, Progress.SILENT);
  }

  private static Decomposition find(Scene scene, MotifSettings settings) {
    return find(scene.pixels, scene.side, settings);
  }

  private static double correlation(List<Occurrence[]> pairs, ToDoubleFunction<Occurrence> value) {
    return new PearsonsCorrelation()
        .correlation(
            pairs.stream().mapToDouble(pair -> value.applyAsDouble(pair[0])).toArray(),
            pairs.stream().mapToDouble(pair -> value.applyAsDouble(pair[1])).toArray());
  }

  @Test
  void eachNucleusHasItsOwnAmplitudeSizeAndStretch() {
    Decomposition found = find(NUCLEI.frame(0), 200, MotifSettings.DEFAULTS);
    assertThat(found.hasVariedOccurrences()).isTrue();
    assertThat(found.warnings()).isEmpty();
    assertThat(Truth.f1(NUCLEI.truth(), found.detections(), 5)).isGreaterThan(0.93);
    List<Occurrence[]> pairs = Truth.pairs(NUCLEI.truth(), found.detections(), 5);
    assertThat(correlation(pairs, Occurrence::amplitude)).isGreaterThan(0.8);
    assertThat(correlation(pairs, Occurrence::size)).isGreaterThan(0.8);
    assertThat(
            correlation(
                pairs, o -> Math.log(o.stretch()) * Math.sin(Math.toRadians(2 * o.stretchAngle()))))
        .isGreaterThan(0.8);
    assertThat(found.explainedVariance()).isGreaterThan(0.85);
    float[] sum = found.residual(0, 0);
    Vectors.addScaled(sum, 1, found.component(0, 0, 0));
    Vectors.addScaled(sum, 1, found.background(0, 0));
    assertThat(sum).containsExactly(NUCLEI.frame(0), within(1e-3f));
  }

  @Test
  void unitsOffsetAndSignDoNotMatter() {
    List<Occurrence> plain = find(NUCLEI.frame(0), 200, VARIED).detections();
    float[] other = NUCLEI.frame(0);
    for (int at = 0; at < other.length; at++) {
      other[at] = (other[at] - 4096) * -0x1p-40f;
    }
    assertThat(Truth.f1(plain, find(other, 200, VARIED).detections(), 0.05)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void packedSpheresAreFoundAndNeitherTheirGapsNorALattice(int sign) {
    Scene scene = new Scene(160, 1);
    Random random = new Random(1);
    for (int n = 0; n < 110; n++) {
      int row = n / 10;
      double x = 19 * (n % 10 + row % 2 / 2.0) - 10 + 0.4 * random.nextGaussian();
      double y = 16.5 * row - 3 + 0.4 * random.nextGaussian();
      scene.add(
          (i, j) ->
              sign
                  * 20
                  * Math.sqrt(Math.max(0, 1 - (Math.pow(i - x, 2) + Math.pow(j - y, 2)) / 85)));
      if (isInner(x + 0.5, y + 0.5)) {
        scene.truth.add(new Occurrence(0, 0, x + 0.5, y + 0.5, 1, 0));
      }
    }
    Decomposition found = find(scene, MotifSettings.DEFAULTS);
    // Spheres that only reach in are found too.
    List<Occurrence> inner =
        found.detections().stream().filter(o -> isInner(o.x(), o.y())).collect(Collectors.toList());
    assertThat(Truth.f1(scene.truth, inner, 2)).isGreaterThan(0.96);
    assertThat(found.braggPeaks()).isEmpty();
  }

  private static boolean isInner(double x, double y) {
    return Math.min(x, y) > 6 && Math.max(x, y) < 154;
  }

  @Test
  void spotsThatDoNotVaryKeepTheMotifsShape() {
    Scene scene = new Scene(128, 2).addSpots(0, 25, 5, 2, 5);
    List<Occurrence> found = find(scene, VARIED).detections();
    assertThat(Truth.f1(scene.truth, found, 1)).isGreaterThan(0.95);
    assertThat(found).allMatch(o -> Math.abs(o.size() - 1) < 0.06 && o.stretch() < 1.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noiseHoldsNoObjectsButCandidates(int seed) {
    Decomposition found = find(new Scene(128, seed).addNoise(seed - 1, 2, 2), VARIED);
    assertThat(found.detections()).isEmpty();
    assertThat(found.belowThreshold()).isNotEmpty();
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("only noise"));
  }

  @Test
  void theRimOfOneThingIsNoKind() {
    float[] pixels = new float[64 * 64];
    pixels[30 * 64 + 30] = 1;
    assertThat(find(pixels, 64, VARIED).detections()).isEmpty();
  }

  @Test
  void skewedNoiseIsNoKind() {
    float[] pixels = Truth.noise(160 * 160, 4);
    for (int at = 0; at < pixels.length; at++) {
      pixels[at] = (float) Math.exp(0.5 * pixels[at]);
    }
    float[] blurred = Filters.blur(pixels, 160, 0.7);
    assertThat(find(blurred, 160, MotifSettings.DEFAULTS).detections().size()).isLessThan(4);
  }

  /** Dim cells, each with a bright granule off its centre. */
  private static Scene cellsWithGranules() {
    Scene scene = new Scene(160, 3).addSpots(0, 16, 4, 7, 12);
    for (Occurrence cell : scene.truth.toArray(new Occurrence[0])) {
      double x = cell.x() + 6 * Math.cos(cell.y());
      double y = cell.y() + 6 * Math.sin(cell.y());
      scene.addBlob(x - 0.5, y - 0.5, 1.3, 12).truth.add(new Occurrence(0, 1, x, y, 1, 0));
    }
    return scene;
  }

  private static List<Occurrence> ofKind(Scene scene, int kind) {
    return scene.truth.stream().filter(o -> o.motif() == kind).collect(Collectors.toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void examplesChooseBetweenTwoFairReadings(int kind) {
    Scene scene = cellsWithGranules();
    int radius = kind == 0 ? 11 : 0;
    List<Interval> boxes =
        ofKind(scene, kind).stream()
            .limit(3)
            .map(
                o ->
                    Intervals.createMinSize(
                        (int) o.x() - radius, (int) o.y() - radius, 2 * radius + 1, 2 * radius + 1))
            .collect(Collectors.toList());
    Decomposition found =
        find(scene, MotifSettings.DEFAULTS.withExamplesByKind(Collections.singletonList(boxes)));
    assertThat(found.motifs().count()).isEqualTo(1);
    assertThat(Truth.f1(ofKind(scene, kind), found.detections(), 3)).isGreaterThan(0.93);
  }

  @Test
  void examplesOnAStreakedScanKeepTheModelOfItsNoise() {
    Scene scene = new Scene(128, 4).addNoise(2, 15, 0.3).addSpots(0, 12, 4, 2.5, -12);
    List<Interval> boxes =
        scene.truth.stream()
            .limit(3)
            .map(o -> Intervals.createMinSize((int) o.x() - 3, (int) o.y() - 3, 7, 7))
            .collect(Collectors.toList());
    Decomposition found =
        find(scene, MotifSettings.DEFAULTS.withExamplesByKind(Collections.singletonList(boxes)));
    assertThat(found.hasVariedOccurrences()).isFalse();
    assertThat(found.motifs().width()).isGreaterThan(7);
    assertThat(Truth.f1(scene.truth, found.detections(), 1.5)).isGreaterThan(0.95);
  }

  @Test
  void theReadingThatLostIsOfferedAndItsOptionsGiveIt() {
    Scene scene = cellsWithGranules();
    Decomposition first = find(scene, VARIED);
    int lost = Truth.f1(ofKind(scene, 0), first.detections(), 3) > 0.9 ? 1 : 0;
    assertThat(first.otherReadings())
        .hasSizeBetween(1, 3)
        .anySatisfy(
            other -> {
              MotifSettings chosen =
                  MotifSettings.DEFAULTS
                      .withBrightObjects(other.bright)
                      .withDiameter(other.diameter);
              List<Occurrence> found = find(scene, chosen).detections();
              assertThat(found).hasSameSizeAs(other.places);
              assertThat(Truth.f1(ofKind(scene, lost), found, 3)).isGreaterThan(0.9);
            });
  }

  @Test
  void aGivenThresholdIsObeyedBothWays() {
    Scene scene = new Scene(128, 5).addSpots(0, 12, 5, 2, 20).addSpots(0, 12, 5, 2, 3);
    Decomposition usual = find(scene, VARIED);
    assertThat(usual.detections()).hasSize(12);
    assertThat(Truth.pairs(scene.truth, usual.belowThreshold(), 1.5)).hasSize(12);
    assertThat(find(scene, VARIED.withSolver(s -> s.withThreshold(4))).detections()).hasSize(24);
    assertThat(find(scene, VARIED.withSolver(s -> s.withThreshold(500))).detections()).isEmpty();
  }

  @Test
  void aHoleHidesOnlyWhatLiesInIt() {
    float[] pixels = NUCLEI.frame(0);
    Arrays.fill(pixels, 130 * 200, pixels.length, Float.NaN);
    List<Occurrence> shown =
        NUCLEI.truth().stream().filter(o -> o.y() < 130).collect(Collectors.toList());
    assertThat(Truth.f1(shown, find(pixels, 200, VARIED).detections(), 5)).isGreaterThan(0.88);
  }

  @Test
  void linesAreNotLevelledThroughObjectsOnBlack() {
    Simulation made = VariedObjects.nuclei(200, 30, 100, 0, 2);
    float[] pixels = made.frame(0);
    Random random = new Random(2);
    for (int y = 0; y < 200; y++) {
      float offset = 0.02f * random.nextFloat();
      for (int x = 0; x < 200; x++) {
        pixels[y * 200 + x] += offset;
      }
    }
    assertThat(find(pixels, 200, MotifSettings.DEFAULTS).level()).isEqualTo(Level.NONE);
  }

  private static float[] slicesOf(Simulation made) {
    int area = made.width() * made.height();
    float[] voxels = new float[area * made.frames()];
    for (int z = 0; z < made.frames(); z++) {
      System.arraycopy(made.frame(z), 0, voxels, z * area, area);
    }
    return voxels;
  }

  @Test
  void aSpotInAVolumeIsOneRowWithItsDepth() {
    Simulation made = VariedObjects.spots(64, 20, 20, 100, 30, 1);
    Decomposition found =
        MotifFinder.find(
            ArrayImgs.floats(slicesOf(made), 64, 64, 20),
            MotifSettings.DEFAULTS.withVolume(20),
            Progress.SILENT);
    assertThat(Truth.f1(made.truth(), found.detections(), 0.5)).isGreaterThan(0.94);
    assertThat(Truth.pairs(made.truth(), found.detections(), 0.5))
        .allMatch(pair -> Math.abs(pair[0].z() - pair[1].z()) < 0.5);
    assertThat(found.noise()).isLessThan(1.1 * Math.sqrt(30));
  }

  @Test
  void spotsAboveEachOtherArePartedAndTimePointsShareTheMotif() {
    float[] voxels = Truth.noise(2 * 16 * 48 * 48, 1);
    for (int at = 0; at < voxels.length; at++) {
      int z = at / (48 * 48) % 16;
      double across = Math.pow(at % 16 - 7.3, 2) + Math.pow(at / 48 % 16 - 8.1, 2);
      double along = Math.exp(-Math.pow(z - 4.5, 2) / 4) + Math.exp(-Math.pow(z - 10.5, 2) / 4);
      voxels[at] += (float) (20 * along * Math.exp(-across / 4));
    }
    Decomposition found =
        MotifFinder.find(
            ArrayImgs.floats(voxels, 48, 48, 16, 2),
            MotifSettings.DEFAULTS.withVolume(16),
            Progress.SILENT);
    assertThat(found.motifs().count()).isEqualTo(1);
    assertThat(found.detections())
        .hasSize(36)
        .allMatch(o -> Math.abs(Math.abs(o.z() - 8) - 3) < 0.3);
  }

  @Test
  void aLopsidedObjectInAVolumeTurnsAboutZ() {
    float[] voxels = Truth.noise(8 * 96 * 96, 2);
    for (int at = 0; at < voxels.length; at++) {
      int cell = at % 96 / 24 + at / 96 % 96 / 24 * 4;
      double x = at % 24 - 12;
      double y = at / 96 % 24 - 12;
      double lobe =
          Math.pow(x - 4 * Math.cos(cell * Math.PI / 2), 2)
              + Math.pow(y - 4 * Math.sin(cell * Math.PI / 2), 2);
      double along = Math.exp(-Math.pow(Math.floorDiv(at, 96 * 96) - 3.5, 2) / 4);
      voxels[at] +=
          (float) (along * (30 * Math.exp(-(x * x + y * y) / 10) + 12 * Math.exp(-lobe / 4)));
    }
    List<Occurrence> found =
        MotifFinder.find(
                ArrayImgs.floats(voxels, 96, 96, 8),
                MotifSettings.DEFAULTS.withVolume(8).withRotations(4),
                Progress.SILENT)
            .detections();
    assertThat(found).hasSize(16);
    assertThat(
            found.stream()
                .map(o -> Math.floorMod(Math.round(o.angle() - 90 * Math.floor(o.x() / 24)), 360L))
                .distinct())
        .hasSize(1);
  }

  @Test
  void eachChannelHasItsOwnAmplitudesAndItsOwnNoise() {
    Scene first = new Scene(128, 6).addSpots(0, 16, 5, 2, 30);
    Scene second = new Scene(128, 7);
    first.truth.subList(0, 8).forEach(o -> second.addBlob(o.x() - 0.5, o.y() - 0.5, 2, 15));
    second.addBlob(4, 4, 2, 15);
    Vectors.scale(second.pixels, 100);
    float[] both = Arrays.copyOf(first.pixels, 2 * 128 * 128);
    System.arraycopy(second.pixels, 0, both, 128 * 128, 128 * 128);
    Decomposition found =
        MotifFinder.find(
            ArrayImgs.floats(both, 128, 128, 2),
            MotifSettings.DEFAULTS.withAmplitudesByChannel(true),
            Progress.SILENT);
    assertThat(found.detections()).hasSize(17);
    for (Occurrence[] pair : Truth.pairs(first.truth, found.detections(), 1)) {
      assertThat(pair[1].amplitude(1) / pair[1].amplitude(0))
          .isCloseTo(first.truth.indexOf(pair[0]) < 8 ? 50 : 0, within(6.0));
    }
  }

  @Test
  void tilesOfALargeVolumeLeaveNoSeams() {
    Simulation made = VariedObjects.spots(720, 8, 500, 200, 3, 3);
    Decomposition found =
        MotifFinder.find(
            ArrayImgs.floats(slicesOf(made), 720, 720, 8),
            MotifSettings.DEFAULTS.withVolume(8),
            Progress.SILENT);
    assertThat(Truth.f1(made.truth(), found.detections(), 0.7)).isGreaterThan(0.97);
  }
}
