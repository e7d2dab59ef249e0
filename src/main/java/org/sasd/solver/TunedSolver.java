package org.sasd.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.progress.Progress;
import org.sasd.solver.TunedDescent.Freedom;

/**
 * The default algorithm. It adds motifs one at a time, each from where the others fit worst, so
 * that none is a duplicate; then it crops them, thresholds, and refits without a penalty.
 */
final class TunedSolver {
  /** Recentring keeps a motif in a window this much larger on each side; the paper needs 1. */
  private static final double MARGIN = 0.15;

  private static final int PRUNING_ROUNDS = 4;

  private final Observation data;
  private final SolverSettings settings;
  private final int width;
  private final int height;
  private final Starts starts;

  TunedSolver(Observation data) {
    this.data = data;
    settings = data.settings;
    width = widened(settings.width, data.width);
    height = widened(settings.height, data.height);
    starts = new Starts(data, width, height);
  }

  private int widened(int size, int limit) {
    int wide = size + 2 * (int) Math.ceil(MARGIN * size);
    return settings.fixed ? size : Math.max(size, Math.min(limit, wide));
  }

  Solution solve(Progress progress) {
    Race race = learn(progress.part(0, 0.85));
    progress.report(0.85, "Refining");
    return finish(race, progress);
  }

  private Race learn(Progress progress) {
    Race race = null;
    if (settings.given != null) {
      Estimate given = new Estimate(data, settings.given);
      given = given.reframed(width, height, new int[given.motifs.count()][2]);
      race = Race.run(Arrays.asList(given), progress);
    }
    while (race == null || race.rung.lasso.motifs.count() < settings.count) {
      int known = race == null ? 0 : race.rung.lasso.motifs.count();
      Progress part = progress.part((double) known / settings.count, (known + 1.0) / settings.count);
      part.report(0, "Learning motif " + (known + 1));
      // Until the last motif joins, the others need only be roughly right.
      int tries = known + 1 < settings.count ? Math.min(2, settings.starts) : settings.starts;
      race = addMotif(race == null ? null : race.rung.sparse, tries, part);
    }
    return race;
  }

  private Race addMotif(@Nullable Estimate known, int tries, Progress progress) {
    List<Estimate> candidates = new ArrayList<>();
    for (float[] start : starts.draw(tries, known == null ? data.planes : residuals(known), progress)) {
      candidates.add(
          known == null
              ? new Estimate(data, new Motifs(width, height, new float[][] {start}))
              : known.with(start));
    }
    return Race.run(candidates, progress);
  }

  private static float[][][] residuals(Estimate estimate) {
    Fit fit = new Fit(estimate);
    fit.evaluate();
    return Arrays.stream(fit.frames).map(frame -> frame.residual).toArray(float[][][]::new);
  }

  private Solution finish(Race race, Progress progress) {
    Rung rung = race.rung;
    Freedom freedom = settings.fixed ? Freedom.SITES : Freedom.EVERYTHING;
    double tolerance = 0.05 * rung.weight * rung.weight;
    int count = rung.lasso.motifs.count();

    TunedDescent descent = new TunedDescent(rung.lasso, progress);
    Penalty lasso = Penalty.lasso(rung.weight, count, settings.nonnegative);
    descent.converge(lasso, freedom, tolerance, Math.min(settings.iterations, 60));
    Estimate estimate = descent.fit.snapshot();
    if (!settings.fixed) {
      estimate = Framing.cropped(estimate, settings.width, settings.height, rung.residual, progress);
    }

    descent = new TunedDescent(estimate, progress);
    Penalty penalty = finalPenalty(race);
    descent.converge(lasso, Freedom.SITES, tolerance, 20);
    boolean converged = descent.converge(penalty, freedom, tolerance, settings.iterations);
    List<Stage> path = new ArrayList<>(race.homotopy.path);
    path.add(descent.stage(penalty));

    descent = refit(descent.fit.snapshot(), tolerance, progress);
    boolean prune = settings.penalty == 0 && !race.homotopy.crowded && settings.correlatedNoise;
    // Noise that was fitted hides in the model; each round hands it back and so raises the bar.
    for (int round = 0; prune && round < PRUNING_ROUNDS; round++) {
      int before = descent.fit.snapshot().nonzeros();
      Estimate pruned = Significance.prune(descent);
      prune = pruned.nonzeros() < before;
      descent = prune ? refit(pruned, tolerance, progress) : descent;
    }
    Estimate result = descent.fit.snapshot();
    return new Solution(settings.fixed ? result : result.upright().byShare(), path, converged);
  }

  private Penalty finalPenalty(Race race) {
    Rung rung = race.rung;
    double noise = Math.min(data.whiteNoise, rung.residual);
    double[] weights = new double[rung.clutter.length];
    for (int k = 0; k < weights.length; k++) {
      double white = (settings.threshold > 0 ? settings.threshold : Homotopy.WHITE_THRESHOLD) * noise;
      if (settings.penalty > 0) {
        weights[k] = rung.weight;
      } else if (race.homotopy.crowded || !settings.correlatedNoise) {
        weights[k] = Math.max(white, rung.weight);
      } else {
        weights[k] = Math.max(white, Homotopy.CLEAR * rung.clutter[k]);
      }
    }
    return new Penalty(weights, true, settings.nonnegative);
  }

  /** Least squares on the sites that are active. */
  private TunedDescent refit(Estimate estimate, double tolerance, Progress progress) {
    TunedDescent descent = new TunedDescent(estimate, progress);
    descent.converge(
        Penalty.lasso(0, estimate.motifs.count(), settings.nonnegative),
        settings.fixed ? Freedom.AMPLITUDES : Freedom.AMPLITUDES_AND_MOTIFS,
        tolerance / 10,
        Math.min(settings.iterations, 40));
    return descent;
  }
}
