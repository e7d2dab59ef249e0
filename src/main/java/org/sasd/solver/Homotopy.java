package org.sasd.solver;

import java.util.ArrayList;
import java.util.List;
import org.sasd.progress.Progress;
import org.sasd.solver.TunedDescent.Freedom;

/**
 * The tuned homotopy from one start: lowers λ, and decides where to stop.
 *
 * <p>White noise gives a plain floor. Real noise is often correlated, and a smooth motif can fit
 * any amount of it; so the path also watches the {@link Rung#clearance} of λ over what is left.
 */
final class Homotopy {
  /** A rung is clear if λ is this many deviations above the residual's correlation. */
  static final double CLEAR = 2.8;

  /** The last λ in deviations of white noise; noise passes it at a few sites in a million. */
  static final double WHITE_THRESHOLD = 4.5;

  /** Real occurrences differ from their motif; below this share of them, λ lets in patches. */
  private static final double MISMATCH = 0.12;

  private static final double DECAY = 0.85;
  private static final int CYCLES_PER_RUNG = 3;
  private static final int SIGNED_RUNGS = 2;

  /** Beyond this share of the pixels, activations are no longer sparse. */
  private static final double MOST_DENSITY = 0.08;

  final List<Stage> path = new ArrayList<>();

  /** Whether nothing stands out because occurrences cover the whole image. */
  boolean crowded;

  /** Whether the motifs leave nothing but white noise, with room to spare. */
  boolean exact;

  private final Observation data;
  private final SolverSettings settings;
  private final Progress progress;
  private final Freedom freedom;
  private Estimate estimate;
  private double weight;
  private boolean onPlateau;

  Homotopy(Estimate start, Progress progress) {
    this.progress = progress;
    data = start.data;
    settings = data.settings;
    freedom = settings.fixed ? Freedom.SITES : Freedom.EVERYTHING;
    estimate = start.withoutActivations();
    weight = Math.max(NoiseLevel.FLOOR, 0.9 * new Fit(estimate).largestCorrelation());
  }

  private Homotopy(Homotopy trunk) {
    progress = trunk.progress;
    data = trunk.data;
    settings = trunk.settings;
    freedom = trunk.freedom;
    estimate = trunk.estimate;
    weight = trunk.weight;
    path.addAll(trunk.path);
  }

  /** A copy that goes on from here by itself. */
  Homotopy branch() {
    return new Homotopy(this);
  }

  /** Follows the path to a λ that is known. */
  Rung follow(double target) {
    while (Math.abs(weight - target) > 0.05 * target || path.size() <= SIGNED_RUNGS) {
      step(target);
    }
    return new Rung(estimate, target, progress);
  }

  /**
   * Follows the path as far as it makes sense, and returns the rung to keep.
   *
   * @param complete false if more motifs will join. The path then ends once these have found their
   *     own occurrences, before they blur themselves to fit the others'.
   */
  Rung explore(boolean complete) {
    if (settings.penalty > 0) {
      return follow(settings.penalty / data.scale);
    }
    if (settings.thresholds != null) {
      return follow(settings.thresholds.leastWeight() / data.scale);
    }
    List<Rung> rungs = new ArrayList<>();
    double noise = data.whiteNoise;
    Rung rung;
    do {
      step(floor(noise));
      rung = new Rung(estimate, weight, progress);
      rungs.add(rung);
      noise = Math.min(noise, rung.residual);
      onPlateau = isPlateau(rungs);
      if (!complete && (onPlateau || isFlooded(rungs))) {
        return onPlateau ? rung : rungs.get(rungs.size() - 2);
      }
    } while ((weight > 1.1 * floor(noise) || rungs.size() <= SIGNED_RUNGS)
        && !isDense()
        && !isPastSignal(rungs, noise));
    return settings.correlatedNoise ? choose(rungs, noise) : rung;
  }

  /** Where rough motifs have swollen the estimate of the noise, the path must start lower. */
  private static double floor(double noise) {
    return noise * (noise < 0.7 ? 3 : 2);
  }

