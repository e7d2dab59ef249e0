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
    float[] weights = new float[frame.scales.length];
    float[] weighted = new float[weights.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = frame.scales[i] * frame.scales[i];
      weighted[i] = weights[i] * (frame.excess[i] - frame.signal[i]);
    }
    float[] across = optics.table.profileX;
    float[] down = optics.table.profileY;
    float[] match = Filters.separable(weighted, width, across, down);
    float[] information = Filters.separable(weights, width, squares(across), squares(down));
    float[] ratio = weighted;
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] = match[i] / (float) Math.sqrt(information[i] + 1e-12f);
    }
    int reach = (int) Math.max(1, optics.table.fwhm / 2);
    for (int at = 0; at < ratio.length; at++) {
      // A little below the threshold, since the spot may lie between pixels.
      if (ratio[at] > 0.9 * threshold && Peaks.isPeak(ratio, width, at, reach)) {
        int row = at / width;
        Emitter emitter = new Emitter(at % width + 0.5, row + 0.5, match[at] / information[at]);
        frame.add(emitter);
        unsettleAround(emitter);
      }
    }
  }

  private static float[] squares(float[] values) {
    float[] squares = values.clone();
    Vectors.multiply(squares, values);
    return squares;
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
      current.add(member.counts, member.x, member.y);
    }
    current.restore();
    if (current.optimize(REFIT_STEPS, Double.POSITIVE_INFINITY)) {
      adopt(current);
    }
  }

  /** Moves the group's emitters to where a fit has them. */
  private void adopt(GroupFit fit) {
    for (int e = 0; e < group.size(); e++) {
      frame.move(group.get(e), fit.emitters[e][1], fit.emitters[e][2], fit.emitters[e][0]);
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
      double[] heir = trial.emitters[0];
      heir[0] += emitter.counts;
      heir[1] += (emitter.x - heir[1]) * emitter.counts / heir[0];
      heir[2] += (emitter.y - heir[2]) * emitter.counts / heir[0];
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
    trial.add(emitter.counts / 2, emitter.x + half[0], emitter.y + half[1]);
    trial.add(emitter.counts / 2, emitter.x - half[0], emitter.y - half[1]);
    if (trialReaches(current.cost - emitterCost)) {
      frame.remove(group.remove(group.size() - 1));
      adopt(trial);
      for (int e = trial.size - 2; e < trial.size; e++) {
        frame.add(new Emitter(trial.emitters[e][1], trial.emitters[e][2], trial.emitters[e][0]));
      }
      unsettleAround(emitter);
    }
  }

  /** Starts a trial with the group's emitters but the last. */
  private void beginTrial() {
    trial.size = 0;
    for (int e = 0; e < current.size - 1; e++) {
      trial.add(current.emitters[e][0], current.emitters[e][1], current.emitters[e][2]);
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
