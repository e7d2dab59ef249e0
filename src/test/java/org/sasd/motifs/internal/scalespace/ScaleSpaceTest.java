package org.sasd.motifs.internal.scalespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.preprocessing.Filters;

class ScaleSpaceTest {
  @Property(tries = 20, seed = "1")
  void blurringIsThePlainSumOverTheMirroredVolume(
      @ForAll @IntRange(min = 1, max = 9) int width,
      @ForAll @IntRange(min = 1, max = 9) int height,
      @ForAll @IntRange(min = 2, max = 4) int depth,
      @ForAll @DoubleRange(min = 0.5, max = 4) double sigma) {
    float[][] slices = new float[depth][];
    for (int z = 0; z < depth; z++) {
      slices[z] = Truth.noise(width * height, z);
    }
    Voxels volume = new Voxels(width, slices);
    float[] taps = Filters.gaussian(sigma);
    float[] along = Filters.gaussian(0.7);
    double sum = 0;
    for (int k = 0; k < along.length; k++) {
      for (int j = 0; j < taps.length; j++) {
        for (int i = 0; i < taps.length; i++) {
          float value =
              volume.at(
                  width - 1 + i - taps.length / 2, j - taps.length / 2, 1 + k - along.length / 2);
          sum += along[k] * taps[j] * taps[i] * value;
        }
      }
    }
    assertThat((double) volume.blurred(sigma, 0.7).at(width - 1, 0, 1))
        .isCloseTo(sum, within(1e-5));
  }

  /**
   * The scale-normalised Laplacian of a Gaussian peaks at the Gaussian's scale, at half its height.
   */
  @Property(tries = 15, seed = "2")
  void aGaussianRespondsAsTheoryHasIt(
      @ForAll @IntRange(min = 3, max = 10) int level,
      @ForAll @DoubleRange(min = 45, max = 52) double x) {
    double sigma = ScaleSpace.scale(level);
    float[] plane =
        Truth.plane(
            100,
            96,
            0,
            (i, j) ->
                -Math.exp(-(Math.pow(i - x, 2) + Math.pow(j - 47.3, 2)) / (2 * sigma * sigma)));
    BlobDetector detector = new BlobDetector(new ScaleSpace(100, new float[][] {plane}, 1), level);
    Blob blob = detector.blobs(-1, 1).get(0);
    assertThat(Math.hypot(blob.x - x, blob.y - 47.3)).isLessThan(0.02 * sigma);
    assertThat(blob.response).isCloseTo(0.5, withinPercentage(9));
    assertThat(blob.levelOffset).isCloseTo(0, within(0.75));
    assertThat(blob.outline.roundness).isGreaterThan(0.98);
  }

  @Test
  void theGapBetweenThreeObjectsIsTriangular() {
    float[] plane =
        Truth.plane(
            64,
            64,
            0,
            (x, y) ->
                Math.pow(Math.hypot(x - 32, y - 32), 3) * Math.cos(3 * Math.atan2(y - 32, x - 32)));
    Outline outline =
        new Outline(new ScaleSpace(64, new float[][] {plane}, 1).at(0), 32, 32, 0, 5, 1);
    assertThat(outline.triangularity).isCloseTo(1, within(0.02));
  }

  @Test
  void whiteNoiseHasAboutAsManyHighPeaksAsExpected() {
    BlobDetector detector =
        new BlobDetector(new ScaleSpace(400, new float[][] {Truth.noise(400 * 400, 1)}, 1), 3);
    List<Blob> peaks = detector.blobs(1, detector.deviation);
    double high = peaks.stream().filter(blob -> blob.strength > 2.6 * detector.deviation).count();
    assertThat(high / StrengthCuts.expectedFalse(2.6, detector.places)).isBetween(0.5, 2.0);
    assertThat(StrengthCuts.significant(peaks, detector.places, detector.deviation)).isZero();
  }
}
