package org.sasd.localization;

import java.util.ArrayList;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;
import org.sasd.progress.Progress;

/**
 * Finds a frame's emitters. It adds one where the residual looks like the PSF, splits one that
 * looks stretched, and removes one that its neighbours can stand in for. Each change is refitted
 * with the neighbours and kept only if it lowers χ² by more than an emitter costs.
 */
final class FrameFitter {
  /** The signal-to-noise ratio that an emitter needs at least. Noise has it once in 10⁶ pixels. */
  private static final double DETECTION = 5;

  private static final int ROUNDS = 4;

  /** In so many rounds every emitter is examined, since the background is still moving. */
  private static final int FULL_ROUNDS = 2;

  /**
   * A change of light, in units of the dark noise, that is not worth drawing: a tenth of its error.
   */
  private static final double NEGLIGIBLE = 0.7;

  private static final int REFIT_STEPS = 3;
  private static final int TRIAL_STEPS = 6;

  private final Frame frame;
  private final Optics optics;
  private final Progress progress;
  private final Window window;
  private final GroupFit current;
  private final GroupFit trial;
  private final List<Emitter> group = new ArrayList<>();
  private final double[] half = new double[2];

  FrameFitter(Frame frame, Progress progress) {
    this.frame = frame;
    this.progress = progress;
    optics = frame.optics();
    window = new Window(optics.table);
    current = new GroupFit(window, optics);
    trial = new GroupFit(window, optics);
  }

  /** Fits a frame that has no emitters yet. */
  void fit(double emitterCost) {
    // Bold changes first: a small gain means little while the neighbours are still wrong.
    round(Math.max(emitterCost, 100));
    refine(emitterCost, ROUNDS - 1);
  }

  /** Improves the emitters that the frame has. */
  void refine(double emitterCost, int rounds) {
    for (int round = 0; round < rounds; round++) {
      if (round < FULL_ROUNDS) {
        frame.emitters.forEach(emitter -> emitter.unsettled = true);
      }
      round(emitterCost);
      frame.updateBackground();
    }
    for (Emitter emitter : frame.emitters) {
      refit(emitter);
      emitter.positionVariance = current.positionVariance();
    }
  }

  private void round(double emitterCost) {
    addSpots(Math.max(DETECTION, Math.sqrt(emitterCost / 2)));
    // Emitters that a split adds are examined in the same round, up to a bound.
    int most = 4 * frame.emitters.size();
    for (int i = 0; i < Math.min(most, frame.emitters.size()); i++) {
      Emitter emitter = frame.emitters.get(i);
      if (emitter.unsettled && !emitter.removed) {
        refit(emitter);
        emitter.unsettled = false;
        if (!tryRemoving(emitter, emitterCost)) {
          trySplitting(emitter, emitterCost);
        }
      }
    }
    frame.tidy();
  }

  /** Adds an emitter at each peak of the residual's matched filter. */
  private void addSpots(double threshold) {
    int width = frame.width;
    float[] scales = frame.scales;
    float[] weighted = Filters.minus(frame.excess, frame.signal);
    Vectors.multiply(weighted, scales);
    Vectors.multiply(weighted, scales);
    float[] across = optics.table.profileX;
    float[] down = optics.table.profileY;
    float[] match = Filters.separable(weighted, width, across, down);
    // A little below the threshold, since the spot may lie between pixels.
    double least = 0.9 * threshold;
    // Half of what a pixel would need if those around it had its noise: a cheap first test.
    float rough =
        (float) (least * Math.sqrt(Vectors.dot(across, across) * Vectors.dot(down, down)) / 2);
    int reach = (int) Math.max(1, optics.table.fwhm / 2);
    for (int at = nextAbove(match, 0, rough);
        at < match.length;
        at = nextAbove(match, at + 1, rough)) {
      if (Peaks.isPeak(match, width, at, reach)) {
        int row = at / width;
        double information = information(at % width, row);
        if (match[at] > least * Math.sqrt(information)) {
          Emitter emitter = new Emitter(at % width + 0.5, row + 0.5, match[at] / information);
          frame.add(emitter);
          unsettleAround(emitter);
        }
      }
    }
  }

  /** A loop of its own, since it passes over nearly every pixel. */
  private int nextAbove(float[] match, int from, float deviations) {
    float[] scales = frame.scales;
    for (int at = from; at < match.length; at++) {
      if (match[at] > deviations * scales[at]) {
        return at;
      }
    }
    return match.length;
  }

