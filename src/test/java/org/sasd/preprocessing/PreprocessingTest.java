package org.sasd.preprocessing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sasd.Truth.plane;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;

class PreprocessingTest {

  @Property(tries = 40, seed = "1")
  void aSurfaceKeepsAQuadraticAndLeavesAnOrthogonalRest(
      @ForAll @IntRange(min = 1, max = 60) int width,
      @ForAll @IntRange(min = 1, max = 40) int height,
      @ForAll @IntRange(min = 3, max = 80) int spacing) {
    SmoothSurface surface = new SmoothSurface(width, height, spacing);
    float[] bowl = plane(width, height, 0, (x, y) -> (x * x - x * y) / 900 + 1);
    float[] fitted = bowl.clone();
    surface.project(fitted);
    assertThat(fitted).containsExactly(bowl, within(5e-3f));
    float[] noise = Truth.noise(width * height, 2);
    float[] smooth = noise.clone();
    surface.project(smooth);
    assertThat(Vectors.dot(smooth, Filters.minus(noise, smooth))).isCloseTo(0, within(0.02));
  }

  @Property(tries = 50, seed = "1")
  void aQuantileIsThatOfTheSortedValues(
      @ForAll @IntRange(min = 1, max = 200) int count, @ForAll @IntRange(max = 100) int percent) {
    float[] noise = Truth.noise(count, count);
    double[] values =
        IntStream.range(0, count + 3)
            .mapToDouble(i -> i < 3 ? Double.NaN : Math.rint(9 * noise[i - 3]))
            .toArray();
    double[] sorted = Arrays.stream(values, 3, values.length).sorted().toArray();
    double rank = percent / 100.0 * (count - 1);
    double expected =
        sorted[(int) rank] + rank % 1 * (sorted[(int) Math.ceil(rank)] - sorted[(int) rank]);
    assertThat(Robust.quantile(values, percent / 100.0)).isCloseTo(expected, within(1e-9));
  }
}
