package org.sasd.localization.internal.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;

/** Very bright light on a dark field, under a model with tails that the data lacks. */
class PhotonTransferCurveTest {
  private static final int SIDE = 100;

  /** Of a variance of 1 in the dark, and a slope of 90. */
  private static PhotonTransferCurve measured(float tail, float dip) {
    float[] residuals = Truth.noise(SIDE * SIDE, 1);
    float[] means = new float[residuals.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = i < 1500 ? -dip : i < 5500 ? 0 : i < 8500 ? tail : 1000;
      residuals[i] = i < 8500 ? residuals[i] - means[i] : 300 * residuals[i];
    }
    return PhotonTransferCurve.measure(
        Collections.singletonList(means), Collections.singletonList(residuals), SIDE);
  }

  @Test
  void aSlightlyWrongBackgroundDoesNotHideTheDarkNoise() {
    assertThat(measured(0, 0.5f).variance).isGreaterThan(0.7);
  }

  @Test
  void brightTailsDoNotHideTheSlope() {
    assertThat(measured(50, 0).slope).isCloseTo(90, withinPercentage(40));
  }
}
