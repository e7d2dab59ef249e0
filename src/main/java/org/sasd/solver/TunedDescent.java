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
  private static final int CYCLE = 4;
  private static final double MOST_MOMENTUM = 0.95;

  final Fit fit;
  int iterations;

  private final Progress progress;
  private final Overlaps overlaps;
  private final MotifStep motifStep;
  private final CoordinateStep[] steps;
  private final float[][][] maps;

  /** Iterations since the momentum last overshot. */
  private int streak;

  private boolean motifsMoved;

  TunedDescent(Estimate start, Progress progress) {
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

  /** One search for new sites and a few iterations. */
  void cycle(Penalty penalty, Freedom freedom) {
    double objective = fit.objective(penalty);
    for (int i = 0; i < CYCLE; i++) {
      iterate(penalty, freedom, i == 0 && freedom.sites);
      double before = objective;
      objective = fit.objective(penalty);
      streak = objective > before ? 0 : streak + 1;
    }
  }

  /** Cycles until one gains less than {@code tolerance}; returns whether that came in time. */
  boolean converge(Penalty penalty, Freedom freedom, double tolerance, int mostIterations) {
    double objective = fit.objective(penalty);
    for (int done = 0; done < mostIterations; done += CYCLE) {
      cycle(penalty, freedom);
      double before = objective;
      objective = fit.objective(penalty);
      if (Math.abs(before - objective) <= Math.max(tolerance, 1e-6 * objective)) {
        return true;
      }
    }
    return false;
  }

  private void iterate(Penalty penalty, Freedom freedom, boolean search) {
    progress.checkCancelled();
    double momentum = Math.min(MOST_MOMENTUM, streak / (streak + 3.0));
    if (freedom.motifs) {
      motifStep.extrapolate(momentum);
    }
    if (freedom.motifs || motifsMoved) {
      overlaps.update(fit.motifs);
    }
    motifsMoved = freedom.motifs;
    Workers.forEach(
        steps.length,
        f -> {
          progress.checkCancelled();
          FrameFit frame = fit.frames[f];
          frame.active.extrapolate(momentum);
          frame.active.keepSigns();
          frame.evaluate();
          if (search) {
            fit.convolver.correlateEverywhere(frame.residual, maps[f]);
            steps[f].refresh(maps[f], penalty);
          } else {
            frame.correlate();
          }
          steps[f].descend(penalty);
          frame.evaluate();
        });
    if (freedom.motifs) {
      motifStep.descend();
    }
    iterations++;
  }

  MatchedNoise[] matchedNoise() {
    return fit.matchedNoise(maps);
  }

  Stage stage(Penalty penalty) {
    return new Stage(fit, penalty, iterations, fit.convolver.convolutions());
  }
}
