package org.sasd.solver;

import java.util.ArrayList;
import java.util.List;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** ADM and iADM as the paper gives them: one start, a window of 3 n₀ − 2, every site active. */
final class PaperSolver {
  private static final int REWEIGHTING_ROUNDS = 4;

  /** ε⋆, as a share of the last λ. */
  private static final double FINAL_PRECISION = 1e-3;

  private final Observation data;
  private final SolverSettings settings;
  private final Progress progress;
  private final List<Stage> path = new ArrayList<>();
  private final Fit fit;
  private final MotifStep motifStep;
  private final ProximalStep[] steps;

  PaperSolver(Observation data, Progress progress) {
    this.data = data;
    this.progress = progress;
    settings = data.settings;
    fit = new Fit(start());
    motifStep = new MotifStep(fit);
    steps = new ProximalStep[data.frames];
    for (int f = 0; f < steps.length; f++) {
      steps[f] = new ProximalStep(fit.frames[f], fit.geometry, fit.motifs.length);
    }
  }

  private Iterate start() {
    int w = settings.fixed ? settings.width : Math.min(data.width, 3 * settings.width - 2);
    int h = settings.fixed ? settings.height : Math.min(data.height, 3 * settings.height - 2);
    Motifs given = settings.given;
    List<float[]> motifs = new ArrayList<>();
    for (int k = 0; given != null && k < given.count(); k++) {
      motifs.add(given.window(k, 0, 0, w, h));
    }
    int count = settings.countIsLimit ? Math.max(1, motifs.size()) : settings.count;
    motifs.addAll(new Starts(data, w, h).draw(count - motifs.size(), data.planes, progress));
    return new Iterate(data, new Motifs(w, h, motifs.toArray(new float[0][])));
  }

  Solution solve() {
    double first = fit.largestCorrelation();
    double last = settings.penalty / data.scale;
    if (last == 0) {
      // The paper's 0.1 / √n suits data of unit scale; this is the same share of λ₀, above the
      // noise.
      last = Math.max(first / 100, Math.min(first / 10, 2 * data.whiteNoise));
    }
    for (double weight = first; settings.homotopy && weight > last; weight *= settings.decay) {
      progress.report(
          0.7 * Math.log(first / weight) / Math.log(first / last), "Lowering the penalty");
      descend(lasso(weight), settings.precision * weight);
    }
    progress.report(0.7, "Converging");
    boolean converged = descend(lasso(last), FINAL_PRECISION * last);
    for (int round = 0; settings.reweighting && round < REWEIGHTING_ROUNDS; round++) {
      progress.report(0.8 + 0.2 * round / REWEIGHTING_ROUNDS, "Reweighting");
      converged = descend(lasso(last).reweighted(), FINAL_PRECISION * last);
    }
    Iterate result = fit.snapshot();
    if (!settings.fixed) {
      double noise = NoiseLevel.residual(fit);
      result = Recentring.cropped(result, noise, progress).upright();
    }
    return new Solution(result, lasso(last), path, converged, false);
  }

  private Penalty lasso(double weight) {
    return Penalty.lasso(weight, fit.motifs.length, settings.nonnegative);
  }

  /**
   * Iterates until the gradient mapping is below {@code precision}; returns whether it got there.
   */
  private boolean descend(Penalty penalty, double precision) {
    double momentum = settings.algorithm == Algorithm.IADM ? settings.momentum : 0;
    long convolutions = fit.convolver.convolutions();
    for (ProximalStep step : steps) {
      step.reweight(penalty);
    }
    double[] gradients = new double[steps.length];
    boolean converged = false;
    int iterations = 0;
    for (; !converged && iterations < settings.iterations; iterations++) {
      double beta = iterations == 0 ? 0 : momentum;
      Workers.forEach(
          steps.length,
          f -> {
            progress.checkCancelled();
            gradients[f] = steps[f].descend(penalty, beta);
          });
      converged = true;
      for (double gradient : gradients) {
        converged &= gradient <= precision;
      }
      if (!settings.fixed) {
        motifStep.extrapolate(beta);
        if (beta > 0) {
          fit.evaluate();
        }
        motifStep.descend();
        converged &= motifStep.distanceMoved() * largestAmplitude() <= precision;
      }
    }
    path.add(new Stage(fit, penalty, iterations, fit.convolver.convolutions() - convolutions));
    return converged;
  }

  private double largestAmplitude() {
    float largest = 0;
    for (FrameFit frame : fit.frames) {
      for (int i = 0; i < frame.active.size(); i++) {
        largest = Math.max(largest, Math.abs(frame.active.amplitudes[i]));
      }
    }
    return largest;
  }
}
