package org.sasd.localization.internal.fit;

import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.preprocessing.Filters;

/**
 * The background that a movie's frames share. Immutable.
 *
 * <p>One frame cannot tell a flexible background from the light of blurred molecules. The mean of
 * many can, and each frame then adds only a stiff surface of its own.
 */
public final class StaticBackground {
  static final StaticBackground NONE = new StaticBackground(Box.EMPTY, new float[0], new float[0]);

  private final Box field;
  private final float[] mean;

  /**
   * How far a frame's {@link InitialBackground} usually lies above its background, since spots'
   * tails lift it.
   */
  private final float[] lift;

  StaticBackground(Box field, float[] mean, float[] lift) {
    this.field = field;
    this.mean = mean;
    this.lift = lift;
  }

  /** A new plane of it; zeros if it is not known. */
  public float[] on(Box box) {
    return mean.length == 0 ? new float[box.area()] : box.cut(mean, field);
  }

  /**
   * In χ². With the shared part known, what else a frame's surface gains is mostly faint emitters.
   */
  double unknownCost() {
    return mean.length == 0 ? 4 : 8;
  }

  /** A tile's background, before any emitter is fitted. */
  float[] firstGuess(Tile tile, float[] blurred, FitContext context) {
    if (mean.length == 0 || context.backgroundScale <= FitContext.FINEST_SCALE) {
      return envelope(tile, blurred, context, context.backgroundScale);
    }
    return Filters.minus(stiffEnvelope(tile, blurred, context), tile.box.cut(lift, field));
  }

  float[] stiffEnvelope(Tile tile, float[] blurred, FitContext context) {
    return envelope(tile, blurred, context, FitContext.STIFFEST_SCALE);
  }

  private float[] envelope(Tile tile, float[] blurred, FitContext context, double scale) {
    return InitialBackground.under(
        tile.values,
        blurred,
        on(tile.box),
        tile.box.width(),
        context.surface(tile.box, scale),
        context.noise);
  }
}
