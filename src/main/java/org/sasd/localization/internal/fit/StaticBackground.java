package org.sasd.localization.internal.fit;

import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/**
 * The background that a movie's frames share. Immutable.
 *
 * <p>One frame cannot tell a flexible background from the light of blurred molecules. The mean of
 * many can, and each frame then adds only a stiff surface of its own.
 */
public final class StaticBackground {
  static final StaticBackground NONE =
      new StaticBackground(Box.EMPTY, new float[0], new float[0], 0, Double.NaN);

  private final Box field;
  private final float[] mean;

  /**
   * How far a frame's {@link InitialBackground} usually lies above its background, since spots'
   * tails lift it.
   */
  private final float[] lift;

  /** How far a usual frame's median lies above it. */
  private final double usualExcess;

  /** What the camera reads without light; NaN if that is not known. */
  private final double offset;

  StaticBackground(Box field, float[] mean, float[] lift, double usualExcess, double offset) {
    this.usualExcess = usualExcess;
    this.offset = offset;
    this.field = field;
    this.mean = mean;
    this.lift = lift;
  }

  /** A new plane of it; zeros if it is not known. */
  public float[] on(Box box) {
    return mean.length == 0 ? new float[box.area()] : box.cut(mean, field);
  }

  /**
   * All of a tile's background that is not its own surface: this one, bleached as far as the tile's
   * level shows, and the steady light.
   */
  float[] under(Tile tile) {
    float[] plane = on(tile.box);
    if (!Double.isNaN(offset)) {
      float level = (float) (Vectors.sum(plane) / plane.length);
      // With less light than noise, a change of level says nothing of the shape.
      float growth = (float) ((excess(tile) - usualExcess) / Math.max(2, level - offset));
      growth = Float.isNaN(growth) ? 0 : Math.max(-1, Math.min(1, growth));
      for (int i = 0; i < plane.length; i++) {
        plane[i] += growth * (plane[i] - level);
      }
    }
    return tile.addSteady(1, plane);
  }

  /** How far a tile's median lies above it. */
  double excess(Tile tile) {
    return Robust.median(
        Robust.sample(Filters.minus(tile.values, tile.addSteady(1, on(tile.box))), 1500));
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
        under(tile),
        tile.box.width(),
        context.surface(tile.box, scale),
        context.noise);
  }
}
