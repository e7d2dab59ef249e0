package org.sasd.numerics;

import org.sasd.Internal;
import org.sasd.progress.Progress;

/**
 * Solves A x = b by preconditioned conjugate gradients, for a positive semi-definite A that a
 * subclass applies.
 *
 * @param <V> the vectors, which are changed in place
 * @hidden
 */
@Internal
public abstract class ConjugateGradients<V> {
  /** A new vector of zeros. */
  protected abstract V zero();

  protected abstract double dot(V u, V v);

  /** {@code target += factor * source}; they may be the same vector. */
  protected abstract void addScaled(V target, double factor, V source);

  /** A times a vector, as a new one. */
  protected abstract V times(V vector);

  /** A cheap approximation of A⁻¹ times a vector. */
  protected V preconditioned(V vector) {
    return vector;
  }

  /**
   * Improves a solution, and keeps its {@code residual} b - A x up to date.
   *
   * @param leastGain it stops after a step that lowers xᵀ A x - 2 bᵀ x by less
   */
  public final void improve(
      V solution, V residual, int steps, double leastGain, Progress progress) {
    V direction = zero();
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < steps; step++) {
      progress.checkCancelled();
      V descent = preconditioned(residual);
      double product = dot(residual, descent);
      addScaled(direction, product / previous - 1, direction);
      addScaled(direction, 1, descent);
      previous = product;
      V response = times(direction);
      double length = product / dot(direction, response);
      if (!(length > 0 && Double.isFinite(length))) {
        return;
      }
      addScaled(solution, length, direction);
      addScaled(residual, -length, response);
      if (length * product < leastGain) {
        return;
      }
    }
  }
}
