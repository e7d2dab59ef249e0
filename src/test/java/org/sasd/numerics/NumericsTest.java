package org.sasd.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;

class NumericsTest {
  private static RealMatrix banded(int size, int reach, Random random) {
    RealMatrix root = MatrixUtils.createRealIdentityMatrix(size);
    for (int k = 0; k < size; k++) {
      for (int d = 1; d <= Math.min(k, reach); d++) {
        root.setEntry(k, k - d, 0.6 * random.nextDouble() - 0.3);
      }
    }
    return root.multiply(root.transpose());
  }

  @Property(tries = 40, seed = "1")
  void theBandedSolverUndoesItsMatrix(
      @ForAll @IntRange(min = 1, max = 12) int size,
      @ForAll @IntRange(max = 4) int reach,
      @ForAll long seed) {
    Random random = new Random(seed);
    RealMatrix matrix = banded(size, reach, random);
    double[][] band = new double[size][reach + 1];
    for (int k = 0; k < size; k++) {
      for (int d = 0; d <= Math.min(k, reach); d++) {
        band[k][d] = matrix.getEntry(k, k - d);
      }
    }
    double[] truth = random.doubles(size).toArray();
    double[] side = matrix.operate(truth);
    new BandedCholesky(band).solve(side);
    assertThat(side).containsExactly(truth, within(1e-9));
  }

  @Property(tries = 40, seed = "2")
  void conjugateGradientsNeedOneStepForEachUnknown(
      @ForAll @IntRange(min = 1, max = 8) int size, @ForAll long seed) {
    Random random = new Random(seed);
    RealMatrix matrix = banded(size, size, random);
    double[] truth = random.doubles(size).toArray();
    double[] solution = new double[size];
    new ConjugateGradients<double[]>() {
      @Override
      protected double[] zero() {
        return new double[size];
      }

      @Override
      protected double dot(double[] u, double[] v) {
        return Vectors.dot(u, v);
      }

      @Override
      protected void addScaled(double[] target, double factor, double[] source) {
        Vectors.addScaled(target, factor, source);
      }

      @Override
      protected double[] times(double[] vector) {
        return matrix.operate(vector);
      }
    }.improve(solution, matrix.operate(truth), size, 0, Progress.SILENT);
    assertThat(solution).containsExactly(truth, within(1e-8));
  }

  @Property(tries = 40, seed = "3")
  void closePairsAreThoseOfAFullSearch(@ForAll @IntRange(max = 30) int count, @ForAll long seed) {
    Random random = new Random(seed);
    List<int[]> points = new ArrayList<>();
    List<List<Integer>> expected = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      points.add(random.ints(2, 0, 10).toArray());
      for (int j = 0; j < i; j++) {
        if (Math.hypot(points.get(i)[0] - points.get(j)[0], points.get(i)[1] - points.get(j)[1])
            < 3) {
          expected.add(Arrays.asList(j, i));
        }
      }
    }
    List<List<Integer>> found = new ArrayList<>();
    new ClosePairs(points, point -> point[0], point -> point[1])
        .forEachPair(3, (i, j) -> found.add(Arrays.asList(Math.min(i, j), Math.max(i, j))));
    assertThat(found).containsExactlyInAnyOrderElementsOf(expected);
  }
}
