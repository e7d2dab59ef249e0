package org.sasd.localization.internal.camera;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sasd.localization.internal.base.Box;
import org.sasd.preprocessing.Robust;

/** Tells the frames that blink from those with far more or far less on them. Immutable. */
public final class FrameContrast {
  /** The distance in pixels over which detail is measured: about a spot's width. */
  private static final int LAG = 4;

  /** Over the usual contrast. Blinking alone varies it by less, once there are several spots. */
  private static final double CROWDED = 2.5;

  private static final double BLANK = 0.25;

  /** A few bright spots have so many pixels, and are no crowd. */
  private static final int FEW_SPOTS = 400;

  private static final int POINTS = 5000;

  private final Box field;

  /** Of the frames that have a spot; NaN if none has. */
  private final double usual;

  public FrameContrast(Box field, int frames, IntFunction<float[]> reader) {
    this.field = field;
    usual =
        Robust.median(
            IntStream.range(0, frames)
                .mapToObj(f -> details(reader.apply(f)))
                .filter(sizes -> Robust.quantile(sizes, 1) > 7 * Robust.deviationAbout(0, sizes))
                .mapToDouble(FrameContrast::mean)
                .toArray());
  }

  /** As when every dye is on. */
  public boolean isCrowded(float[] frame) {
    double[] sizes = details(frame);
    return mean(sizes) > CROWDED * usual
        && Arrays.stream(sizes).filter(size -> size > 2 * CROWDED * usual).count() * field.area()
            > (long) FEW_SPOTS * sizes.length;
  }

  /** As when the shutter is closed. */
  public boolean isBlank(float[] frame) {
    return mean(details(frame)) < BLANK * usual;
  }

  private static double mean(double[] sizes) {
    return Arrays.stream(sizes).average().orElse(0);
  }

  /** How far some pixels lie from the mean of four around them. */
  private double[] details(float[] frame) {
    int width = field.width();
    int stride = 1 + (int) Math.sqrt((double) field.area() / POINTS);
    DoubleStream.Builder sizes = DoubleStream.builder();
    for (int y = LAG; y < field.height() - LAG; y += stride) {
      for (int at = y * width + LAG; at < (y + 1) * width - LAG; at += stride) {
        float around =
            frame[at - LAG] + frame[at + LAG] + frame[at - LAG * width] + frame[at + LAG * width];
        sizes.add(Math.abs(frame[at] - around / 4));
      }
    }
    return sizes.build().filter(Double::isFinite).toArray();
  }
}
