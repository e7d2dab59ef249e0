package org.sasd.motifs.internal.varied;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.SampledMotif;
import org.sasd.preprocessing.Robust;
import org.sasd.solver.Occurrence;

/**
 * Averages occurrences, each brought back to the motif's size and shape. The motif fills an ellipse
 * or an ellipsoid, and fades to 0 in its rim. Immutable.
 */
final class MeanMotif {
  /** The rim begins at this share of the radius. */
  private static final double RIM = 0.8;

  private final int width;

  /** By slice and pixel: 1 inside, falling to 0 across the rim. */
  private final float[][] taper;

  MeanMotif(int width, int height, int depth) {
    this.width = width;
    taper = new float[depth][width * height];
    for (int z = 0; z < depth; z++) {
      for (int at = 0; at < width * height; at++) {
        double radius =
            Math.sqrt(square(at % width, width) + square(at / width, height) + square(z, depth));
        taper[z][at] = (float) Math.max(0, Math.min(1, (1 - radius) / (1 - RIM)));
      }
    }
  }

  private static double square(int index, int length) {
    return Math.pow((index - (length >> 1)) / (length / 2.0 + 0.25), 2);
  }

  SampledMotif blank() {
    return new SampledMotif(width, new float[taper.length][taper[0].length]);
  }

  /**
   * A better motif, of unit norm, from what occurrences of the last one leave. An occurrence
   * differs from the motif in step with its amplitude, so a strong one counts as a typical one.
   */
  SampledMotif improved(SampledMotif last, List<Occurrence> occurrences, MaskedImage residual) {
    double typical =
        Robust.median(occurrences.stream().mapToDouble(o -> Math.abs(o.amplitude())).toArray());
    float[][] sums = blank().slices;
    float[][] weights = blank().slices;
    for (Occurrence o : occurrences) {
      float[][] patch = last.cut(o, residual.planes, residual.width, Float.NaN);
      double level = rimLevel(patch);
      double weight = o.amplitude() / Math.max(o.amplitude() * o.amplitude(), typical * typical);
      for (int z = 0; z < patch.length; z++) {
        for (int at = 0; at < patch[z].length; at++) {
          if (!Double.isNaN(weight * (patch[z][at] - level))) {
            sums[z][at] += (float) (weight * (patch[z][at] - level));
            weights[z][at] += (float) (weight * o.amplitude());
          }
        }
      }
    }
    for (int z = 0; z < sums.length; z++) {
      for (int at = 0; at < sums[z].length; at++) {
        float change = weights[z][at] > 0 ? sums[z][at] / weights[z][at] : 0;
        sums[z][at] = last.slices[z][at] + taper[z][at] * change;
      }
    }
    if (Vectors.dot(sums, sums) == 0) {
      // Nothing lay under them, and a motif cannot be empty.
      sums[sums.length / 2][sums[0].length / 2] = 1;
    }
    double norm = Math.sqrt(Vectors.dot(sums, sums));
    Arrays.stream(sums).forEach(slice -> Vectors.scale(slice, (float) (1 / norm)));
    return new SampledMotif(width, sums);
  }

  private double rimLevel(float[][] patch) {
    int area = patch[0].length;
    return Robust.median(
        IntStream.range(0, patch.length * area)
            .filter(i -> taper[i / area][i % area] < 1)
            .mapToDouble(i -> patch[i / area][i % area])
            .toArray());
  }
}
