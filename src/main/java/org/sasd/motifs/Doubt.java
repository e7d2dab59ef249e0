package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sasd.preprocessing.Robust;

/**
 * The robust loss: each copy must stand out from a noise of its own, which is large where the model
 * fails. So dirt neither counts as a motif nor pulls one's shape.
 */
final class Doubt {
  /** Noise alone leaves a misfit of up to this. */
  private static final double USUAL_MISFIT = 1.5;

  /** A real object differs from its motif by at most this share of its energy. */
  private static final double MOST_MISMATCH = 0.18 * 0.18;

  /** No copy is fainter than this share of its kind's typical one. */
  private static final double FAINTEST = 0.125;

  /** A copy that fits this many times worse than its kind does is something else... */
  private static final double STRANGE = 6;

  /** ...unless it stands out this far from its misfit, as two copies too close to part do. */
  private static final double PLAIN = 12;

  private Doubt() {}

  /** Sets each copy's {@link Copy#variance}. */
  static void weigh(Census census) {
    Residual residual = census.residual;
    for (Kind kind : census.kinds) {
      double variances = 0;
      double energies = 0;
      for (Copy copy : kind.copies) {
        copy.look(residual);
        int at = residual.index(copy.x, copy.y);
        // The noise model holds least beside edges and holes.
        double seen = Math.max(0.1, residual.noise.seen[at]);
        copy.variance =
            Math.max(kind.clutter[at] * kind.clutter[at], copy.misfit / USUAL_MISFIT)
                / (seen * seen);
        variances += copy.variance;
        energies += copy.energy();
      }
      kind.mismatch = Math.min(MOST_MISMATCH, 3 * variances / energies);
    }
    Copy.forEachPair(census.copies(), 6 * census.largestRadius(), Doubt::shareMismatch);
  }

  /** What an object differs from its motif by is noise to its neighbours. */
  private static void shareMismatch(Copy a, Copy b) {
    double radii = Math.pow(a.kind.radius, 2) + Math.pow(b.kind.radius, 2);
    // A shape of another size takes up less of it.
    double overlap =
        Math.pow(2 * a.kind.radius * b.kind.radius / radii, 2)
            * Math.exp(-Math.pow(a.distance(b), 2) / (2 * radii));
    a.variance += b.kind.mismatch * overlap * b.energy();
    b.variance += a.kind.mismatch * overlap * a.energy();
  }

  /** Drops the copies that are real, but far fainter than the others. */
  static void dropFaint(Kind kind) {
    double least = FAINTEST * typicalAmplitude(kind);
    kind.copies.removeIf(copy -> Math.abs(copy.amplitude) < least);
  }

  /** Drops the copies that are real, but fit far worse than the others. */
  static void dropStrange(Kind kind) {
    double energy = median(kind, Copy::energy);
    double most = STRANGE * Math.max(median(kind, copy -> copy.misfit), USUAL_MISFIT / 3);
    // A stronger copy may differ by more, but a far stronger one has no such excuse.
    kind.copies.removeIf(
        copy ->
            copy.signalToNoise() < PLAIN
                && copy.misfit
                    > most
                        * Math.max(1, Math.min(copy.energy() / energy, 1 / (FAINTEST * FAINTEST))));
  }

  /** The median amplitude, to which a copy counts by how far it stands out. */
  private static double typicalAmplitude(Kind kind) {
    List<Copy> sorted = new ArrayList<>(kind.copies);
    sorted.sort(Comparator.comparingDouble(copy -> Math.abs(copy.amplitude)));
    double rest = sorted.stream().mapToDouble(Copy::signalToNoise).sum() / 2;
    for (Copy copy : sorted) {
      rest -= copy.signalToNoise();
      if (rest <= 0) {
        return Math.abs(copy.amplitude);
      }
    }
    return 0;
  }

  private static double median(Kind kind, ToDoubleFunction<Copy> value) {
    return Robust.median(kind.copies.stream().mapToDouble(value).toArray());
  }
}
