package org.sasd.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.camera.BadPixels;
import org.sasd.localization.internal.camera.Censoring;
import org.sasd.localization.internal.camera.FrameContrast;
import org.sasd.localization.internal.camera.FrameSample;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.PixelMapEstimator;
import org.sasd.localization.internal.camera.PixelMaps;
import org.sasd.localization.internal.camera.Saturation;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.linking.Exposure;
import org.sasd.progress.Progress;

/** A movie's frames with their camera's flaws taken out, and a sample of them to learn from. */
final class CorrectedMovie {
  /** Even the largest frames are looked at this many times. */
  private static final int LEAST_FRAMES = 13;

  final Box field;
  final int frames;
  final int[] hotPixels;
  final PixelMaps maps;
  final FrameSample sample;
  final FrameContrast contrast;

  /** Null unless values were cut off at the bottom. */
  final @Nullable Censoring censoring;

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final Saturation saturation = new Saturation();
  private @Nullable LearningFrames learningFrames;

  CorrectedMovie(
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
    // Every step needs the first few, and a small heap has no room for more.
    List<float[]> kept = new ArrayList<>();
    for (int i = 0; i < Math.min(count, LEAST_FRAMES); i++) {
      progress.checkCancelled();
      kept.add(raw(chosen[i]));
    }
    censoring = Censoring.find(field, kept, count, cancellable(i -> raw(chosen[i]), progress));
    BadPixels bad = new BadPixels(field.width(), field.height());
    for (int i = 0; i < kept.size(); i++) {
      progress.checkCancelled();
      bad.inspect(uncensored(kept.get(i), chosen[i]));
    }
    hotPixels = bad.hot();
    IntFunction<float[]> survey =
        cancellable(i -> i < kept.size() ? kept.get(i).clone() : read(chosen[i]), progress);
    for (int i = 0; i < Math.min(count, 3 * LEAST_FRAMES); i++) {
      saturation.inspect(withoutHot(survey.apply(i)));
    }
    if (measured != null) {
      maps = measured;
    } else {
      PixelMaps learned = PixelMapEstimator.maps(field, count, i -> masked(survey.apply(i)));
      maps = censoring == null ? learned : learned.atLeast(censoring.extraVariances);
    }
    contrast = new FrameContrast(field, kept.size(), i -> masked(kept.get(i)));
    kept.clear();
    sample = new FrameSample(field, frames, cancellable(this::tile, progress), contrast);
  }

  /** They are chosen at the first call, since a stack of beads needs none. */
  synchronized LearningFrames learningFrames(Progress progress) {
    if (learningFrames == null) {
      learningFrames = new LearningFrames(this, progress);
    }
    return learningFrames;
  }

  private static <T> IntFunction<T> cancellable(IntFunction<T> reader, Progress progress) {
    return frame -> {
      progress.checkCancelled();
      return reader.apply(frame);
    };
  }

  /** So many frames from all over the movie; any first few are evenly spread too. */
  private int[] spread(int count) {
    return Arrays.stream(FrameSample.spread(count))
        .map(i -> (int) ((i + 0.5) * frames / count))
        .toArray();
  }

  /** A copy of a frame, with NaN for what is not finite. */
  private float[] raw(int frame) {
    return Tile.pixels(
        image.numDimensions() > 2 ? Views.hyperSlice(image, 2, image.min(2) + frame) : image);
  }

  private float[] read(int frame) {
    return uncensored(raw(frame), frame);
  }

  private float[] uncensored(float[] values, int frame) {
    if (censoring != null) {
      censoring.fill(values, frame);
    }
    return values;
  }

  /** A frame as it is fitted, in counts. */
  Tile tile(int frame) {
    return maps.corrected(masked(read(frame)));
  }

  /**
   * Reads frames for a fit, which keeps several; so they share one plane of variances.
   *
   * @param steady gives a frame's tile its steady light
   */
  IntFunction<Exposure> exposures(
      PhotonTransferCurve units, BiFunction<Integer, Tile, Tile> steady) {
    float[] variances = units.normalizedVariances(maps.extraVariances);
    return frame -> {
      float[] values = read(frame);
      BitSet absent = new BitSet();
      for (int i = 0; i < values.length; i++) {
        if (Float.isNaN(values[i])) {
          absent.set(i);
        }
      }
      int saturated = saturation.mask(withoutHot(values));
      float[] normalized = units.normalizedCounts(maps.corrected(values).values);
      Tile tile = steady.apply(frame, new Tile(field, normalized, variances));
      return new Exposure(tile, contrast.isCrowded(values), saturated, absent);
    };
  }

  /** Sets hot and saturated pixels to NaN. */
  private float[] masked(float[] frame) {
    saturation.mask(withoutHot(frame));
    return frame;
  }

  private float[] withoutHot(float[] frame) {
    for (int at : hotPixels) {
      frame[at] = Float.NaN;
    }
    return frame;
  }
}
