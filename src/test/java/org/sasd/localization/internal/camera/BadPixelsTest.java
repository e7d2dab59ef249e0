package org.sasd.localization.internal.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sasd.Truth.plane;

import net.jqwik.api.Example;

class BadPixelsTest {
  private static final int SIDE = 100;

  @Example
  void hotPixelsAreFoundButNotANarrowBead() {
    float[] frame =
        plane(
            SIDE,
            SIDE,
            1,
            (x, y) -> 300 * Math.exp(-(Math.pow(x - 50, 2) + Math.pow(y - 50, 2)) / 0.9));
    frame[0] += 40;
    frame[1234] += 40;
    frame[1235] += 30;
    BadPixels bad = new BadPixels(SIDE, SIDE);
    bad.inspect(frame);
    assertThat(bad.hot()).containsExactly(0, 1234, 1235);
  }

  @Example
  void theFlatTopOfABrightBeadIsNotHot() {
    float[] frame =
        plane(SIDE, SIDE, 1, (x, y) -> 3000 / (1 + Math.pow(Math.hypot(x - 50, y - 50) / 3, 8)));
    frame[50 * SIDE + 50] += 150;
    BadPixels bad = new BadPixels(SIDE, SIDE);
    bad.inspect(frame);
    assertThat(bad.hot()).isEmpty();
  }

  @Example
  void aPlateauIsSaturationAndAChanceTieIsNot() {
    assertThat(new Saturation().mask(new float[] {3, 900, 900, 900, 900, 900, 700, 5}))
        .isEqualTo(5);
    assertThat(new Saturation().mask(new float[] {3, 4095, 4095, 7})).isEqualTo(2);
    assertThat(new Saturation().mask(new float[] {3, 1023, 7})).isZero();
    assertThat(new Saturation().mask(new float[] {2, 2, 2, 1, 1, 1, 1, 0, 0})).isZero();
  }

  @Example
  void aTieBelowWhatOtherFramesReachIsNoSaturation() {
    Saturation saturation = new Saturation();
    saturation.inspect(new float[] {3, 950, 7});
    assertThat(saturation.mask(new float[] {3, 900, 900, 900, 900, 900, 700, 5})).isZero();
  }
}
