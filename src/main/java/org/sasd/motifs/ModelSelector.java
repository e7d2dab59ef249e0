package org.sasd.motifs;

import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.progress.Progress;
import org.sasd.solver.OpenEndedProgress;

/**
 * Decides between the objects that were found and a crowd, by the shorter {@link
 * DescriptionLength}. The whole fit of a crowd is slow, so a quick trial must first come near.
 */
final class ModelSelector {
  /** The sides of the parts on which the trial is learned, then checked, and the fits compared. */
  private static final int TRIAL_SIDE = 128;

  private static final int CHECKED_SIDE = 256;
  private static final int JUDGED_SIDE = 400;

  /**
   * The whole fit learns from a square of this side for each frame, so that its time is bounded.
   */
  private static final long LEARNED_SIDE = 300;

  /** With larger motifs, the trial's part would hold too few. */
  private static final int LARGEST_IN_TRIAL = 41;

  /** A motif can memorise fewer places than this, and they are no crowd. */
  private static final int FEWEST = 12;

  /**
   * The trial may be longer by so many nats a pixel, and still be worth the whole fit. Twice that
   * holds against plain objects, of which the part has few to learn from.
   */
  private static final double TRIAL_MARGIN = 0.02;

  /** Objects that save so many nats a pixel are plain. */
  private static final double PLAIN = 0.04;

  private final MotifFit objects;
  private final PreparedImage scan;
  private final MotifSettings settings;
  private final OpenEndedProgress progress;
  private final int frame;
  private final DescriptionLength small;

  /**
   * Dense motifs can draw any image with edges more briefly than Gaussian noise can. So against
   * plain objects, the Lasso is held to its claim that white noise is left.
   */
  private final boolean plain;

  private ModelSelector(
      MotifFit objects, PreparedImage scan, MotifSettings settings, Progress progress) {
    this.objects = objects;
    this.scan = scan;
    this.settings = settings;
    this.progress = new OpenEndedProgress(progress);
    frame = scan.liveliestFrame(progress);
    small = part(TRIAL_SIDE);
    plain = small.of(objects, false) < small.ofNothing() - PLAIN * small.data.area();
  }

  /** The Lasso's fit if it describes the scan more briefly; else {@code objects}. */
  static MotifFit select(
      MotifFit objects, PreparedImage scan, MotifSettings settings, Progress progress) {
    return settings.rotations.count() > 1
            || Math.max(objects.motifs.width(), objects.motifs.height()) > LARGEST_IN_TRIAL
        ? objects
        : new ModelSelector(objects, scan, settings, progress).select();
  }

  /** The share of the time that the search for objects is expected to take before this. */
  static double shareBefore(MotifSettings settings) {
    return settings.rotations.count() > 1 ? 1 : 0.45;
  }

  private MotifFit select() {
    // The trial would only cost time on objects that are both plain and finely sampled.
    if (small.data.isFlat() || (plain && objects.binned)) {
      return objects;
    }
    MotifSettings quick = settings.inWhiteNoise().forTrial();
    MotifFit trial = fit(small, quick, 0.3);
    if (!isSerious(trial) || !comesNear(small, trial) || !holdsBeyond(trial, quick)) {
      return objects;
    }
    long learned = Math.min(settings.learningPixels, scan.frames * LEARNED_SIDE * LEARNED_SIDE);
    // Where occurrences stand out, the Lasso should stop before it patches up each one's misfit.
    MotifFit crowd =
        LassoFinder.find(
            scan,
            (trial.isCrowded() ? settings.inWhiteNoise() : settings).learningFrom(learned),
            progress.next(0.97));
    DescriptionLength large = part(JUDGED_SIDE);
    return large.of(crowd, plain, (double) learned) < large.of(objects, false) ? crowd : objects;
  }

  private boolean isSerious(MotifFit trial) {
    // Whoever sets a threshold means the occurrences to stand out.
    return (settings.fixed || trial.detections.size() >= FEWEST)
        && Math.max(trial.motifs.width(), trial.motifs.height()) <= LARGEST_IN_TRIAL
        && !(trial.isCrowded() && settings.solverSettings().threshold() > 0);
  }

  /** Motifs that have only drawn one part's texture fail on a larger one. */
  private boolean holdsBeyond(MotifFit trial, MotifSettings quick) {
    if (!trial.isCrowded()) {
      return true;
    }
    DescriptionLength larger = part(CHECKED_SIDE);
    MotifSettings held = quick.withCount(trial.motifs.count()).withMotifs(trial.motifs, true);
    return comesNear(larger, fit(larger, held, 0.15));
  }

  private boolean comesNear(DescriptionLength part, MotifFit trial) {
    return part.ofOwn(trial, plain)
        <= part.of(objects, false) + (plain ? 2 : 1) * TRIAL_MARGIN * part.data.area();
  }

  private DescriptionLength part(int side) {
    return new DescriptionLength(scan, frame, side, settings.fixed, progress);
  }

  private MotifFit fit(DescriptionLength part, MotifSettings quick, double share) {
    Progress trial = progress.next(share);
    return LassoFinder.findRoughly(
        new PreparedImage(part.data.image(), quick, progress.quiet()),
        quick,
        Progress.of(
            (fraction, stage) -> trial.report(fraction, "Looking for overlapping motifs"),
            trial::isCancelled));
  }
}
