package org.sasd.solver;

import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * Inertial alternating descent on an active set.
 *
 * <p>Since {@link CoordinateStep} all but solves for x, the motifs take their inertial step first:
 * the method is then accelerated descent on the paper's marginal objective φ(a). The one dense
 * operation, the search for new sites, comes only every few iterations.
 */
final class TunedDescent {
  private static final int ITERATIONS_PER_SEARCH = 4;
  private static final double MOST_MOMENTUM = 0.95;

  final Fit fit;

  private final Progress progress;
  private final Overlaps overlaps;
  private final MotifStep motifStep;
  private final CoordinateStep[] steps;

  /** By frame and motif, the residual's correlation at every site. */
  private final float[][][] maps;

  private boolean mapsAreCurrent;
  private boolean motifsMoved;
  private int iterations;

  /** Iterations since the momentum last overshot. */
  private int streak;

  /** What a descent may change. */
  enum Freedom {
    AMPLITUDES(false, false),
    SITES(true, false),
    AMPLITUDES_AND_MOTIFS(false, true),
    EVERYTHING(true, true);

    final boolean sites;
    final boolean motifs;

    Freedom(boolean sites, boolean motifs) {
      this.sites = sites;
      this.motifs = motifs;
    }
  }

  TunedDescent(Iterate start, Progress progress) {
    this.progress = progress;
    fit = new Fit(start);
    overlaps = start.motifs.overlaps();
    motifStep = new MotifStep(fit);
    steps = new CoordinateStep[fit.frames.length];
    maps = new float[steps.length][][];
    for (int f = 0; f < steps.length; f++) {
      steps[f] = new CoordinateStep(fit.frames[f].active, fit.geometry, overlaps);
      maps[f] = fit.newMaps();
    }
    fit.evaluate();
  }

  /** Drops idle sites, and admits those that this penalty would let in. */
  void search(Penalty penalty) {
    updateMaps();
    Workers.forEach(steps.length, f -> steps[f].refresh(maps[f], penalty));
    mapsAreCurrent = false;
  }

  /** The noise for each motif. A {@link #search} that follows at once costs hardly more. */
  MatchedNoise[] matchedNoise() {
    updateMaps();
    return MatchedNoise.forEachMotif(fit, maps);
  }

  private void updateMaps() {
    if (!mapsAreCurrent) {
      progress.checkCancelled();
      fit.correlateEverywhere(maps);
      mapsAreCurrent = true;
    }
  }

  /** So many iterations on the sites that are active. */
  void iterate(Penalty penalty, boolean moveMotifs, int count) {
    double objective = fit.objective(penalty);
    for (int i = 0; i < count; i++) {
      iterateOnce(penalty, moveMotifs);
      double before = objective;
      objective = fit.objective(penalty);
      streak = objective > before ? 0 : streak + 1;
    }
  }

  /** Goes on until a few iterations gain less than {@code tolerance}; says if that came in time. */
  boolean converge(Penalty penalty, Freedom freedom, double tolerance, int mostIterations) {
    double objective = fit.objective(penalty);
    for (int done = 0; done < mostIterations; done += ITERATIONS_PER_SEARCH) {
      if (freedom.sites) {
        search(penalty);
      }
      iterate(penalty, freedom.motifs, ITERATIONS_PER_SEARCH);
      double before = objective;
      objective = fit.objective(penalty);
      if (Math.abs(before - objective) <= Math.max(tolerance, 1e-6 * objective)) {
        return true;
      }
    }
    return false;
  }

  private void iterateOnce(Penalty penalty, boolean moveMotifs) {
    progress.checkCancelled();
    double momentum = Math.min(MOST_MOMENTUM, streak / (streak + 3.0));
    if (moveMotifs) {
      motifStep.extrapolate(momentum);
    }
    if (moveMotifs || motifsMoved) {
      overlaps.update(fit.motifs);
    }
    Workers.forEach(
        steps.length,
        f -> {
          progress.checkCancelled();
          FrameFit frame = fit.frames[f];
          frame.active.extrapolate(momentum);
          frame.active.keepSigns();
          frame.evaluate();
          frame.correlate();
          steps[f].descend(penalty);
          frame.evaluateOnSameBackground();
        });
    if (moveMotifs) {
      motifStep.descend();
    }
    motifsMoved = moveMotifs;
    mapsAreCurrent = false;
    iterations++;
  }

  Stage stage(Penalty penalty) {
    return new Stage(fit, penalty, iterations, fit.convolver.convolutions());
  }
}
