package org.sasd.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 1, 3.7, 30, 812.5, 40_000})
  void drawsFollowTheDistribution(double mean) {
    RandomGenerator random = new Well19937c(1);
    int[] draws = IntStream.range(0, 20_000).map(i -> Poisson.draw(random, mean)).toArray();
    assertThat(Arrays.stream(draws).min().orElse(-1)).isNotNegative();
    for (int deviations = -3; deviations <= 3; deviations++) {
      int count = (int) Math.floor(mean + deviations * Math.sqrt(mean));
      assertThat(Arrays.stream(draws).filter(draw -> draw <= count).count() / 20_000.0)
          .isCloseTo(new PoissonDistribution(mean).cumulativeProbability(count), within(0.01));
    }
  }
}
