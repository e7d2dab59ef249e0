package org.sasd.localization.internal.camera;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.preprocessing.Robust;

/** How each pixel of a camera differs from the usual one, in counts. Immutable. */
public final class PixelMaps {
  /** Of the usual pixel, if they were measured; else NaN. */
  public final double offset;

  public final double gain;

  public final float @Nullable [] extraVariances;

  private final Box field;
  private final float @Nullable [] shifts;
  private final float @Nullable [] factors;

  /** For pixels that read {@code shifts} too much; null stands for a map of zeros. */
  PixelMaps(Box field, float @Nullable [] shifts, float @Nullable [] extraVariances) {
    this.field = field;
    this.shifts = shifts;
    this.extraVariances = extraVariances;
    factors = null;
    offset = Double.NaN;
    gain = Double.NaN;
  }

  /** From measured planes of the offset, the variance in the dark and perhaps the gain. */
  public PixelMaps(RandomAccessibleInterval<? extends RealType<?>> planes) {
    if (planes.numDimensions() != 3 || planes.dimension(2) < 2 || planes.dimension(2) > 3) {
      throw new IllegalArgumentException(
          "The camera's maps must be two or three planes: offset, variance and, if known, gain.");
    }
    field = new Box(0, 0, (int) planes.dimension(0), (int) planes.dimension(1));
    float[] offsets = plane(planes, 0);
    float[] variances = plane(planes, 1);
    float[] gains = planes.dimension(2) > 2 ? plane(planes, 2) : null;
    offset = median(offsets);
    gain = gains == null ? Double.NaN : median(gains);
    double usual = median(variances);
    if (!(usual >= 0) || gain <= 0) {
      throw new IllegalArgumentException("The camera's variance and gain must be above 0.");
    }
    for (int i = 0; i < offsets.length; i++) {
      float factor =
          gains == null ? 1 : gains[i] > gain / 10 ? (float) (gain / gains[i]) : Float.NaN;
      // A pixel whose maps make no sense is left out.
      boolean dead = !(variances[i] >= 0) || Float.isNaN(factor);
      offsets[i] = dead ? Float.NaN : (float) (factor * offsets[i] - offset);
      variances[i] = dead ? 0 : (float) Math.max(0, factor * factor * variances[i] - usual);
      if (gains != null) {
        gains[i] = factor;
      }
    }
    shifts = offsets;
    factors = gains;
    extraVariances = variances;
  }

  private static float[] plane(RandomAccessibleInterval<? extends RealType<?>> planes, int index) {
    return Tile.pixels(Views.hyperSlice(planes, 2, planes.min(2) + index));
  }

  private static double median(float[] plane) {
    return Robust.median(Robust.sample(plane, 100_000));
  }

  /** With at least so much extra variance in each pixel. */
  public PixelMaps atLeast(float[] variances) {
    float[] larger = variances.clone();
    for (int i = 0; extraVariances != null && i < larger.length; i++) {
      larger[i] = Math.max(larger[i], extraVariances[i]);
    }
    return new PixelMaps(field, shifts, larger);
  }

  public boolean covers(Box box) {
    return box.width() == field.width() && box.height() == field.height();
  }

  /** Changes a frame to what usual pixels would have read. */
  public Tile corrected(float[] frame) {
    if (factors != null) {
      Vectors.multiply(frame, factors);
    }
    if (shifts != null) {
      Vectors.addScaled(frame, -1, shifts);
    }
    return new Tile(field, frame, extraVariances);
  }

  /** How many pixels have more than this much variance beyond the usual. */
  public int noisierThan(double variance) {
    int count = 0;
    for (int i = 0; extraVariances != null && i < extraVariances.length; i++) {
      count += extraVariances[i] > variance ? 1 : 0;
    }
    return count;
  }
}
