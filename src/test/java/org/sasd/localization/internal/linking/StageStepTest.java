package org.sasd.localization.internal.linking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.PsfPlane;

class StageStepTest {
  private static final EmitterMatcher MATCHER =
      new EmitterMatcher(100, 1, new EmitterModel(new FieldPsf(PsfPlane.gaussian(3))));

  private static List<PositionEstimate> row(double... shifts) {
    return IntStream.range(0, shifts.length)
        .mapToObj(i -> new PositionEstimate(10 * i + shifts[i], 5, 0, 1e-4, 0, 1e-4, 1))
        .collect(Collectors.toList());
  }

  private static int[] partners(List<PositionEstimate> from, List<PositionEstimate> to) {
    return MATCHER.match(MATCHER.carried(from, to), to);
  }

  @Property(tries = 30, seed = "1")
  void aStepThatAllShareIsFollowed(@ForAll @DoubleRange(min = -2.5, max = 2.5) double step) {
    assertThat(partners(row(0, 0, 0), row(step, step, step))).containsExactly(0, 1, 2);
  }

  @Test
  void oneNewNeighbourIsNoStep() {
    assertThat(partners(row(0), row(1))).containsExactly(-1);
    assertThat(partners(row(0, 0, 0), row(0, 0, 1))).containsExactly(0, 1, -1);
  }
}
