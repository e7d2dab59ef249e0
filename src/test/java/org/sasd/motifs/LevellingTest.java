package org.sasd.motifs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sasd.Truth.plane;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.Example;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.levelling.Lattice;
import org.sasd.motifs.internal.levelling.Padding;
import org.sasd.motifs.internal.levelling.ScanLines;
import org.sasd.motifs.internal.levelling.Terraces;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;

class LevellingTest {
  private static final int SIDE = 100;

  @Example
  void levellingIsNotPulledByAStepOrADefect() {
    float[] scan =
        plane(
            SIDE,
            SIDE,
            0.01,
            (x, y) -> 0.02 * x + (x > 75 ? 5 : 0) + (Math.hypot(x - 30, y - 50) < 8 ? 9 : 0));
    assertThat(ScanLines.tilt(scan, SIDE)[50]).isCloseTo(1, within(0.05f));
    for (int x = 0; x < SIDE; x++) {
      scan[50 * SIDE + x] += 2;
    }
    float[] offsets = ScanLines.offsets(scan, SIDE);
    assertThat(offsets[50 * SIDE] - offsets[49 * SIDE]).isCloseTo(2, within(0.02f));
  }

  @Example
  void aScarIsFoundButNotTheCrestOfARipple() {
    float[] scan =
        plane(
            SIDE,
            SIDE,
            0.02,
            (x, y) ->
                y == 20 && x >= 30 && x < 50
                    ? 0.3
                    : Math.abs(y - 70) < 10
                        ? 0.3 * Math.cos(y) * Math.exp(-Math.pow((x - 50) / 8, 2))
                        : 0);
    BitSet scars = ScanLines.scars(scan, SIDE);
    assertThat(scars.get(20 * SIDE + 30, 20 * SIDE + 50).cardinality()).isEqualTo(20);
    assertThat(scars.cardinality()).isLessThan(30);
  }

  @Example
  void aLatticeThatCreepsIsTakenOutAndNoiseIsLeft() {
    DoubleBinaryOperator atoms =
        (x, y) -> Math.cos(1.3 * x + 0.4 * y + 2e-4 * y * y) + Math.cos(-0.4 * x + 1.3 * y);
    Lattice lattice = new Lattice(plane(SIDE, SIDE, 0.5, atoms), SIDE, Progress.SILENT);
    assertThat(lattice.peaks())
        .hasSize(2)
        .anySatisfy(peak -> assertThat(peak[1] * 2 * Math.PI).isCloseTo(1.3, within(0.01)));
    float[] error = Filters.minus(lattice.plane(), plane(SIDE, SIDE, 0, atoms));
    assertThat(Math.sqrt(Vectors.dot(error, error) / error.length)).isLessThan(0.08);
    assertThat(
            new Lattice(plane(SIDE, SIDE, 1, (x, y) -> Math.sin(y * y)), SIDE, Progress.SILENT)
                .peaks())
        .isEmpty();
  }

  @Example
  void aPatternOfOddAndEvenPixelsIsTakenOutOnce() {
    for (int[] axes : new int[][] {{1, 0}, {0, 1}, {1, 1}}) {
      DoubleBinaryOperator pattern = (x, y) -> Math.cos(Math.PI * (axes[0] * x + axes[1] * y));
      Lattice lattice = new Lattice(plane(SIDE, SIDE, 0.5, pattern), SIDE, Progress.SILENT);
      float[] error = Filters.minus(lattice.plane(), plane(SIDE, SIDE, 0, pattern));
      assertThat(Math.sqrt(Vectors.dot(error, error) / error.length)).isLessThan(0.1);
    }
  }

  @Example
  void terracesAreFoundOnlyWhereThereIsAStep() {
    float[] step = plane(SIDE, SIDE, 0.05, (x, y) -> x + y > 100 ? 2 : 0);
    assertThat(Terraces.areIn(step, SIDE, Progress.SILENT)).isTrue();
    Terraces stepped = new Terraces(step, SIDE, Progress.SILENT);
    assertThat(stepped.isEdge(50 * SIDE + 50)).isTrue();
    assertThat(stepped.isEdge(20 * SIDE + 20)).isFalse();
    assertThat(stepped.heights()[80 * SIDE + 80]).isCloseTo(2, within(0.05f));
    float[] molecules =
        plane(SIDE, SIDE, 0.05, (x, y) -> Math.hypot(x % 50 - 25, y % 50 - 25) < 14 ? 2 : 0);
    assertThat(Terraces.areIn(molecules, SIDE, Progress.SILENT)).isFalse();
    float[] hill = plane(SIDE, SIDE, 0.05, (x, y) -> 2 * Math.exp(-Math.pow((x - 50) / 30, 2)));
    assertThat(Terraces.areIn(hill, SIDE, Progress.SILENT)).isFalse();
  }

  @Example
  void eachImageGetsTheLevellingItNeeds() {
    assertThat(prepared((x, y) -> 0.1 * x + 3 * Math.sin(y * y)).level).isEqualTo(Level.LINES);
    assertThat(prepared((x, y) -> 0.1 * x).level).isEqualTo(Level.PLANE);
    assertThat(prepared((x, y) -> x + y > 120 ? 20 : 0).stepped).isTrue();
    assertThat(prepared((x, y) -> Math.cos(x + y)).braggPeaks).hasSize(1);
    DoubleBinaryOperator spot = (x, y) -> 7 + 20 * Math.exp(-Math.hypot(x - 40, y - 30) / 3);
    assertThat(prepared(spot).values).containsExactly(plane(SIDE, SIDE, 1, spot));
  }

  private static PreparedPlane prepared(DoubleBinaryOperator height) {
    return new PreparedPlane(
        plane(SIDE, SIDE, 1, height), SIDE, MotifSettings.DEFAULTS, Progress.SILENT);
  }

  @Example
  void aBlankFrameIsMaskedAndAnOrdinaryEdgeIsNot() {
    float[] framed = plane(SIDE, SIDE, 1, (x, y) -> 50);
    assertThat(Padding.mask(framed, SIDE)).isFalse();
    Arrays.fill(framed, 70 * SIDE, framed.length, 0);
    assertThat(Padding.mask(framed, SIDE)).isTrue();
    assertThat(framed[70 * SIDE]).isNaN();
    assertThat(framed[70 * SIDE - 1]).isNotNaN();
  }
}
