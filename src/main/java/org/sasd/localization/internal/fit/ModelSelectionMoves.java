package org.sasd.localization.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.progress.Progress;

/**
 * The changes to a frame's emitters that small steps cannot make: adding, removing, splitting,
 * merging, crossing the focus, and taking over a neighbouring frame's molecule. Each is refitted
 * with the emitters around it, and kept only if it lowers χ² by more than it costs.
 */
public final class ModelSelectionMoves {
  /** An emitter that the next or the last frame has too costs this share of the usual. */
  private static final double KNOWN_SHARE = 0.25;

  /**
   * A split's gain is estimated linearly and falls short, so this share of the need earns a trial.
   */
  private static final double WORTH_SPLITTING = 0.4;

  /** The same for a neighbouring frame's molecule. */
  private static final double WORTH_ADDING = 0.25;

  /** The same for one spot that is to stand in for two, before it is fitted. */
  private static final double WORTH_MERGING = 0.7;

  /** A split that failed is tried again only once it promises so many times as much. */
  private static final double RETRY = 1.3;

  /**
   * Two spots this many widths apart may be one, unless one is so clear in χ² that it would show.
   */
  private static final double MERGING_REACH = 2.8;

  private static final double CLEAR = 600;

  /**
   * Two sharper spots look like one that is farther from focus; so a split starts this much nearer.
   */
  private static final double SHARPER = 0.8;

  /**
   * The share of the χ² of a bright spot's mismatch that one more emitter beside it can take up.
   */
  private static final double MISMATCH_SHARE = 0.5;

  private static final int REFIT_STEPS = 3;
  private static final int TRIAL_STEPS = 7;
  private static final double ANY = Double.POSITIVE_INFINITY;

  private final Frame frame;
  private final FitContext context;
  private final EmitterModel model;
  private final Progress progress;
  private final GroupFit fit;
  private final SpotSearch search;
  private final List<Emitter> near = new ArrayList<>();

  public ModelSelectionMoves(Frame frame, Progress progress) {
    this.frame = frame;
    this.progress = progress;
    context = frame.context();
    model = context.model;
    fit = new GroupFit(frame);
    search = new SpotSearch(frame);
  }

  /** Adds an emitter wherever the residual has a spot of this signal-to-noise ratio. */
  void addSpots(double threshold) {
    for (int pixel : search.peaks(threshold)) {
      EmitterParameters spot = search.spotAt(pixel, threshold);
      if (spot != null) {
        progress.checkCancelled();
        fit.begin(Collections.singletonList(frame.add(spot)));
        fit.optimize(REFIT_STEPS, ANY);
        fit.commit();
        unsettleAround(spot);
      }
    }
  }

  /** The group of an emitter's nearest neighbours and, last, itself. */
  GroupFit gather(Emitter emitter) {
    progress.checkCancelled();
    frame.neighbours(emitter.spot, near);
    fit.begin(near);
    fit.include(emitter);
    return fit;
  }

  /** That group, fitted but not yet committed. */
  GroupFit refit(Emitter emitter) {
    gather(emitter).optimize(REFIT_STEPS, ANY);
    return fit;
  }

  /** Refits an emitter, and makes the first move that pays. */
  void examine(Emitter emitter, double emitterCost) {
    refit(emitter);
    emitter.unsettled = false;
    double removal = fit.removalEstimate();
    SplitDetector stretch = SplitDetector.of(fit, frame, WORTH_SPLITTING * emitterCost / 2);
    if (!tryRemoving(emitter, removal, emitterCost)
        && !trySplitting(emitter, stretch, emitterCost)) {
      fit.commit();
      if (!tryMerging(emitter, emitterCost)) {
        tryMirrorDepth(emitter);
      }
    }
  }

  /**
   * What the group's last emitter must save. Beside bright light, the PSF's own error gains much.
   */
  private double requiredGain(double emitterCost) {
    double brightest = 0;
    for (int e = 0; e < fit.size; e++) {
      brightest = Math.max(brightest, fit.significance(e));
    }
    return emitterCost + MISMATCH_SHARE * context.mismatch * context.mismatch * brightest;
  }

