package org.sasd.motifs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Recordings;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Algorithm;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;
import org.sasd.solver.Size;
import org.sasd.solver.SolverSettings;

class MotifFinderTest {
  private static final MotifSettings SIZED =
      MotifSettings.DEFAULTS.withSizes(Collections.singletonList(Size.of(21, 21)));
  private static final Simulation TWO_KINDS =
      Defects.simulate(160, new int[] {25, 15}, 0.02, false, 1);

  private static final double ALIKE = 0.95;

  private static Decomposition find(Img<FloatType> image, MotifSettings settings) {
    return MotifFinder.find(image, settings, Progress.SILENT);
  }

  /** Without the search for objects, which would lose on these scenes. */
  private static Decomposition byLasso(Simulation made, MotifSettings settings) {
    PreparedImage scan = new PreparedImage(Truth.image(made), settings, Progress.SILENT);
    return new Decomposition(scan, settings, LassoFinder.find(scan, settings, Progress.SILENT));
  }

  @ParameterizedTest
  @CsvSource({"30, 0", "25, 15", "40, 5"})
  void choosesTheCountAndSizeItself(int common, int rare) {
    Simulation made =
        Defects.simulate(
            192, rare == 0 ? new int[] {common} : new int[] {common, rare}, 0.02, false, 2);
    Decomposition found = find(Truth.image(made), MotifSettings.DEFAULTS);
    assertThat(found.motifs().count()).isEqualTo(made.motifs().count());
    assertThat(found.motifs().width()).isBetween(15, 29);
    assertThat(Truth.similarityBetweenPixels(made.motifs(), found.motifs())).isGreaterThan(ALIKE);
    // The last scene has heaps that are too tight to part.
    assertThat(Truth.f1(made.truth(), found.detections(), 1))
        .isGreaterThan(rare == 5 ? 0.92 : 0.94);
    assertThat(found.detections().stream().filter(d -> d.motif() == 0).count())
        .isCloseTo(common, within(3L));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void needsNoLuckyStartWhereDefectsOverlap(int seed) {
    Simulation made = Defects.simulate(128, new int[] {70, 70}, 0.02, false, 3);
    Decomposition found = byLasso(made, SIZED.withCount(2).withSolver(s -> s.withSeed(seed)));
    assertThat(Truth.similarityBetweenPixels(made.motifs(), found.motifs())).isGreaterThan(ALIKE);
    assertThat(Truth.f1(made.truth(), found.detections(), 0.6)).isGreaterThan(0.9);
    assertThat(found.motifs().centre(0)).containsExactly(new double[2], within(0.7));
  }

  @Test
  void aSharpMotifHalfAPixelOffIsNoNewKind() {
    Simulation made = Defects.simulate(192, new int[] {30, 30, 30}, 0.03, false, 2);
    assertThat(byLasso(made, MotifSettings.DEFAULTS).motifs().count()).isEqualTo(3);
  }

  @Test
  void theLassoAddsNoKindThatGainsOnlyByNoise() {
    float[] trace = Recordings.spikes(40_000, 1, 20 / 24_000.0, 0.03, 3).frame(0);
    SolverSettings upToFour = SolverSettings.forSize(72, 1).withCountUpTo(4);
    assertThat(
            BilinearLasso.solve(ArrayImgs.floats(trace, trace.length, 1), upToFour, Progress.SILENT)
                .motifs()
                .count())
        .isEqualTo(1);
  }

  @Test
  void patchesOnTheOccurrencesAreNoKind() {
    assertThat(
            byLasso(Defects.simulate(128, new int[] {20}, 0, false, 2), MotifSettings.DEFAULTS)
                .motifs()
                .count())
        .isEqualTo(1);
  }

  @Test
  void withoutNoiseTheLassoCountsNoRimsOfItsWindow() {
    Simulation made = Defects.simulate(96, new int[] {12}, 0, false, 1);
    assertThat(Truth.f1(made.truth(), byLasso(made, SIZED.withCount(1)).detections(), 1))
        .isEqualTo(1);
  }

  @Test
  void aMotifThatTheLassoLearnedFromNoiseDoesNotCountThatNoise() {
    MotifSettings wide =
        MotifSettings.DEFAULTS.withCount(1).withSizes(Collections.singletonList(Size.of(25, 25)));
    PreparedImage scan = new PreparedImage(new Scene(64, 2).field().image(), wide, Progress.SILENT);
    assertThat(LassoFinder.find(scan, wide, Progress.SILENT).detections).isEmpty();
  }

  @Test
  void aCrowdStaysACrowdAsMotifsJoinAndWindowsChange() {
    Simulation made = Defects.simulate(160, new int[] {300, 300}, 0.04, false, 2);
    Decomposition found = find(Truth.image(made), MotifSettings.DEFAULTS);
    assertThat(found.motifs().count()).isEqualTo(2);
    assertThat(Truth.f1(made.truth(), found.detections(), 1)).isGreaterThan(0.9);
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("crowded"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void warnsOfAMotifFromFewPlacesOnlyIfTheFramesShowOneScene(boolean same) {
    int area = 64 * 64;
    float[] stack = Truth.noise(5 * area, 9);
    for (int frame = 0; frame < 5; frame++) {
      float[] scene = new Scene(64, same ? 1 : frame).addSpots(0, 4, 3, 1.5, 30).pixels;
      for (int i = 0; i < area; i++) {
        stack[frame * area + i] += scene[i];
      }
    }
    Decomposition found = find(ArrayImgs.floats(stack, 64, 64, 1, 5), MotifSettings.DEFAULTS);
    assertThat(found.detections()).hasSize(20);
    assertThat(found.warnings().stream().anyMatch(w -> w.contains("few places"))).isEqualTo(same);
  }

  @Test
  void oneLumpInEveryFrameIsNoMotif() {
    float[] scene = new Scene(64, 1).addDirt(30, 30, 10).pixels;
    Vectors.addScaled(scene, -1, new Scene(64, 1).pixels);
    float[] stack = Truth.noise(8 * scene.length, 9);
    IntStream.range(0, stack.length).forEach(i -> stack[i] += scene[i % scene.length]);
    PreparedImage scan =
        new PreparedImage(
            ArrayImgs.floats(stack, 64, 64, 1, 8), MotifSettings.DEFAULTS, Progress.SILENT);
    assertThat(ObjectFinder.find(scan, MotifSettings.DEFAULTS, Progress.SILENT).detections)
        .isEmpty();
  }

  @Test
  void aColumnIsAsGoodAsARow() {
    float[] line =
        Truth.plane(
            400, 1, 0.03, (x, y) -> Math.exp(-Math.pow(x % 50 - 20 - Math.floor(x / 50), 2) / 8));
    assertThat(find(ArrayImgs.floats(line, 400, 1), MotifSettings.DEFAULTS).detections())
        .hasSize(8);
    assertThat(find(ArrayImgs.floats(line, 1, 400), MotifSettings.DEFAULTS).detections())
        .hasSize(8);
  }

  @Test
  void aThresholdRulesOutACrowd() {
    Img<FloatType> image = Truth.image(Defects.simulate(128, new int[] {400}, 0.04, false, 1));
    assertThat(find(image, SIZED.withCount(1)).solution().isCrowded()).isTrue();
    assertThat(
            find(image, SIZED.withCount(1).withSolver(s -> s.withThreshold(4)))
                .solution()
                .isCrowded())
        .isFalse();
  }

  @Test
  void aRawInterruptedScanAddsUpFromItsParts() {
    Simulation made = Defects.simulate(160, new int[] {30}, 0.02, true, 4);
    float[] scan = made.frame(0);
    Arrays.fill(scan, 140 * 160, scan.length, Float.NaN);
    for (int x = 40; x < 70; x++) {
      scan[33 * 160 + x] += 0.5f;
    }
    Decomposition found =
        find(
            ArrayImgs.floats(scan, 160, 160),
            SIZED.withCount(1).withLevel(Level.LINES).withLatticeRemoved(true));
    List<Occurrence> scanned =
        made.truth().stream().filter(t -> t.y() < 140).collect(Collectors.toList());
    assertThat(Truth.f1(scanned, found.detections(), 1)).isGreaterThan(0.95);
    assertThat(found.braggPeaks()).hasSize(2);
    float[] sum = found.residual(0, 0);
    assertThat(Math.sqrt(Vectors.dot(Arrays.copyOf(sum, 140 * 160), sum) / (140 * 160)))
        .isLessThan(0.022);
    for (float[] part :
        new float[][] {found.component(0, 0, 0), found.background(0, 0), found.lattice(0, 0)}) {
      Vectors.addScaled(sum, 1, part);
    }
    assertThat(Arrays.copyOf(sum, 140 * 160))
        .containsExactly(Arrays.copyOf(scan, 140 * 160), within(1e-5f));
    assertThat(sum[150 * 160]).isNaN();
  }

  @Test
  void unitsOffsetAndSignDoNotMatter() {
    List<Occurrence> plain = inUnits(1, 0);
    for (double[] units : new double[][] {{-1e-12, 0}, {1e9, 0}, {1, 5000}}) {
      assertThat(Truth.f1(plain, inUnits(units[0], units[1]), 0.05)).isEqualTo(1);
    }
  }

  private static List<Occurrence> inUnits(double factor, double offset) {
    Img<FloatType> image = Truth.image(TWO_KINDS);
    // In these steps, single precision adds the offset without rounding.
    image.forEach(pixel -> pixel.setReal(factor * Math.rint(2048 * pixel.get()) / 2048 + offset));
    return find(image, SIZED.withCount(2)).detections();
  }

  @Test
  void examplesAndSizesOfTheirOwnAreHonoured() {
    List<Interval> marks =
        IntStream.of(0, 1)
            .mapToObj(
                k ->
                    TWO_KINDS.truth().stream()
                        .filter(t -> t.motif() == k && Math.hypot(t.x() - 80, t.y() - 80) < 60)
                        .findFirst()
                        .get())
            .map(t -> Intervals.createMinSize((int) t.x(), (int) t.y(), 1, 1))
            .collect(Collectors.toList());
    MotifSettings settings =
        MotifSettings.DEFAULTS
            .withExamples(marks)
            .withSizes(Arrays.asList(Size.of(23, 19), Size.of(17, 17)));
    Motifs motifs = find(Truth.image(TWO_KINDS), settings).motifs();
    assertThat(Truth.similarityBetweenPixels(TWO_KINDS.motifs(), motifs)).isGreaterThan(ALIKE);
    int small = motifs.size(0).width() == 17 ? 0 : 1;
    assertThat(motifs.size(1 - small)).isEqualTo(Size.of(23, 19));
    assertThat(Arrays.copyOf(motifs.get(small), 23)).containsOnly(0f);
  }

  @Test
  void tilesLeaveNoSeams() {
    Simulation made = Defects.simulate(1100, new int[] {900}, 0.02, false, 5);
    Decomposition found = byLasso(made, SIZED.withMotifs(made.motifs(), true));
    assertThat(Truth.f1(made.truth(), found.detections(), 1)).isGreaterThan(0.99);
    float[] residual = found.residual(0, 0);
    for (int x = 0; x < 1100; x++) {
      int column = x;
      double squares =
          IntStream.range(0, 1100).mapToDouble(y -> Math.pow(residual[y * 1100 + column], 2)).sum();
      assertThat(Math.sqrt(squares / 1100)).isLessThan(0.0235);
    }
  }

  /** 16 round spots in each frame, every second one times {@code factor}; frame 1 is blank. */
  private static Img<FloatType> spots(int frames, double noise, double factor) {
    float[] pixels = Truth.noise(64 * 64 * frames, 1);
    for (int i = 0; i < pixels.length; i++) {
      int x = i % 64;
      int y = i / 64 % 64;
      int spot = x / 16 + y / 16 * 4;
      double r = Math.hypot(x % 16 - 6 - spot % 3, y % 16 - 6 - spot % 5);
      double light = (spot % 2 == 0 ? 1 : factor) * Math.exp(-r * r / 4.5);
      pixels[i] = i / (64 * 64) == 1 ? 0 : (float) (noise * pixels[i] + light);
    }
    return ArrayImgs.floats(pixels, 64, 64, 1, frames);
  }

  @Test
  void brightAndDarkTwinsAreTwoKinds() {
    Decomposition found = find(spots(1, 0.05, -1), MotifSettings.DEFAULTS);
    assertThat(found.detections()).hasSize(16);
    assertThat(found.warnings()).noneMatch(warning -> warning.contains("alike"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void findsAFewFaintDarkSpotsAmongBrightOnesInCorrelatedNoise(int seed) {
    float[] blur = {0.1f, 0.2f, 0.2f, 0.2f, 0.1f};
    float[] pixels = Filters.separable(Truth.noise(192 * 192, seed), 192, blur, blur);
    Random random = new Random(seed);
    for (int spot = 0; spot < 64; spot++) {
      int x = spot % 8 * 24 + 4 + random.nextInt(16);
      int y = spot / 8 * 24 + 4 + random.nextInt(16);
      for (int at = 0; at < pixels.length; at++) {
        int row = at / 192;
        pixels[at] +=
            (float)
                ((spot % 9 == 0 ? -0.9 : 1.5)
                    * Math.exp(-Math.pow(Math.hypot(at % 192 - x, row - y), 2) / 12));
      }
    }
    Decomposition found =
        find(
            ArrayImgs.floats(pixels, 192, 192),
            MotifSettings.DEFAULTS
                .withCount(2)
                .withSizes(Collections.singletonList(Size.of(15, 15))));
    assertThat(Vectors.sum(found.motifs().get(1))).isNegative();
    assertThat(found.detections().stream().filter(d -> d.motif() == 1).count()).isBetween(6L, 10L);
  }

  @Test
  void neitherMissingNoiseNorAPlainAlgorithmAddsDetections() {
    assertThat(find(spots(1, 0, 1), MotifSettings.DEFAULTS).detections()).hasSize(16);
    MotifSettings one =
        MotifSettings.DEFAULTS.withCount(1).withSizes(Collections.singletonList(Size.of(11, 11)));
    assertThat(find(spots(3, 0.05, 1), one).detections()).hasSize(32);
    // The paper's window of 3 n - 2 must be too small to learn two of the spots as one motif.
    MotifSettings plain =
        one.withSizes(Collections.singletonList(Size.of(7, 7)))
            .withSolver(s -> s.withAlgorithm(Algorithm.IADM));
    assertThat(find(spots(1, 0.05, 1), plain).detections()).hasSize(16);
  }

  @Test
  void warnsOfNoiseAndOfATightWindow() {
    assertThat(
            find(ArrayImgs.floats(Truth.noise(101 * 97, 1), 101, 97), MotifSettings.DEFAULTS)
                .warnings())
        .anyMatch(w -> w.contains("only noise"));
    MotifSettings tight =
        MotifSettings.DEFAULTS.withCount(2).withSizes(Collections.singletonList(Size.of(9, 9)));
    assertThat(find(Truth.image(TWO_KINDS), tight).warnings()).anyMatch(w -> w.contains("cut off"));
  }

  @Test
  void theTransformOfAGaussianBetweenPixelsIsRealAndKnown() {
    float[] values = new float[21 * 21];
    for (int y = 0; y < 21; y++) {
      for (int x = 0; x < 21; x++) {
        values[y * 21 + x] = (float) Math.exp(-(Math.pow(x - 10.4, 2) + Math.pow(y - 9.7, 2)) / 8);
      }
    }
    Interference transform = new Interference(Motifs.of(ArrayImgs.floats(values, 21, 21), 1), 0, 0);
    assertThat(transform.real()).containsExactly(transform.magnitude(), within(1e-3f));
    float[] real = transform.real();
    assertThat((double) real[64 * 128 + 80] / real[64 * 128 + 64])
        .isCloseTo(Math.exp(-8 * Math.pow(Math.PI / 8, 2)), within(1e-4));
  }
}