  /** Whether the last rung stands far above the noise and yet found hardly anything new. */
  private static boolean isPlateau(List<Rung> rungs) {
    Rung last = rungs.get(rungs.size() - 1);
    return rungs.size() > SIGNED_RUNGS
        && last.clearance() > 6
        && last.clusters.all.size() >= 5
        && last.clusters.all.size() <= 1.3 * rungs.get(rungs.size() - 2).clusters.all.size();
  }

  /** Whether the last rung let in a flood of weak matches, after one that stood well clear. */
  private static boolean isFlooded(List<Rung> rungs) {
    int last = rungs.size() - 1;
    return last >= SIGNED_RUNGS
        && rungs.get(last - 1).clearance() > 6
        && rungs.get(last - 1).clusters.all.size() >= 5
        && rungs.get(last).clearance() < 6
        && rungs.get(last).clusters.all.size() > 2 * rungs.get(last - 1).clusters.all.size();
  }

  private boolean isDense() {
    return estimate.nonzeros() > MOST_DENSITY * data.samples / data.channels;
  }

  /** Whether occurrences stood out earlier, and the path has since sunk into clutter. */
  private boolean isPastSignal(List<Rung> rungs, double noise) {
    Rung last = rungs.get(rungs.size() - 1);
    double clutter = last.weight / last.clearance();
    // Clutter that is far from white and has ceased to fall will not turn out to be occurrences.
    boolean stalled =
        rungs.size() > SIGNED_RUNGS
            && clutter > 6 * noise
            && last.clearance() < 0.8 * rungs.get(rungs.size() - 2).clearance()
            && (last.clearance() < CLEAR
                || last.weight < MISMATCH * last.clusters.typicalAmplitude());
    return settings.correlatedNoise
        && (last.clearance() < 2.1 || stalled)
        && rungs.stream().anyMatch(Homotopy::standsOut);
  }

  private static boolean standsOut(Rung rung) {
    return rung.sparse.nonzeros() >= 5
        && (rung.clearance() >= 3.5 || (rung.clearance() >= CLEAR && rung.explained >= 0.25));
  }

  private Rung choose(List<Rung> rungs, double noise) {
    Rung last = rungs.get(rungs.size() - 1);
    Skewness skewness = new Skewness(last.sparse);
    if (skewness.fitsModel()) {
      if (rungs.stream().anyMatch(rung -> isExact(rung, noise))) {
        exact = last.clearance() >= 2.5;
        return last;
      }
      if (skewness.isSignificant() && rungs.stream().noneMatch(Homotopy::standsOut)) {
        crowded = true;
        return last;
      }
    }
    Rung lowestClear = rungs.get(0);
    for (Rung rung : rungs) {
      boolean aboveMismatch = rung.weight >= MISMATCH * rung.clusters.typicalAmplitude();
      lowestClear = rung.clearance() >= CLEAR && aboveMismatch ? rung : lowestClear;
    }
    return lowestClear;
  }

  /** Whether the path came down to white noise, left little else, and patched up no occurrence. */
  private static boolean isExact(Rung rung, double noise) {
    return rung.weight <= 7.5 * noise
        && rung.clearance() >= 2.5
        && rung.clusters.standalone(Clusters.SUSPECT).size() >= 0.75 * rung.clusters.all.size();
  }

  private void step(double target) {
    // A motif's sign is unknown at first, so the activations' signs are free.
    boolean findSign = path.size() < SIGNED_RUNGS && !settings.fixed && !settings.nonnegativeMotifs;
    TunedDescent descent = new TunedDescent(estimate, progress);
    Penalty penalty;
    int cycles = 0;
    do {
      weight = Math.max(target, (onPlateau ? DECAY * DECAY : DECAY) * weight);
      penalty = Penalty.lasso(weight, estimate.motifs.count(), settings.nonnegative && !findSign);
      descent.cycle(penalty, freedom);
    } while (++cycles < CYCLES_PER_RUNG);
    path.add(descent.stage(penalty));
    estimate = descent.fit.snapshot();
    if (findSign) {
      estimate = estimate.upright();
    }
    if (!settings.fixed) {
      estimate = Framing.centred(estimate, estimate.motifs.width, estimate.motifs.height);
    }
  }
}
