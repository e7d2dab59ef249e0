package org.sasd.motifs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.search.ScaleSelection;
import org.sasd.progress.Progress;
import org.sasd.simulation.Blemishes;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Occurrence;

class ObjectFinderTest {
  private static List<Occurrence> ofKind(List<Occurrence> all, int kind) {
    return all.stream().filter(o -> o.motif() == kind).collect(Collectors.toList());
  }

  @Test
  void aFewStrongObjectsAndDirtDoNotHideTheWeakKind() {
    Scene scene =
        new Scene(224, 1)
            .addNoise(1.5, 15, 0.5)
            .addSpots(0, 4, 6, 4.5, 60)
            .addSpots(1, 25, 6, 1.7, -5);
    scene.addDirt(205, 205, 60).add((x, y) -> 0.3 * x + 5 * Math.sin(y * y));
    MotifFit found = scene.objects(MotifSettings.DEFAULTS);
    assertThat(found.motifs.count()).isEqualTo(2);
    assertThat(Truth.f1(ofKind(scene.truth, 0), ofKind(found.detections, 0), 0.5)).isEqualTo(1);
    assertThat(Truth.f1(ofKind(scene.truth, 1), ofKind(found.detections, 1), 1))
        .isGreaterThan(0.93);
    int middle = found.motifs.get(0).length / 2;
    assertThat(found.motifs.get(0)[middle + 4] / found.motifs.get(0)[middle])
        .isCloseTo(0.67f, within(0.03f));
    assertThat(found.motifs.get(1)[middle + 4] / found.motifs.get(1)[middle])
        .isCloseTo(0.06f, within(0.05f));
    assertThat(found.setAside.get(0).get(200 * 224, 210 * 224).cardinality()).isBetween(100, 600);
    assertThat(found.expectedFalse).isLessThan(0.5);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "10, 3, 3", "3, 12, 0.4"})
  void noiseHoldsNothing(double deviation, double alongX, double alongY) {
    Scene scene = new Scene(128, 2).addNoise(deviation, alongX, alongY);
    assertThat(
            MotifFinder.find(scene.field().image(), MotifSettings.DEFAULTS, Progress.SILENT)
                .detections())
        .isEmpty();
  }

  @Test
  void savedMotifsAreFoundInHeapsWithTheirAmplitudes() {
    Simulation made = Defects.simulate(200, new int[] {40, 40}, 0.02, false, 1);
    MotifSettings settings = MotifSettings.DEFAULTS.withMotifs(made.motifs(), true);
    PreparedImage scan =
        new PreparedImage(Truth.image(Blemishes.add(made, 0.02, 0, 1)), settings, Progress.SILENT);
    List<Occurrence> found = ObjectFinder.find(scan, settings, Progress.SILENT).detections;
    assertThat(Truth.f1(made.truth(), found, 0.5)).isGreaterThan(0.95);
    assertThat(
            Truth.pairs(made.truth(), found, 0.5).stream()
                .mapToDouble(p -> p[1].amplitude() / p[0].amplitude())
                .average()
                .orElse(0))
        .isCloseTo(1, within(0.04));
  }

  @Test
  void islandsOfManyShapesAreNoCrowd() {
    Scene scene = new Scene(128, 9).addSpots(0, 20, 5, 2, 60);
    Random random = new Random(9);
    for (int n = 0; n < 12; n++) {
      double x = 128 * random.nextDouble();
      double y = 128 * random.nextDouble();
      double radius = 2 + 4 * random.nextDouble();
      scene.add((i, j) -> 60 / (1 + Math.exp(2 * (Math.hypot(i - x, j - y) - radius))));
    }
    assertThat(
            MotifFinder.find(scene.field().image(), MotifSettings.DEFAULTS, Progress.SILENT)
                .isFromLasso())
        .isFalse();
  }

  @Test
  void aLongImageIsCountedInTilesWithoutSeams() {
    float[] pixels =
        Truth.plane(
            1100,
            60,
            1,
            (x, y) ->
                12
                    * Math.exp(
                        -Math.pow(
                                Math.hypot(
                                    x % 13.1 - 6.5, y - 30 - 18 * Math.sin(Math.floor(x / 13.1))),
                                2)
                            / 4));
    MotifSettings settings = MotifSettings.DEFAULTS.withLatticeRemoved(false);
    PreparedImage scan =
        new PreparedImage(new MaskedImage(1100, pixels).image(), settings, Progress.SILENT);
    List<Occurrence> found = ObjectFinder.find(scan, settings, Progress.SILENT).detections;
    assertThat(found.stream().map(o -> (int) (o.x() / 13.1))).doesNotHaveDuplicates().hasSize(84);
  }

  @Test
  void aFewObjectsThatFillTheScanAreFound() {
    Scene scene = new Scene(192, 10).addNoise(3, 8, 8);
    double[][] places = {
      {26, 17}, {69, 61}, {122, 41}, {17, 131}, {61, 163}, {190, 113}, {199, 30}, {165, 198}
    };
    for (int n = 0; n < places.length; n++) {
      double[] p = places[n];
      double turn = n;
      scene.add(
          (x, y) -> {
            double edge = 22 + 3 * Math.cos(3 * Math.atan2(y - p[1], x - p[0]) + turn);
            return 200 / (1 + Math.exp((Math.hypot(x - p[0], y - p[1]) - edge) / 2.5));
          });
      scene.truth.add(new Occurrence(0, 0, p[0], p[1], 200, 0));
    }
    // The last two only reach in.
    assertThat(
            Truth.f1(
                scene.truth.subList(0, 6), scene.objects(MotifSettings.DEFAULTS).detections, 5))
        .isGreaterThan(0.9);
  }

  @Test
  void twoOfAThingAreNoKind() {
    Scene scene = new Scene(104, 3).addSpots(0, 2, 3, 2, 30);
    assertThat(scene.objects(MotifSettings.DEFAULTS).detections).isEmpty();
    assertThat(scene.addSpots(0, 1, 3, 2, 30).objects(MotifSettings.DEFAULTS).detections)
        .hasSize(3);
  }

  @Test
  void glitchesWithinOneLineAreNoKind() {
    Scene scene = new Scene(104, 4).addNoise(1.5, 15, 0.3).addSpots(0, 8, 3, 2.5, -6);
    Random random = new Random(4);
    for (int n = 0; n < 30; n++) {
      int at = random.nextInt(scene.pixels.length - 4);
      for (int i = 0; i < 4; i++) {
        scene.pixels[at + i] += 6;
      }
    }
    assertThat(scene.objects(MotifSettings.DEFAULTS).motifs.count()).isEqualTo(1);
  }

  @Test
  void glitchesOfBothSignsDoNotSetTheScale() {
    Scene scene = new Scene(232, 1).addSpots(0, 9, 3, 5, 4);
    Random random = new Random(1);
    for (int n = 0; n < 40; n++) {
      scene.addBlob(232 * random.nextDouble(), 232 * random.nextDouble(), 1, n % 2 == 0 ? 9 : -9);
    }
    assertThat(ScaleSelection.of(scene.field(), false, 0, 20, Progress.SILENT).scale)
        .isGreaterThan(2.5);
  }

  @Test
  void aTextureWhoseNoiseFollowsItsBrightnessIsNoCrowd() {
    float[] texture = new Scene(128, 11).addNoise(30, 2, 2).pixels;
    Scene scene = new Scene(128, 12);
    for (int at = 0; at < texture.length; at++) {
      double light = 100 * Math.exp(texture[at] / 40);
      scene.pixels[at] = (float) (light * (1 + 0.1 * scene.pixels[at]));
    }
    assertThat(
            MotifFinder.find(scene.field().image(), MotifSettings.DEFAULTS, Progress.SILENT)
                .isFromLasso())
        .isFalse();
  }

  @Test
  void dirtThatIsSetAsideDoesNotHideTheMoleculesOnItsLines() {
    Simulation made =
        Blemishes.add(Defects.molecules(256, new int[] {40}, 0.02, true, 0, false, 1), 0.03, 2, 1);
    MotifSettings turned = MotifSettings.DEFAULTS.withRotations(MotifSettings.ANY_ANGLE);
    Decomposition found = MotifFinder.find(Truth.image(made), turned, Progress.SILENT);
    assertThat(Truth.f1(made.truth(), found.detections(), 1.5)).isGreaterThan(0.9);
  }

  @Test
  void spotsOfTwoWidthsAreOneKind() {
    Scene scene = new Scene(160, 5).addSpots(0, 12, 5, 2, 20).addSpots(0, 12, 5, 3, 20);
    MotifFit found = scene.objects(MotifSettings.DEFAULTS);
    assertThat(found.motifs.count()).isEqualTo(1);
    assertThat(Truth.f1(scene.truth, found.detections, 0.5)).isEqualTo(1);
  }

  @Test
  void aFineScanIsBinnedAndItsMotifKeepsThePixelsAndTheUnits() {
    Scene scene = new Scene(480, 6).addSpots(0, 9, 3, 9, 3);
    assertThat(ScaleSelection.of(scene.field(), false, 0, 40, Progress.SILENT).bin)
        .isGreaterThan(2);
    MotifFit found = scene.objects(MotifSettings.DEFAULTS);
    assertThat(Truth.f1(scene.truth, found.detections, 1)).isEqualTo(1);
    float[] component = found.frames.get(0).component(found.motifs, 0, 0);
    assertThat(
            scene.truth.stream()
                .mapToDouble(o -> component[480 * (int) o.y() + (int) o.x()])
                .average()
                .orElse(0))
        .isCloseTo(3, within(0.2));
  }

  @Test
  void detailTooFineForTheSearchIsInTheMotif() {
    Scene scene = new Scene(480, 7).addSpots(0, 16, 4, 8, 30);
    for (Occurrence o : scene.truth) {
      scene.add(
          (x, y) ->
              5
                  * Math.cos(1.1 * (x + 0.5 - o.x()))
                  * Math.exp(-Math.pow(Math.hypot(x - o.x(), y - o.y()) / 10, 2)));
    }
    MotifFit found = scene.objects(MotifSettings.DEFAULTS.withLatticeRemoved(false));
    float[] motif = found.motifs.get(0);
    int middle = motif.length / 2;
    // The ripple's trough lies three pixels from the centre.
    assertThat(motif[middle + 3] / motif[middle + 3 * found.motifs.width()])
        .isBetween(0.65f, 0.85f);
  }

  @Test
  void aDetectionLiesAtTheCentreOfItsMotifsEnergy() {
    Scene scene = new Scene(160, 8).addSpots(0, 16, 4, 2, 20);
    scene.truth.forEach(o -> scene.addBlob(o.x() - 0.5 + 8, o.y() - 0.5, 2, 10));
    List<Occurrence> found = scene.objects(MotifSettings.DEFAULTS).detections;
    assertThat(found).hasSize(16);
    // The lesser lobe has a fifth of the energy, and the two overlap a little.
    assertThat(
            found.stream().mapToDouble(Occurrence::x).average().orElse(0)
                - scene.truth.stream().mapToDouble(Occurrence::x).average().orElse(0))
        .isCloseTo(1.65, within(0.25));
  }

  @ParameterizedTest
  @CsvSource({"3, true", "0, false"})
  void oneMotifIsLearnedFromAllItsRotatedInstances(int rotations, boolean mirror) {
    Simulation made =
        Blemishes.add(
            Defects.molecules(200, new int[] {20}, 0.01, false, rotations, mirror, 3), 0.01, 0, 3);
    Decomposition found =
        MotifFinder.find(
            Truth.image(made),
            MotifSettings.DEFAULTS.withRotations(rotations).withMirror(mirror),
            Progress.SILENT);
    assertThat(found.motifs().count()).isEqualTo(1);
    assertThat(Truth.f1(made.truth(), found.detections(), 1)).isGreaterThan(0.88);
    assertThat(shareInOneOrientation(made.truth(), found.detections())).isGreaterThan(0.9);
    assertThat(found.noise()).isLessThan(0.018);
    float[] sum = found.residual(0, 0);
    Vectors.addScaled(sum, 1, found.component(0, 0, 0));
    Vectors.addScaled(sum, 1, found.background(0, 0));
    Vectors.addScaled(sum, 1, found.lattice(0, 0));
    assertThat(sum).containsExactly(made.frame(0), within(1e-5f));
  }

  /** The learned motif may itself be turned or mirrored, but alike for every copy. */
  private static double shareInOneOrientation(List<Occurrence> truth, List<Occurrence> found) {
    List<double[]> offsets =
        found.stream()
            .flatMap(
                f ->
                    truth.stream()
                        .filter(t -> Math.hypot(t.x() - f.x(), t.y() - f.y()) < 1)
                        .map(
                            t ->
                                new double[] {
                                  (f.angle() - t.angle()) * (f.isMirrored() ? -1 : 1),
                                  f.isMirrored() == t.isMirrored() ? 0 : 1
                                }))
            .collect(Collectors.toList());
    return offsets.stream()
            .mapToDouble(
                a ->
                    offsets.stream()
                        .filter(
                            b -> a[1] == b[1] && Math.abs(Math.IEEEremainder(a[0] - b[0], 360)) < 5)
                        .count())
            .max()
            .orElse(0)
        / offsets.size();
  }
}