  private boolean tryRemoving(Emitter emitter, double estimate, double emitterCost) {
    int last = fit.size - 1;
    EmitterParameters spot = fit.spots[last];
    double share = shareOf(emitter);
    boolean faint =
        fit.significance(last) < Math.sqrt(share) * FitContext.DETECTION * FitContext.DETECTION;
    double requiredGain = requiredGain(share * emitterCost);
    // The estimate is up to four times too high for a close pair.
    if (!faint && estimate > 5 * (requiredGain + fit.priorCost(last))) {
      return false;
    }
    double goal = faint ? ANY : fit.cost + requiredGain;
    fit.mark(Box.EMPTY);
    fit.dropLast();
    if (!fit.optimize(TRIAL_STEPS, goal)) {
      fit.undo();
      return false;
    }
    fit.commit();
    frame.release(emitter);
    unsettleAround(spot);
    return true;
  }

  /**
   * Tries one blurred spot in place of an emitter and its nearest neighbour. Two sharp spots side
   * by side are too far from that for a removal to get there.
   */
  private boolean tryMerging(Emitter emitter, double emitterCost) {
    if (model.isFlat() || fit.significance(fit.size - 1) > CLEAR) {
      return false;
    }
    frame.neighbours(emitter.spot, MERGING_REACH, near);
    if (near.isEmpty() || near.get(0) == emitter.failedMerge) {
      return false;
    }
    Emitter other = near.get(0);
    emitter.failedMerge = other;
    other.failedMerge = emitter;
    EmitterParameters middle = merged(other.spot, emitter.spot);
    frame.neighbours(middle, near);
    near.remove(other);
    near.remove(emitter);
    fit.begin(near);
    fit.include(other);
    fit.include(emitter);
    double goal = requiredGain(emitterCost * Math.min(shareOf(emitter), shareOf(other)));
    fit.mark(
        Box.around(middle.x, middle.y, model.widestWindow, model.widestWindow).within(frame.box));
    fit.dropLast();
    fit.dropLast();
    EmitterParameters spot =
        search.spotAt(
            (int) Math.floor(middle.x),
            (int) Math.floor(middle.y),
            WORTH_MERGING * (fit.cost - goal));
    if (spot == null) {
      fit.undo();
      return false;
    }
    if (!tryWith(new Emitter(spot, frame.jacobianOf(spot)), goal)) {
      return false;
    }
    frame.release(emitter);
    frame.release(other);
    return true;
  }

  private static double shareOf(Emitter emitter) {
    return emitter.linkPrior == null ? 1 : KNOWN_SHARE;
  }

  private static EmitterParameters merged(EmitterParameters one, EmitterParameters other) {
    double share = other.counts / (one.counts + other.counts);
    return new EmitterParameters(
        one.x + share * (other.x - one.x),
        one.y + share * (other.y - one.y),
        share > 0.5 ? other.z : one.z,
        one.counts + other.counts);
  }

  private boolean trySplitting(Emitter emitter, SplitDetector stretch, double emitterCost) {
    int last = fit.size - 1;
    EmitterParameters spot = fit.spots[last];
    double requiredGain = requiredGain(emitterCost);
    double needed =
        requiredGain + 2 * context.cost(spot.withCounts(spot.counts / 2)) - context.cost(spot);
    double promise = stretch.gain / Math.max(needed, requiredGain / 2);
    if (promise < Math.max(WORTH_SPLITTING, RETRY * emitter.failedSplit)) {
      return false;
    }
    double goal = fit.cost - requiredGain;
    double z = model.focus + SHARPER * (spot.z - model.focus);
    EmitterParameters half =
        new EmitterParameters(spot.x - stretch.dx, spot.y - stretch.dy, z, spot.counts / 2);
    Emitter other = new Emitter(half, new PsfJacobian(frame, half, fit.jacobians[last].box));
    fit.mark(Box.EMPTY);
    fit.set(last, new EmitterParameters(spot.x + stretch.dx, spot.y + stretch.dy, z, half.counts));
    boolean split = tryWith(other, goal);
    emitter.failedSplit = split ? 0 : promise;
    return split;
  }

