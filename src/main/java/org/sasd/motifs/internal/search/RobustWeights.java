package org.sasd.motifs.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sasd.preprocessing.Robust;

/**
 * The robust loss: each instance must stand out from a noise of its own, which is large where the
 * model fails. So dirt neither counts as a motif nor pulls one's shape.
 */
final class RobustWeights {
  /** Noise alone leaves a misfit of up to this. */
  private static final double USUAL_MISFIT = 1.5;

  /** A real object differs from its motif by at most this share of its energy. */
  private static final double MOST_MISMATCH = 0.18 * 0.18;

  /** No instance is fainter than this share of its kind's typical one. */
  private static final double FAINTEST = 0.125;

  /** An instance that fits this many times worse than its kind does is something else... */
  private static final double OUTLIER_MISFIT = 6;

  /** ...unless it stands out this far from its misfit, as two instances too close to part do. */
  private static final double PLAIN = 12;

  private RobustWeights() {}

  /** Sets each instance's {@link Instance#variance}. */
  static void weigh(MatchingPursuit pursuit) {
    Residual residual = pursuit.residual;
    for (MotifKind kind : pursuit.kinds) {
      double variances = 0;
      double energies = 0;
      for (Instance instance : kind.instances) {
        instance.look(residual);
        int at = residual.index(instance.x, instance.y);
        // The noise model holds least beside edges and holes.
        double seen = Math.max(0.1, residual.noise.seen[at]);
        instance.variance =
            Math.max(
                    kind.empiricalNull[at] * kind.empiricalNull[at], instance.misfit / USUAL_MISFIT)
                / (seen * seen);
        variances += instance.variance;
        energies += instance.energy();
      }
      kind.mismatch = Math.min(MOST_MISMATCH, 3 * variances / energies);
    }
    Instance.forEachPair(
        pursuit.instances(), 6 * pursuit.largestRadius(), RobustWeights::shareMismatch);
  }

  /** What an object differs from its motif by is noise to its neighbours. */
  private static void shareMismatch(Instance a, Instance b) {
    double radii = Math.pow(a.kind.radius, 2) + Math.pow(b.kind.radius, 2);
    // A shape of another size takes up less of it.
    double overlap =
        Math.pow(2 * a.kind.radius * b.kind.radius / radii, 2)
            * Math.exp(-Math.pow(a.distance(b), 2) / (2 * radii));
    a.variance += b.kind.mismatch * overlap * b.energy();
    b.variance += a.kind.mismatch * overlap * a.energy();
  }

  /** Drops the instances that are real, but far fainter than the others. */
  static void dropFaint(MotifKind kind) {
    double least = FAINTEST * typicalAmplitude(kind);
    kind.instances.removeIf(instance -> Math.abs(instance.amplitude) < least);
  }

  /** Drops the instances that are real, but fit far worse than the others. */
  static void dropOutliers(MotifKind kind) {
    double energy = median(kind, Instance::energy);
    double most =
        OUTLIER_MISFIT * Math.max(median(kind, instance -> instance.misfit), USUAL_MISFIT / 3);
    // A stronger instance may differ by more, but a far stronger one has no such excuse.
    kind.instances.removeIf(
        instance ->
            instance.signalToNoise() < PLAIN
                && instance.misfit
                    > most
                        * Math.max(
                            1, Math.min(instance.energy() / energy, 1 / (FAINTEST * FAINTEST))));
  }

  /** The median amplitude, to which an instance counts by how far it stands out. */
  private static double typicalAmplitude(MotifKind kind) {
    List<Instance> sorted = new ArrayList<>(kind.instances);
    sorted.sort(Comparator.comparingDouble(instance -> Math.abs(instance.amplitude)));
    double rest = sorted.stream().mapToDouble(Instance::signalToNoise).sum() / 2;
    for (Instance instance : sorted) {
      rest -= instance.signalToNoise();
      if (rest <= 0) {
        return Math.abs(instance.amplitude);
      }
    }
    return 0;
  }

  private static double median(MotifKind kind, ToDoubleFunction<Instance> value) {
    return Robust.median(kind.instances.stream().mapToDouble(value).toArray());
  }
}
