package org.sasd.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.imglib2.Cursor;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sasd.Truth;
import org.sasd.convolution.Boundary;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Simulation;

class BilinearLassoTest {
  private static final int LENGTH = 20;
  private static final int SAMPLES = 2000;

  private static Solution solve(Img<FloatType> data, SolverSettings settings) {
    return BilinearLasso.solve(data, settings, Progress.SILENT);
  }

  private static Motifs kernel(int channels) {
    return Motifs.of(
        ArrayImgs.floats(Truth.noise(LENGTH * channels, 4), LENGTH, 1, channels), channels);
  }

  /** The paper's cyclic model, with spikes of 1 or ±1 and a bias of 3 + the frame's number. */
  private static Img<FloatType> traces(int channels, int frames, boolean signed, double noise) {
    float[] kernel = kernel(channels).get(0);
    float[] data = Truth.noise(SAMPLES * channels * frames, 8);
    Random random = new Random(5);
    for (int i = 0; i < data.length; i++) {
      int frame = i / (SAMPLES * channels);
      data[i] = (float) (3 + frame + noise * data[i]);
    }
    for (int at = 0; at < frames * SAMPLES; at++) {
      float spike = random.nextDouble() >= 0.03 ? 0 : signed && random.nextBoolean() ? -1 : 1;
      for (int i = 0; spike != 0 && i < kernel.length; i++) {
        data[(at / SAMPLES * channels + i / LENGTH) * SAMPLES + (at + i % LENGTH) % SAMPLES] +=
            spike * kernel[i];
      }
    }
    return ArrayImgs.floats(data, SAMPLES, 1, channels, frames);
  }

  private static SolverSettings cyclic() {
    return SolverSettings.forSize(LENGTH, 1).withBoundary(Boundary.CYCLIC);
  }

  @ParameterizedTest
  @CsvSource({
    "TUNED, DATA, true, false, ENERGY",
    "TUNED, RANDOM, true, false, RESIDUAL",
    "ADM, DATA, true, false, ENERGY",
    "IADM, POWER, true, true, RESIDUAL",
    "IADM, DATA, false, false, ENERGY"
  })
  void everyVariantRecoversAKernel(
      Algorithm algorithm,
      Start start,
      boolean homotopy,
      boolean reweighting,
      ShiftCorrection correction) {
    SolverSettings settings =
        cyclic()
            .withSignedActivations(true)
            .withAlgorithm(algorithm)
            .withStart(start)
            .withHomotopy(homotopy)
            .withReweighting(reweighting)
            .withShiftCorrection(correction);
    Solution solution = solve(traces(1, 1, true, 0.01), settings);
    assertThat(Truth.similarity(kernel(1), solution.motifs())).isGreaterThan(0.995);
    assertThat(solution.path().get(0).penalty())
        .isGreaterThanOrEqualTo(solution.path().get(solution.path().size() - 1).penalty());
    assertThat(solution.background(0, 0)[0]).isCloseTo(3, within(0.01f));
  }

  @Test
  void framesShareTheMotifAndChannelsTheActivations() {
    Solution solution = solve(traces(3, 2, false, 0.02), cyclic());
    assertThat(Truth.similarity(kernel(3), solution.motifs())).isGreaterThan(0.999);
    assertThat(solution.background(1, 2)[0]).isCloseTo(4, within(0.01f));
    assertThat(solution.noise()).isCloseTo(0.02, within(0.002));
    // The refit leaves no shrinkage.
    assertThat(
            solution.occurrences().stream().mapToDouble(Occurrence::amplitude).average().orElse(0))
        .isCloseTo(1, within(0.03));
  }

  @Test
  void heldMotifsStayExactlyAsTheyAre() {
    Solution solution =
        solve(
            traces(1, 1, false, 0.02),
            SolverSettings.holding(kernel(1)).withBoundary(Boundary.CYCLIC));
    assertThat(solution.motifs().get(0)).containsExactly(kernel(1).get(0), within(1e-7f));
    assertThat(solution.noise()).isCloseTo(0.02, within(0.002));
  }

  @Test
  void aNonnegativeMotifHasNoNegativeValue() {
    Simulation made = Defects.simulate(96, new int[] {12}, 0.01, false, 1);
    float[] motif =
        solve(Truth.image(made), SolverSettings.forSize(15, 15).withNonnegativeMotifs(true))
            .motifs()
            .get(0);
    for (float value : motif) {
      assertThat(value).isNotNegative();
    }
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    Simulation made = Defects.simulate(200, new int[] {300}, 0.02, false, 2);
    SolverSettings settings = SolverSettings.forSize(21, 21).withStarts(3);
    List<String> one =
        Parallelization.runSingleThreaded(
            () -> Truth.describe(solve(Truth.image(made), settings).occurrences()));
    List<String> five =
        Parallelization.runWithNumThreads(
            5, () -> Truth.describe(solve(Truth.image(made), settings).occurrences()));
    assertThat(one).hasSizeGreaterThan(250).isEqualTo(five);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1.5, 1.5", "6, 0"})
  void noiseOfAnyColourGivesAlmostNothing(double along, double across) {
    float[] noise = Filters.blur(Truth.noise(160 * 160, 1), 160, along, across);
    assertThat(
            solve(ArrayImgs.floats(noise, 160, 160), SolverSettings.forSize(13, 13)).occurrences())
        .hasSizeLessThan(4);
  }

  @Test
  void occurrencesComeInOrder() {
    List<Occurrence> found = solve(traces(1, 2, false, 0.02), cyclic()).occurrences();
    assertThat(found)
        .isNotEmpty()
        .isSortedAccordingTo(
            Comparator.comparingInt(Occurrence::frame).thenComparingDouble(Occurrence::x));
  }

  @Test
  void refusesWhatItCannotFit() {
    assertThatThrownBy(() -> solve(ArrayImgs.floats(30, 30), SolverSettings.forSize(5, 5)))
        .hasMessageContaining("constant");
    assertThatThrownBy(
            () ->
                solve(
                    ArrayImgs.floats(Truth.noise(100, 1), 10, 10), SolverSettings.forSize(11, 11)))
        .hasMessageContaining("smaller than the motif");
  }

  @Test
  void stopsWhenCancelled() {
    assertThatThrownBy(
            () ->
                BilinearLasso.solve(
                    traces(1, 1, false, 0.02), cyclic(), Progress.of(Progress.SILENT, () -> true)))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void theSolutionsPartsAddUpToTheData() {
    Simulation made = Defects.simulate(64, new int[] {8}, 0.02, false, 1);
    Solution solution =
        BilinearLasso.solve(Truth.image(made), SolverSettings.forSize(21, 21), Progress.SILENT);
    float[] sum = solution.residual(0, 0);
    Vectors.addScaled(sum, 1, solution.background(0, 0));
    Activations sites = solution.activations(0);
    Cursor<FloatType> motif = solution.motifs().image().localizingCursor();
    while (motif.hasNext()) {
      float value = motif.next().get();
      for (int i = 0; i < sites.size(); i++) {
        int x = sites.x(i) + motif.getIntPosition(0) - 10;
        int y = sites.y(i) + motif.getIntPosition(1) - 10;
        if (Math.min(x, y) >= 0 && Math.max(x, y) < 64) {
          sum[y * 64 + x] += sites.amplitude(i) * value;
        }
      }
    }
    assertThat(sum).containsExactly(made.frame(0), within(1e-5f));
  }
}
