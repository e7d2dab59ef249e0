package org.sasd.motifs.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.preprocessing.Peaks;

/** How well a kind matches a residual at each pixel, in its best orientation there. */
final class MatchedFilter {
  private final MotifKind kind;
  private final int width;
  private final SearchOptions options;
  private final float[] best;
  private final int[] rotations;
  private final EmpiricalNull empiricalNull;

  /**
   * Also tells the kind its empirical null and its negative's peaks. {@code known} are the
   * instances that were taken off.
   */
  MatchedFilter(MotifKind kind, Residual residual, List<Instance> known, SearchOptions options) {
    this.kind = kind;
    this.options = options;
    width = residual.width;
    best = residual.match(kind, 0);
    empiricalNull = new EmpiricalNull(best, width, kind.radius, known);
    // Until objects are taken off, the troughs are their own side lobes.
    if (!known.isEmpty() && !options.signed) {
      empiricalNull.addTroughs(best, width, kind.radius);
    }
    kind.empiricalNull = empiricalNull.deviations;
    kind.skewness = options.skewedNoise ? noiseSkewness(residual) : 0;
    kind.negativePeaks = empiricalNull.weakPeaks(best, width, -1);
    rotations = new int[best.length];
    for (int orientation : options.rotations.coarse()) {
      if (orientation > 0) {
        keepBetter(residual.match(kind, orientation), orientation);
      }
    }
  }

  /**
   * A wider filter averages more of the noise, which makes it less skewed. So the skewness that a
   * blob of half the width does not see is that of objects.
   */
  private double noiseSkewness(Residual residual) {
    double own = EmpiricalNull.bulkSkewness(best, kind.radius);
    int size = ShapeletBasis.sizeOf(kind.resolution / 4);
    if (own == 0 || size >= kind.shape.size) {
      return own;
    }
    MotifShape blob =
        MotifShape.blob(size, kind.shape.terms[0][0] < 0 ? -1 : 1, 0, residual.channels());
    MotifKind finer = new MotifKind(blob, residual.noise, RotationSet.NONE);
    return Math.min(own, EmpiricalNull.bulkSkewness(residual.match(finer, 0), finer.radius));
  }

  private void keepBetter(float[] match, int orientation) {
    for (int i = 0; i < best.length; i++) {
      if (strength(match[i]) > strength(best[i])) {
        best[i] = match[i];
        rotations[i] = orientation;
      }
    }
  }

  private float strength(float match) {
    return options.signed ? Math.abs(match) : match;
  }

  /** An instance at each peak above so many deviations. */
  List<Instance> candidates(double least) {
    float[] strengths = empiricalNull.ratios(best, 1);
    for (int i = 0; i < strengths.length; i++) {
      strengths[i] = strength(strengths[i]);
    }
    List<Instance> found = new ArrayList<>();
    for (int at = 0; at < best.length && !kind.shape.filler; at++) {
      if (strengths[at] > least && Peaks.isPeak(strengths, width, at, 1)) {
        double weight = kind.basis.weights[at];
        double amplitude = best[at] / Math.sqrt(weight * kind.poses[rotations[at]].energy);
        found.add(
            new Instance(
                kind, at % width, Math.floorDiv(at, width), rotations[at], amplitude, weight));
      }
    }
    return found;
  }
}
