package org.sasd.localization.internal.camera;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.fit.Frame;

/** A frame of a movie, or a part of one. Immutable. */
public final class Tile {
  /** Its place in the movie's field. */
  public final Box box;

  /** NaN where a pixel is left out. */
  public final float[] values;

  /** The variance that each pixel has beyond the usual, if any has. */
  public final float @Nullable [] extraVariances;

  /** The part of its background that is sharp but does not blink, if there is one. */
  private final float @Nullable [] steady;

  /** Where points shine throughout, in the whole field. */
  private final List<EmitterParameters> fiducials;

  public Tile(Box box, float[] values, float @Nullable [] extraVariances) {
    this(box, values, extraVariances, null, Collections.emptyList());
  }

  private Tile(
      Box box,
      float[] values,
      float @Nullable [] extraVariances,
      float @Nullable [] steady,
      List<EmitterParameters> fiducials) {
    this.fiducials = fiducials;
    this.steady = steady;
    this.box = box;
    this.values = values;
    this.extraVariances = extraVariances;
  }

  public Tile withSteady(float[] light) {
    return new Tile(box, values, extraVariances, light, fiducials);
  }

  /** With these fiducials, and these extra variances in place of its own. */
  public Tile withFiducials(List<EmitterParameters> places, float[] variances) {
    return new Tile(box, values, variances, steady, places);
  }

  /** The indices of the pixels that are left out. */
  public int[] missing() {
    IntStream.Builder missing = IntStream.builder();
    for (int at = 0; at < values.length; at++) {
      if (Float.isNaN(values[at])) {
        missing.add(at);
      }
    }
    return missing.build().toArray();
  }

  public boolean hasFiducialNear(EmitterParameters spot, double distance) {
    return fiducials.stream().anyMatch(place -> place.squaredDistance(spot) < distance * distance);
  }

  /** Adds a multiple of its steady light to a plane. */
  public float[] addSteady(float factor, float[] plane) {
    if (steady != null) {
      Vectors.addScaled(plane, factor, steady);
    }
    return plane;
  }

  /** A new plane of the values less the steady light, with NaN for the noisy pixels. */
  public float[] blinkingLight(double variance) {
    return withoutNoisy(addSteady(-1, values.clone()), variance);
  }

  public Tile cut(Box part) {
    if (part.shortOf(box) == 0) {
      return this;
    }
    return new Tile(
        part,
        part.cut(values, box),
        extraVariances == null ? null : part.cut(extraVariances, box),
        steady == null ? null : part.cut(steady, box),
        fiducials);
  }

  /** In a {@link Frame}'s units. */
  public Tile normalized(PhotonTransferCurve curve) {
    Tile scaled =
        new Tile(
            box,
            curve.normalizedCounts(values),
            curve.normalizedVariances(extraVariances),
            null,
            fiducials);
    return steady == null
        ? scaled
        : scaled.withSteady(
            addSteady((float) (1 / Math.sqrt(curve.variance)), new float[values.length]));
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
