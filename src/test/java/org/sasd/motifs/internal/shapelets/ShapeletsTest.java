package org.sasd.motifs.internal.shapelets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;

class ShapeletsTest {
  private static final int SIDE = 49;
  private static final int MIDDLE = 24;
  private static final Shapelets BASIS = new Shapelets(2.5);

  /** Random terms up to order 6, with room for one more. */
  private static double[] shape(long seed) {
    Random random = new Random(seed);
    double[] terms = new double[Harmonics.terms(7)];
    Arrays.setAll(terms, i -> i < Harmonics.terms(6) ? random.nextGaussian() : 0);
    return terms;
  }

  private static float[] drawn(Shapelets basis, double[] shape, double x, double y) {
    float[] plane = new float[SIDE * SIDE];
    basis.draw(shape, 1, x, y, plane, SIDE);
    return plane;
  }

  /** The shape's value at an offset from its centre. */
  private static float at(double[] shape, double dx, double dy) {
    return drawn(BASIS, shape, MIDDLE - dx, MIDDLE - dy)[MIDDLE * SIDE + MIDDLE];
  }

  @Property(tries = 20, seed = "1")
  void projectingUndoesDrawingBetweenPixels(
      @ForAll long seed, @ForAll @DoubleRange(min = 23, max = 25) double x) {
    double[] shape = shape(seed);
    assertThat(BASIS.project(drawn(BASIS, shape, x, 23.7), SIDE, x, 23.7, 7))
        .containsExactly(shape, within(2e-3));
  }

  @Property(tries = 20, seed = "2")
  void aShapeIsMirroredAndThenTurnedClockwise(@ForAll long seed, @ForAll boolean mirrored) {
    RotationSet rotations = new RotationSet(7, true);
    int turn = Math.floorMod((int) seed, 7) + (mirrored ? 7 : 0);
    double[] shape = shape(seed);
    double[] turned = rotations.forth(turn).apply(shape);
    double x = mirrored ? -3 : 3;
    double cos = Math.cos(rotations.radians(turn));
    double sin = Math.sin(rotations.radians(turn));
    // With y down, this turns right towards down.
    assertThat(at(turned, x * cos - 2 * sin, x * sin + 2 * cos))
        .isCloseTo(at(shape, 3, 2), within(1e-4f));
    assertThat(rotations.back(turn).apply(turned)).containsExactly(shape, within(1e-9));
  }

  @Property(tries = 10, seed = "3")
  void slopesAreFiniteDifferences(@ForAll long seed) {
    double[] shape = shape(seed);
    assertThat(at(Harmonics.ladder(shape, 0, -1), 1, 2) / 2.5f)
        .isCloseTo((at(shape, 1.01, 2) - at(shape, 0.99, 2)) / 0.02f, within(1e-3f));
    assertThat(at(Harmonics.ladder(shape, 1, 1), 1, 2) * 2.5f)
        .isCloseTo(2 * at(shape, 1, 2), within(1e-4f));
  }

  @Property(tries = 5, seed = "4")
  void theGramMatrixIsTheFilteredInnerProduct(@ForAll long seed) {
    Shapelets other = new Shapelets(2);
    double[][] gram =
        BASIS.gram(
            other, (u, v) -> (1 + Math.cos(2 * Math.PI * u)) * (3 - 2 * Math.cos(2 * Math.PI * v)));
    float[] filtered =
        Filters.separable(
            drawn(other, shape(seed), MIDDLE, MIDDLE),
            SIDE,
            new float[] {0.5f, 1, 0.5f},
            new float[] {-1, 3, -1});
    assertThat(Vectors.dot(shape(~seed), Harmonics.times(gram, shape(seed))))
        .isCloseTo(Vectors.dot(drawn(BASIS, shape(~seed), MIDDLE, MIDDLE), filtered), within(0.02));
  }

  @Example
  void aGaussianHasItsKnownMeasures() {
    MotifShape blob = MotifShape.blob(ShapeletBasis.sizeOf(4), 1, 0, 1);
    assertThat(blob.radius()).isCloseTo(4, within(1e-6));
    assertThat(blob.resolution()).isCloseTo(8, within(1e-6));
    assertThat(blob.parts()).isCloseTo(1, within(0.01));
  }
}
