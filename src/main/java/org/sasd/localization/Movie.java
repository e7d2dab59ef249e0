package org.sasd.localization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.Sampling;
import org.sasd.progress.Progress;

/** A movie's frames with their bad pixels left out, and a sample of them to learn from. */
final class Movie {
  /** The sample holds about this many pixels at most. */
  private static final int SAMPLE_PIXELS = 500_000;

  /** Of a larger frame, the sample takes a tile with this side. */
  private static final int TILE = 192;

  /** Even the largest frames are sampled this many times. */
  private static final int LEAST_FRAMES = 13;

  final int width;
  final int height;
  final int frames;
  final int[] hotPixels;

  /** Frames or tiles of them, in an order whose every beginning spreads over the movie. */
  final List<float[]> sample;

  final int sampleWidth;
  final int sampleHeight;

  private final RandomAccessibleInterval<? extends RealType<?>> image;

  Movie(RandomAccessibleInterval<? extends RealType<?>> image, Progress progress) {
    if (image.numDimensions() < 2 || image.numDimensions() > 3) {
      throw new IllegalArgumentException("A movie has the axes x, y and time.");
    }
    this.image = image;
    width = (int) image.dimension(0);
    height = (int) image.dimension(1);
    frames = image.numDimensions() > 2 ? (int) image.dimension(2) : 1;
    if (Math.min(width, height) < 7) {
      throw new IllegalArgumentException("The image or region must be at least 7 x 7 pixels.");
    }
    sampleWidth = width > 4 * TILE / 3 ? TILE : width;
    sampleHeight = height > 4 * TILE / 3 ? TILE : height;
    int[] chosen = spread(Math.max(LEAST_FRAMES, SAMPLE_PIXELS / (sampleWidth * sampleHeight)));
    BadPixels bad = new BadPixels(width, height);
    for (int i = 0; i < Math.min(chosen.length, LEAST_FRAMES); i++) {
      progress.checkCancelled();
      bad.inspect(read(chosen[i]));
    }
    hotPixels = bad.hot();
    List<float[]> tiles = new ArrayList<>();
    for (int frame : chosen) {
      progress.checkCancelled();
      float[] values = read(frame);
      maskBadPixels(values);
      tiles.add(busyTile(values, tiles.size()));
    }
    sample = withoutDull(tiles);
  }

  /** Up to {@code count} frames, by the golden ratio: any first few are evenly spread. */
  private int[] spread(int count) {
    int n = Math.min(count, frames);
    return IntStream.range(0, n)
        .boxed()
        .sorted(Comparator.comparingDouble(Sampling::rank))
        .mapToInt(i -> (int) ((i + 0.5) * frames / n))
        .toArray();
  }

  /** A copy of a frame, with NaN for what is not finite. */
  float[] read(int frame) {
    RandomAccessibleInterval<? extends RealType<?>> plane =
        image.numDimensions() > 2 ? Views.hyperSlice(image, 2, image.min(2) + frame) : image;
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(plane).cursor();
    float[] values = new float[width * height];
    for (int i = 0; i < values.length; i++) {
      float value = cursor.next().getRealFloat();
      values[i] = Float.isFinite(value) ? value : Float.NaN;
    }
    return values;
  }

  /** Sets hot and saturated pixels to NaN, and returns how many were saturated. */
  int maskBadPixels(float[] frame) {
    for (int at : hotPixels) {
      frame[at] = Float.NaN;
    }
    return BadPixels.maskSaturated(frame);
  }

  /** In turn, one of the few tiles with the most contrast. */
  private float[] busyTile(float[] frame, int turn) {
    int across = (width + sampleWidth - 1) / sampleWidth;
    int down = (height + sampleHeight - 1) / sampleHeight;
    List<float[]> tiles = new ArrayList<>();
    for (int t = 0; t < across * down; t++) {
      int left = Math.min(t % across * sampleWidth, width - sampleWidth);
      int top = Math.min(t / across * sampleHeight, height - sampleHeight);
      float[] tile = new float[sampleWidth * sampleHeight];
      for (int y = 0; y < sampleHeight; y++) {
        System.arraycopy(frame, (top + y) * width + left, tile, y * sampleWidth, sampleWidth);
      }
      tiles.add(tile);
    }
    if (tiles.size() == 1) {
      return frame;
    }
    double[] contrasts = tiles.stream().mapToDouble(this::contrast).toArray();
    double most = Robust.quantile(contrasts, 1);
    int[] busy =
        IntStream.range(0, contrasts.length).filter(t -> contrasts[t] >= most / 2).toArray();
    return tiles.get(busy[turn % busy.length]);
  }

  /** Leaves out frames that are empty or, in a stack through focus, blurred. */
  private List<float[]> withoutDull(List<float[]> tiles) {
    double[] contrasts = tiles.stream().mapToDouble(this::contrast).toArray();
    double least = Robust.quantile(contrasts, 0.95) * 0.4;
    return IntStream.range(0, tiles.size())
        .filter(t -> contrasts[t] >= least)
        .mapToObj(tiles::get)
        .collect(Collectors.toList());
  }

  /** The root mean square of the detail at about a spot's size. */
  private double contrast(float[] tile) {
    float[] detail =
        Filters.minus(Filters.blur(tile, sampleWidth, 1), Filters.blur(tile, sampleWidth, 3));
    double sum = 0;
    for (float value : detail) {
      sum += Float.isNaN(value) ? 0 : (double) value * value;
    }
    return Math.sqrt(sum / detail.length);
  }
}