  /** The variance of the matched filter at a pixel. */
  private double information(int x, int y) {
    int core = optics.table.core;
    double sum = 1e-12;
    for (int j = Math.max(-core, -y); j <= Math.min(core, frame.height - 1 - y); j++) {
      for (int i = Math.max(-core, -x); i <= Math.min(core, frame.width - 1 - x); i++) {
        float value =
            optics.table.profileX[core + i]
                * optics.table.profileY[core + j]
                * frame.scales[(y + j) * frame.width + x + i];
        sum += value * value;
      }
    }
    return sum;
  }

  /** Fits an emitter with its nearest neighbours. It comes last in the group, and they first. */
  private void refit(Emitter emitter) {
    progress.checkCancelled();
    frame.neighbours(emitter, group);
    while (group.size() > GroupFit.CAPACITY - 2) {
      group.remove(group.size() - 1);
    }
    group.add(emitter);
    window.cover(frame, group);
    current.size = 0;
    for (Emitter member : group) {
      current.add(member);
    }
    current.restore();
    if (current.optimize(REFIT_STEPS, Double.POSITIVE_INFINITY)) {
      adopt(current);
    }
  }

  /** Moves the group's emitters to where a fit has them. */
  private void adopt(GroupFit fit) {
    for (int e = 0; e < group.size(); e++) {
      Emitter emitter = group.get(e);
      Emitter now = fit.emitters[e];
      double shift = Math.abs(now.x - emitter.x) + Math.abs(now.y - emitter.y);
      if (Math.abs(now.counts - emitter.counts) + emitter.counts * shift > NEGLIGIBLE) {
        frame.move(emitter, now);
      }
    }
  }

  private boolean tryRemoving(Emitter emitter, double emitterCost) {
    boolean faint = current.significance() < DETECTION * DETECTION;
    double saved = emitterCost + optics.brightness.cost(emitter.counts);
    // The estimate is up to four times too high for a close pair.
    if (!faint && current.removalEstimate() > 5 * saved) {
      return false;
    }
    beginTrial();
    if (group.size() > 1
        && emitter.squaredDistance(group.get(0)) < Math.pow(optics.table.fwhm, 2)) {
      Emitter heir = trial.emitters[0];
      heir.counts += emitter.counts;
      heir.x += (emitter.x - heir.x) * emitter.counts / heir.counts;
      heir.y += (emitter.y - heir.y) * emitter.counts / heir.counts;
    }
    if (!trialReaches(faint ? Double.POSITIVE_INFINITY : current.cost + emitterCost)) {
      return false;
    }
    frame.remove(group.remove(group.size() - 1));
    adopt(trial);
    unsettleAround(emitter);
    return true;
  }

  private void trySplitting(Emitter emitter, double emitterCost) {
    Brightness brightness = optics.brightness;
    double needed =
        emitterCost + 2 * brightness.cost(emitter.counts / 2) - brightness.cost(emitter.counts);
    // The estimate is linear and falls short, so a part of what is needed earns a trial.
    if (current.splitEstimate(half) < 0.4 * needed
        || current.significance() < 4 * DETECTION * DETECTION) {
      return;
    }
    beginTrial();
    trial.add(new Emitter(emitter.x + half[0], emitter.y + half[1], emitter.counts / 2));
    trial.add(new Emitter(emitter.x - half[0], emitter.y - half[1], emitter.counts / 2));
    if (trialReaches(current.cost - emitterCost)) {
      frame.remove(group.remove(group.size() - 1));
      adopt(trial);
      for (int e = trial.size - 2; e < trial.size; e++) {
        frame.add(new Emitter(trial.emitters[e].x, trial.emitters[e].y, trial.emitters[e].counts));
      }
      unsettleAround(emitter);
    }
  }

  /** Starts a trial with the group's emitters but the last. */
  private void beginTrial() {
    trial.size = 0;
    for (int e = 0; e < current.size - 1; e++) {
      trial.add(current.emitters[e]);
    }
  }

  private boolean trialReaches(double goal) {
    trial.evaluate();
    trial.optimize(TRIAL_STEPS, goal);
    return trial.cost < goal;
  }

  private void unsettleAround(Emitter emitter) {
    frame.neighbours(emitter, group);
    group.forEach(neighbour -> neighbour.unsettled = true);
  }
}
