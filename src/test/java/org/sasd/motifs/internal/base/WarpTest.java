package org.sasd.motifs.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.sasd.solver.Occurrence;

class WarpTest {
  private static final Occurrence PLAIN = new Occurrence(0, 0, 0, 0, 1, 1);

  @Property(tries = 50, seed = "1")
  void itsInverseLeadsBack(
      @ForAll @DoubleRange(max = 360) double angle,
      @ForAll boolean mirror,
      @ForAll @DoubleRange(min = 0.5, max = 2) double size,
      @ForAll @DoubleRange(min = 1, max = 3) double stretch) {
    Warp warp = new Warp(PLAIN.turned(angle, mirror).deformed(size, stretch, angle / 7));
    assertThat(warp.u(warp.x(2, -3), warp.y(2, -3))).isCloseTo(2, within(1e-9));
    assertThat(warp.v(warp.x(2, -3), warp.y(2, -3))).isCloseTo(-3, within(1e-9));
  }

  @Test
  void aStretchLengthensItsOwnAxisAndKeepsTheArea() {
    Warp warp = new Warp(PLAIN.deformed(1, 4, 45));
    assertThat(new double[] {warp.x(1, 1), warp.y(1, 1), warp.x(1, -1), warp.y(1, -1)})
        .containsExactly(new double[] {2, 2, 0.5, -0.5}, within(1e-9));
  }
}
