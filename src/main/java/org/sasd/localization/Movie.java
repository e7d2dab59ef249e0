package org.sasd.localization;

import java.util.Arrays;
import java.util.function.IntFunction;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.sasd.progress.Progress;

/** A movie's frames with their camera's flaws taken out, and a sample of them to learn from. */
final class Movie {
  /** Even the largest frames are looked at this many times. */
  private static final int LEAST_FRAMES = 13;

  final Box field;
  final int frames;
  final int[] hotPixels;
  final PixelMaps maps;
  final Sample sample;

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final Saturation saturation = new Saturation();

  Movie(
      RandomAccessibleInterval<? extends RealType<?>> image,
      @Nullable PixelMaps measured,
      Progress progress) {
    if (image.numDimensions() < 2 || image.numDimensions() > 3) {
      throw new IllegalArgumentException("A movie has the axes x, y and time.");
    }
    this.image = image;
    field = new Box(0, 0, (int) image.dimension(0), (int) image.dimension(1));
    frames = image.numDimensions() > 2 ? (int) image.dimension(2) : 1;
    if (Math.min(field.width(), field.height()) < 7) {
      throw new IllegalArgumentException("The image or region must be at least 7 x 7 pixels.");
    }
    if (measured != null && !measured.covers(field)) {
      throw new IllegalArgumentException(
          "The camera's maps must have the size of the movie's frames.");
    }
    int count = Math.min(frames, Math.max(LEAST_FRAMES, Math.min(200, 30_000_000 / field.area())));
    int[] chosen = spread(count);
    BadPixels bad = new BadPixels(field.width(), field.height());
    for (int i = 0; i < Math.min(count, LEAST_FRAMES); i++) {
      progress.checkCancelled();
      bad.inspect(read(chosen[i]));
    }
    hotPixels = bad.hot();
    for (int i = 0; i < Math.min(count, 3 * LEAST_FRAMES); i++) {
      progress.checkCancelled();
      saturation.inspect(withoutHot(read(chosen[i])));
    }
    IntFunction<float[]> masked =
        frame -> {
          progress.checkCancelled();
          float[] values = read(frame);
          maskBadPixels(values);
          return values;
        };
    maps =
        measured != null ? measured : PixelSurvey.maps(field, count, i -> masked.apply(chosen[i]));
    sample = new Sample(field, frames, frame -> maps.corrected(masked.apply(frame)));
  }

  /** So many frames from all over the movie; any first few are evenly spread too. */
  int[] spread(int count) {
    return Arrays.stream(Sample.spread(count))
        .map(i -> (int) ((i + 0.5) * frames / count))
        .toArray();
  }

  /** A copy of a frame, with NaN for what is not finite. */
  float[] read(int frame) {
    return pixels(
        image.numDimensions() > 2 ? Views.hyperSlice(image, 2, image.min(2) + frame) : image);
  }

  /** A frame as it is fitted, in counts. */
  Tile tile(int frame) {
    float[] values = read(frame);
    maskBadPixels(values);
    return maps.corrected(values);
  }

  static float[] pixels(RandomAccessibleInterval<? extends RealType<?>> plane) {
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(plane).cursor();
    float[] values = new float[(int) (plane.dimension(0) * plane.dimension(1))];
    for (int i = 0; i < values.length; i++) {
      float value = cursor.next().getRealFloat();
      values[i] = Float.isFinite(value) ? value : Float.NaN;
    }
    return values;
  }

  /** Sets hot and saturated pixels to NaN, and returns how many were saturated. */
  int maskBadPixels(float[] frame) {
    return saturation.mask(withoutHot(frame));
  }

  private float[] withoutHot(float[] frame) {
    for (int at : hotPixels) {
      frame[at] = Float.NaN;
    }
    return frame;
  }
}