  /** Tries a molecule where a neighbouring frame has one. */
  public void tryLinkCandidate(PositionEstimate linkCandidate, double counts, boolean isEarlier) {
    EmitterParameters spot =
        new EmitterParameters(linkCandidate.x, linkCandidate.y, linkCandidate.z, 0.05 * counts);
    Emitter emitter = new Emitter(spot, frame.jacobianOf(spot));
    emitter.link(linkCandidate, isEarlier);
    frame.neighbours(spot, near);
    fit.begin(near);
    double cost = KNOWN_SHARE * context.emitterCost;
    if (fit.additionEstimate(emitter.jacobian) < WORTH_ADDING * cost || !tryAdding(emitter, cost)) {
      tryReplacing(linkCandidate, isEarlier);
    }
  }

  /** Tries one more emitter beside the group. */
  private boolean tryAdding(Emitter emitter, double cost) {
    EmitterParameters spot = emitter.spot;
    fit.optimize(1, ANY);
    double goal = fit.cost - requiredGain(cost);
    fit.mark(emitter.jacobian.box);
    if (fit.size > 0
        && spot.squaredDistance(fit.spots[0]) < Math.pow(model.width(fit.spots[0].z) / 2, 2)) {
      // It takes a part of the nearest one's light, and their centre stays where it is.
      EmitterParameters host = fit.spots[0];
      emitter.spot = spot.withCounts(host.counts / 3);
      fit.set(
          0,
          new EmitterParameters(
              1.5 * host.x - spot.x / 2, 1.5 * host.y - spot.y / 2, host.z, host.counts * 2 / 3));
    }
    boolean added = tryWith(emitter, goal);
    if (!added) {
      fit.commit();
    }
    return added;
  }

  /** Tries a neighbouring frame's molecule in place of one or two here that no other frame has. */
  private void tryReplacing(PositionEstimate linkCandidate, boolean isEarlier) {
    EmitterParameters place =
        new EmitterParameters(linkCandidate.x, linkCandidate.y, linkCandidate.z, 0);
    frame.neighbours(place, near);
    double reach = Math.pow(1.2 * model.width(linkCandidate.z), 2);
    List<Emitter> doubtful =
        near.stream()
            .filter(e -> e.linkPrior == null && e.spot.squaredDistance(place) < reach)
            .limit(2)
            .collect(Collectors.toList());
    if (doubtful.isEmpty()) {
      return;
    }
    near.removeAll(doubtful);
    fit.begin(near);
    doubtful.forEach(fit::include);
    EmitterParameters spot =
        place.withCounts(doubtful.stream().mapToDouble(e -> e.spot.counts).sum());
    Emitter emitter = new Emitter(spot, frame.jacobianOf(spot));
    emitter.link(linkCandidate, isEarlier);
    double goal = (doubtful.size() - KNOWN_SHARE) * context.emitterCost;
    fit.mark(emitter.jacobian.box);
    doubtful.forEach(e -> fit.dropLast());
    if (tryWith(emitter, goal)) {
      doubtful.forEach(frame::release);
    }
  }

  /** Adds a new emitter to the marked group, if the cost then gets below a goal. */
  private boolean tryWith(Emitter emitter, double goal) {
    fit.introduce(emitter);
    if (!fit.optimize(TRIAL_STEPS, goal)) {
      fit.undo();
      return false;
    }
    fit.size--;
    fit.commit();
    frame.adopt(emitter);
    frame.move(emitter, fit.spots[fit.size], fit.jacobians[fit.size]);
    unsettleAround(emitter.spot);
    return true;
  }

  /** A fit cannot cross the focus by small steps, so the other side is tried on its own. */
  private void tryMirrorDepth(Emitter emitter) {
    EmitterParameters spot = emitter.spot;
    double z = model.mirrorDepth(spot.z);
    if (Double.isNaN(z) || Math.abs(spot.z - emitter.mirrorTriedAt) < 0.7) {
      return;
    }
    fit.begin(Collections.singletonList(emitter));
    double goal = fit.cost - 0.5;
    fit.mark(Box.EMPTY);
    fit.set(0, new EmitterParameters(spot.x, spot.y, z, spot.counts));
    if (fit.optimize(REFIT_STEPS, goal)) {
      fit.commit();
    } else {
      fit.undo();
    }
    emitter.mirrorTriedAt = emitter.spot.z;
  }

  private void unsettleAround(EmitterParameters spot) {
    frame.neighbours(spot, near);
    near.forEach(neighbour -> neighbour.unsettled = true);
  }
}
