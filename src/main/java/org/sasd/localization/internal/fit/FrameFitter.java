package org.sasd.localization.internal.fit;

import java.util.List;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.progress.Progress;

/**
 * Finds a frame's emitters, in rounds of adding some and trying the {@link ModelSelectionMoves} on
 * all.
 */
public final class FrameFitter {
  /**
   * An emitter's cost in the first round: a small gain means little while the neighbours are wrong.
   */
  private static final double FIRST_ROUND_COST = 100;

  /** The distances, in FWHM, over which the background under haze may bend. */
  private static final double[] HAZE_SCALES = {FitContext.FINEST_SCALE, 3};

  private final Frame frame;
  private final FitContext context;
  private final ModelSelectionMoves moves;

  public FrameFitter(Frame frame, Progress progress) {
    this.frame = frame;
    context = frame.context();
    moves = new ModelSelectionMoves(frame, progress);
  }

  /**
   * A tile with its emitters. One with haze of its own gets a more flexible background than its
   * movie.
   */
  public static Frame fitted(Tile tile, FitContext context, Progress progress) {
    Frame frame = new FrameFitter(Frame.of(tile, context), progress).fit();
    // Emitters that tile haze may hide it from the residual, but then there are too many of them.
    if (context.backgroundScale <= HAZE_SCALES[0]
        || !(frame.isFullerThan(context.usualDensity)
            || new BackgroundFit(frame).hasSmoothResidual())) {
      return frame;
    }
    for (double scale : HAZE_SCALES) {
      Frame flexible = fittedAtScale(tile, context, scale, progress);
      if (flexible.descriptionLength(context.emitterCost)
          >= frame.descriptionLength(context.emitterCost)) {
        break;
      }
      frame = flexible;
    }
    return frame;
  }

  private static Frame fittedAtScale(
      Tile tile, FitContext context, double scale, Progress progress) {
    Frame frame = Frame.of(tile, context.with(next -> next.backgroundScale = scale));
    // The first guess runs below the haze's top, which emitters would then hold on to.
    new BackgroundFit(frame).update();
    return new FrameFitter(frame, progress).fit();
  }

  /** The windows grow as the fit gets better, since small ones are faster. */
  private Frame fit() {
    frame.setMargin((context.model.margin + 1) / 2);
    round(Math.max(context.emitterCost, FIRST_ROUND_COST));
    refine(1);
    if (!context.preliminary) {
      frame.setMargin(context.model.margin);
      refine(2);
    }
    return frame;
  }

  /**
   * Improves the emitters that the frame has. After the first round it looks only where they
   * changed.
   */
  public void refine(int rounds) {
    frame.emitters.forEach(emitter -> emitter.unsettled = true);
    for (int round = 0; round < rounds; round++) {
      new BackgroundFit(frame).update();
      frame.reweight();
      round(context.emitterCost);
    }
  }

  private void round(double emitterCost) {
    moves.addSpots(Math.max(FitContext.DETECTION, Math.sqrt(emitterCost / 2)));
    examine(emitterCost);
  }

  /** Tries each move on every unsettled emitter. */
  public void examine(double emitterCost) {
    List<Emitter> emitters = frame.emitters;
    // Emitters that a split adds are examined in the same round, up to a bound.
    int most = 4 * emitters.size();
    for (int i = 0; i < Math.min(most, emitters.size()); i++) {
      if (emitters.get(i).unsettled && !emitters.get(i).removed) {
        moves.examine(emitters.get(i), emitterCost);
      }
    }
    frame.tidy();
  }

  /** Refits every emitter, and neither adds nor removes any. */
  public void settle() {
    frame.emitters.forEach(emitter -> moves.refit(emitter).commit());
  }

  /** Notes what this frame alone says of each emitter, from where they stand. */
  public void estimate() {
    frame.emitters.forEach(emitter -> emitter.own = moves.gather(emitter).ownEstimate());
  }

  /** Both {@link #settle} and {@link #estimate}. */
  public void finish() {
    for (Emitter emitter : frame.emitters) {
      GroupFit fit = moves.refit(emitter);
      emitter.own = fit.ownEstimate();
      fit.commit();
    }
  }

  /** The last {@link #finish}, on windows that hold the first ring of each neighbour's light. */
  public void conclude() {
    frame.setMargin(2 * context.model.margin);
    finish();
  }
}
