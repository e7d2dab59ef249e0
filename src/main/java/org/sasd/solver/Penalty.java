package org.sasd.solver;

import java.util.Arrays;

/**
 * What an activation costs: λ |x|, or, when reweighted, λ ε log(1 + |x| / ε) with ε = λ.
 *
 * <p>The second is the objective that the paper's weights 1 / (|x| + ε) descend. They are scaled by
 * ε here, so that λ stays the threshold that a new activation must pass, while one far above the
 * noise is hardly shrunk.
 */
final class Penalty {
  final boolean nonnegative;

  /** λ for each motif. */
  private final double[] weights;

  private final boolean reweighted;

  Penalty(double[] weights, boolean reweighted, boolean nonnegative) {
    this.weights = weights;
    this.reweighted = reweighted;
    this.nonnegative = nonnegative;
  }

  /** The ℓ1 norm, with one λ for all motifs. */
  static Penalty lasso(double weight, int motifs, boolean nonnegative) {
    double[] weights = new double[motifs];
    Arrays.fill(weights, weight);
    return new Penalty(weights, false, nonnegative);
  }

  Penalty reweighted() {
    return new Penalty(weights, true, nonnegative);
  }

  double weight(int motif) {
    return weights[motif];
  }

  double cost(int motif, double amplitude) {
    double weight = weights[motif];
    double size = Math.abs(amplitude);
    return weight * (reweighted ? weight * Math.log1p(size / weight) : size);
  }

  /** The derivative of the cost: the threshold for an activation that now has this amplitude. */
  float slope(int motif, float amplitude) {
    double weight = weights[motif];
    return (float) (reweighted ? weight * weight / (weight + Math.abs(amplitude)) : weight);
  }

  /** The proximal map: soft thresholding, and projection if activations are nonnegative. */
  float shrink(float value, float threshold) {
    if (value > threshold) {
      return value - threshold;
    }
    return nonnegative || value >= -threshold ? 0 : value + threshold;
  }
}
