package org.sasd.localization.internal.linking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.fit.BackgroundFit;
import org.sasd.localization.internal.fit.Emitter;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.FrameFitter;
import org.sasd.localization.internal.fit.ModelSelectionMoves;
import org.sasd.progress.Progress;

/** Fits a frame again, with what the frames on either side have found. */
public final class Linker {
  /** A factor on the cost of an emitter that no neighbouring frame has. */
  private static final double UNLINKED_COST = 1.5;

  /** A factor on a link candidate's variances, since in a crowd its errors have heavy tails. */
  private static final double CANDIDATE_INFLATION = 1.5;

  /** A blend is placed worse than this many FWHM, and than twice the movie's median. */
  private static final double BLEND = 0.075;

  private final Frame frame;
  private final FitContext context;
  private final EmitterMatcher matcher;
  private final ModelSelectionMoves moves;
  private final FrameFitter fitter;

  public Linker(Frame frame, EmitterMatcher matcher, Progress progress) {
    this.frame = frame;
    this.matcher = matcher;
    context = frame.context();
    moves = new ModelSelectionMoves(frame, progress);
    fitter = new FrameFitter(frame, progress);
  }

  /** One pass; the last also settles the emitters and judges them. */
  public void refit(@Nullable FrameResult earlier, @Nullable FrameResult later, boolean last) {
    if (earlier != null) {
      link(earlier, true);
    }
    if (later != null) {
      link(later, false);
    }
    new BackgroundFit(frame).update();
    fitter.examine(UNLINKED_COST * context.emitterCost);
    if (last) {
      fitter.conclude();
      markBlends();
    } else {
      fitter.estimate();
    }
  }

  /**
   * Links the emitters to their partners in a neighbour, and tries its molecules that have none.
   */
  private void link(FrameResult neighbour, boolean isEarlier) {
    List<FittedEmitter> others =
        neighbour.fittedEmitters.stream()
            .filter(other -> other.placed)
            .collect(Collectors.toList());
    List<Emitter> emitters =
        frame.emitters.stream().filter(e -> !e.removed).collect(Collectors.toList());
    List<PositionEstimate> here =
        emitters.stream().map(Emitter::known).collect(Collectors.toList());
    List<PositionEstimate> candidates =
        matcher.carried(
            others.stream()
                .map(other -> isEarlier ? other.sinceStart : other.untilEnd)
                .collect(Collectors.toList()),
            here);
    int[] partners = matcher.match(candidates, here);
    double inflation = matcher.inflation * CANDIDATE_INFLATION;
    for (int c = 0; c < partners.length; c++) {
      if (partners[c] >= 0) {
        emitters.get(partners[c]).link(candidates.get(c).widened(inflation), isEarlier);
      }
    }
    for (int c = 0; c < partners.length; c++) {
      if (partners[c] < 0) {
        moves.tryLinkCandidate(
            candidates.get(c).widened(inflation), others.get(c).spot.counts, isEarlier);
      }
    }
  }

  /**
   * An emitter in a crowd that even the other frames leave poorly placed is mostly a blend of its
   * neighbours' leftover light. It stays in the fit, but gets no row.
   */
  private void markBlends() {
    double most = Math.max(BLEND * context.model.fwhm, 2 * context.usualUncertainty);
    List<Emitter> near = new ArrayList<>();
    for (Emitter emitter : frame.emitters) {
      if (emitter.best().variance() > most * most) {
        frame.neighbours(emitter.spot, near);
        emitter.blend = !near.isEmpty();
      }
    }
  }
}
