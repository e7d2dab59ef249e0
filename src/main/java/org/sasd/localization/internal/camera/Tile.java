package org.sasd.localization.internal.camera;

import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.fit.Frame;

/** A frame of a movie, or a part of one. Immutable. */
public final class Tile {
  /** Its place in the movie's field. */
  public final Box box;

  /** NaN where a pixel is left out. */
  public final float[] values;

  /** The variance that each pixel has beyond the usual, if any has. */
  public final float @Nullable [] extraVariances;

  public Tile(Box box, float[] values, float @Nullable [] extraVariances) {
    this.box = box;
    this.values = values;
    this.extraVariances = extraVariances;
  }

  public Tile cut(Box part) {
    if (part.shortOf(box) == 0) {
      return this;
    }
    return new Tile(
        part, part.cut(values, box), extraVariances == null ? null : part.cut(extraVariances, box));
  }

  /** In a {@link Frame}'s units. */
  public Tile normalized(PhotonTransferCurve curve) {
    return new Tile(box, curve.normalizedCounts(values), curve.normalizedVariances(extraVariances));
  }

  /** Sets to NaN the pixels of a plane that have more than so much extra variance. */
  public float[] withoutNoisy(float[] plane, double variance) {
    for (int i = 0; extraVariances != null && i < plane.length; i++) {
      plane[i] = extraVariances[i] > variance ? Float.NaN : plane[i];
    }
    return plane;
  }

  /** A plane in row order, with NaN for what is not finite. */
  public static float[] pixels(RandomAccessibleInterval<? extends RealType<?>> plane) {
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(plane).cursor();
    float[] values = new float[(int) (plane.dimension(0) * plane.dimension(1))];
    for (int i = 0; i < values.length; i++) {
      float value = cursor.next().getRealFloat();
      values[i] = Float.isFinite(value) ? value : Float.NaN;
    }
    return values;
  }
}
