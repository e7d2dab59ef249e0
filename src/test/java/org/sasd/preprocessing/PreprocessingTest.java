package org.sasd.preprocessing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sasd.Truth;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;

class PreprocessingTest {
  private static final int SIDE = 100;

  private static float[] plane(int width, int height, double noise, DoubleBinaryOperator shape) {
    float[] plane = Truth.noise(width * height, 1);
    for (int y = 0, at = 0; y < height; y++) {
      for (int x = 0; x < width; x++, at++) {
        plane[at] = (float) (noise * plane[at] + shape.applyAsDouble(x, y));
      }
    }
    return plane;
  }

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
  void terracesAreFoundOnlyWhereThereIsAStep() {
    Terraces stepped =
        new Terraces(
            plane(SIDE, SIDE, 0.05, (x, y) -> x + y > 100 ? 2 : 0), SIDE, 9, Progress.SILENT);
    assertThat(stepped.isStepped()).isTrue();
    assertThat(stepped.isEdge(50 * SIDE + 50)).isTrue();
    assertThat(stepped.isEdge(20 * SIDE + 20)).isFalse();
    assertThat(stepped.heights()[80 * SIDE + 80]).isCloseTo(2, within(0.05f));
    assertThat(
            new Terraces(plane(SIDE, SIDE, 0.05, (x, y) -> 0), SIDE, 9, Progress.SILENT)
                .isStepped())
        .isFalse();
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
  void aPlateauIsSaturationAndAChanceTieIsNot() {
    assertThat(BadPixels.maskSaturated(new float[] {3, 900, 900, 900, 700, 5})).isEqualTo(3);
    assertThat(BadPixels.maskSaturated(new float[] {3, 4095, 7})).isEqualTo(1);
    assertThat(BadPixels.maskSaturated(new float[] {2, 2, 2, 1, 1, 1, 1, 0, 0})).isZero();
  }
}
