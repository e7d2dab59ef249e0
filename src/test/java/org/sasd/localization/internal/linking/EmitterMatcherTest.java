package org.sasd.localization.internal.linking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.sasd.localization.EmitterModelTest;
import org.sasd.localization.internal.base.PositionEstimate;

class EmitterMatcherTest {
  private static PositionEstimate at(double x, double z, double zz) {
    return new PositionEstimate(x, 10, z, 0.01, 0, 0.01, zz);
  }

  @Test
  void ofTwoEmittersAtOnePlaceThePartnerIsTheOneAtItsDepth() {
    EmitterMatcher matcher = new EmitterMatcher(100, 1, EmitterModelTest.MODEL);
    assertThat(
            matcher.match(
                Collections.singletonList(at(10, 3, 0.1)),
                Arrays.asList(at(10.05, -3, 0.1), at(9.9, 3, 0.1))))
        .containsExactly(1);
  }

  @Test
  void depthsOnEitherSideOfTheFocusAreNotAveraged() {
    assertThat(at(10, 3, 0.1).with(at(10, -3, 0.2)).z).isEqualTo(3);
    assertThat(at(10, 3, 0.1).with(at(10, 3.3, 0.2)).z).isCloseTo(3.1, within(1e-9));
  }
}
