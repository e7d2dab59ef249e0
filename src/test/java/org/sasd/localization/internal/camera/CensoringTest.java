package org.sasd.localization.internal.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;

class CensoringTest {
  private static final Box BOX = new Box(0, 0, 100, 100);

  private static Censoring found(float[] frame) {
    return Censoring.find(BOX, Collections.singletonList(frame), 1, f -> frame);
  }

  @Property(tries = 10, seed = "1")
  void theNoiseIsWholeAgainWhereverItWasCut(@ForAll @DoubleRange(min = -1, max = 0) double cut) {
    float[] frame = Truth.noise(BOX.area(), 1);
    for (int i = 0; i < frame.length; i++) {
      frame[i] = Math.max((float) cut, frame[i]);
    }
    found(frame).fill(frame, 0);
    assertThat(Vectors.sum(frame) / frame.length).isCloseTo(0, within(0.05));
    assertThat(Vectors.dot(frame, frame) / frame.length).isCloseTo(1, within(0.12));
  }

  @Test
  void singlePhotonsAndABlankMarginAreNotCutOff() {
    Random random = new Random(1);
    float[] counted = new float[BOX.area()];
    for (int photon = 0; photon < counted.length / 3; photon++) {
      counted[random.nextInt(counted.length)]++;
    }
    assertThat(found(counted)).isNull();
    float[] padded = Truth.noise(BOX.area(), 1);
    Arrays.fill(padded, 0, 3000, -10);
    assertThat(found(padded)).isNull();
  }
}
