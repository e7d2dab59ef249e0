package org.sasd.motifs.internal.varied;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.SampledMotif;
import org.sasd.solver.Occurrence;

/**
 * Moves, magnifies and stretches an occurrence until the image under it looks most like the motif:
 * Gauss-Newton steps in the motif's own frame (Baker and Matthews, 2004). Thread-safe.
 */
final class MotifAlignment {
  /** The amplitude, the level, the shift, the log size and the two parts of the stretch. */
  private static final int UNKNOWNS = 7;

  /** A wide motif is compared at about so many samples a side. */
  private static final int SAMPLES = 24;

  /** No step is longer than this share of the motif's width, or changes its shape by more. */
  private static final double MOST_SHIFT = 0.04;

  private static final double MOST_CHANGE = 0.15;

  private final SampledMotif window;
  private final int stride;

  /** By unknown, slice and sample. */
  private final float[][][] slopes;

  MotifAlignment(SampledMotif motif) {
    stride = 1 + Math.max(motif.width, motif.height) / (2 * SAMPLES);
    int width = motif.width / stride | 1;
    int height = motif.height / stride | 1;
    int depth = motif.slices.length;
    window = new SampledMotif(width, new float[depth][width * height]);
    Occurrence centre =
        new Occurrence(0, 0, (motif.width >> 1) + 0.5, (motif.height >> 1) + 0.5, 1, 0)
            .atDepth(depth / 2.0)
            .deformed(stride, 1, 0);
    slopes = new float[UNKNOWNS][depth][width * height];
    slopes[0] = window.cut(centre, motif.slices, motif.width, 0);
    for (int z = 0; z < depth; z++) {
      float[] values = slopes[0][z];
      Arrays.fill(slopes[1][z], 1);
      for (int y = 1; y < height - 1; y++) {
        for (int x = 1, at = y * width + 1; x < width - 1; x++, at++) {
          float alongX = (values[at - 1] - values[at + 1]) / 2;
          float alongY = (values[at - width] - values[at + width]) / 2;
          int u = x - (width >> 1);
          int v = y - (height >> 1);
          slopes[2][z][at] = alongX;
          slopes[3][z][at] = alongY;
          slopes[4][z][at] = u * alongX + v * alongY;
          slopes[5][z][at] = (u * alongX - v * alongY) / 2;
          slopes[6][z][at] = (v * alongX + u * alongY) / 2;
        }
      }
    }
  }

  /** After one step. It stays as it is if the image under it is unlike the motif. */
  Occurrence improved(Occurrence o, MaskedImage image) {
    Occurrence coarse = o.deformed(o.size() * stride, o.stretch(), o.stretchAngle());
    float[][] patch = window.cut(coarse, image.planes, image.width, Float.NaN);
    double[][] normal = new double[UNKNOWNS][UNKNOWNS];
    double[] sums = new double[UNKNOWNS];
    double squares = 0;
    for (int z = 0; z < patch.length; z++) {
      for (int at = 0; at < patch[z].length; at++) {
        // Beyond the motif lie its neighbours.
        if (!Float.isNaN(patch[z][at]) && slopes[0][z][at] != 0) {
          squares += patch[z][at] * patch[z][at];
          for (int i = 0; i < UNKNOWNS; i++) {
            sums[i] += slopes[i][z][at] * patch[z][at];
            for (int j = 0; j < UNKNOWNS; j++) {
              normal[i][j] += slopes[i][z][at] * slopes[j][z][at];
            }
          }
        }
      }
    }
    for (int i = 0; i < UNKNOWNS; i++) {
      normal[i][i] += 1e-6;
    }
    double[] step =
        new LUDecomposition(MatrixUtils.createRealMatrix(normal), 0)
            .getSolver()
            .solve(new ArrayRealVector(sums))
            .toArray();
    double level = sums[1] * sums[1] / normal[1][1];
    double explained = (Vectors.dot(step, sums) - level) / (squares - level);
    return step[0] > 0 && explained > 0 ? moved(o, step, Math.min(1, explained), image) : o;
  }

  /** A fit that explains little has followed noise or a neighbour, and is trusted as little. */
  private Occurrence moved(Occurrence o, double[] step, double trust, MaskedImage image) {
    double reach = trust * trust * o.size() * stride;
    double most = MOST_SHIFT * window.width;
    double x = o.x() + reach * bounded(step[2] / step[0], most);
    double y = o.y() + reach * bounded(step[3] / step[0], most);
    double[] shape = Deformations.parts(o);
    Arrays.setAll(shape, i -> shape[i] + trust * bounded(step[4 + i] / step[0], MOST_CHANGE));
    return Deformations.withParts(
        o.at(
            Math.max(0.5, Math.min(image.width - 0.5, x)),
            Math.max(0.5, Math.min(image.height - 0.5, y))),
        shape);
  }

  private static double bounded(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }
}
