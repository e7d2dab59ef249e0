package org.sasd.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;

/** Where the homotopy stops. */
class HomotopyPathTest {
  private static final int SIDE = 128;
  private static final double SIGMA = 1.5;

  /** Gaussian spots of one height. */
  private static float[] spots(int count, double height, long seed) {
    float[] plane = new float[SIDE * SIDE];
    Random random = new Random(seed);
    for (int i = 0; i < count; i++) {
      int at = (6 + random.nextInt(SIDE - 12)) * SIDE + 6 + random.nextInt(SIDE - 12);
      plane[at] += (float) (height * 2 * Math.PI * SIGMA * SIGMA);
    }
    return Filters.blur(plane, SIDE, SIGMA);
  }

  private static float[] white(double deviation) {
    float[] plane = Truth.noise(SIDE * SIDE, 3);
    Vectors.scale(plane, (float) deviation);
    return plane;
  }

  /** Of deviation 1. */
  private static float[] smooth(double blur) {
    float[] plane = Filters.blur(Truth.noise(SIDE * SIDE, 2), SIDE, blur);
    Vectors.scale(plane, (float) Math.sqrt(plane.length / Vectors.dot(plane, plane)));
    return plane;
  }

  private static Solution solve(float[]... parts) {
    float[] sum = new float[SIDE * SIDE];
    for (float[] part : parts) {
      Vectors.addScaled(sum, 1, part);
    }
    return BilinearLasso.solve(
        ArrayImgs.floats(sum, SIDE, SIDE), SolverSettings.forSize(13, 13), Progress.SILENT);
  }

  @Test
  void inWhiteNoiseFaintOccurrencesAreFoundBesideBrightOnes() {
    assertThat(solve(spots(15, 100, 1), spots(8, 5, 2), white(1)).occurrences()).hasSize(23);
  }

  @Test
  void thePathHurriesOverStepsThatFindNothingNew() {
    assertThat(solve(spots(15, 1000, 1), white(1)).path()).hasSizeLessThan(12);
  }

  @Test
  void thePathEndsOnceItHasSunkIntoCorrelatedNoise() {
    Solution solution = solve(spots(15, 20, 1), smooth(3), white(0.1));
    assertThat(solution.occurrences()).hasSize(15);
    assertThat(solution.path()).hasSizeLessThan(9);
  }

  @Test
  void skewedNoiseThatNoSparseFitExplainsIsNoCrowd() {
    float[] noise = smooth(1);
    IntStream.range(0, noise.length).forEach(i -> noise[i] = (float) Math.exp(0.4 * noise[i]));
    Solution solution = solve(noise, white(0.002));
    assertThat(solution.isCrowded()).isFalse();
    assertThat(solution.occurrences()).hasSizeLessThan(10);
  }
}
