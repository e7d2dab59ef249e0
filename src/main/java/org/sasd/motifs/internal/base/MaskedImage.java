package org.sasd.motifs.internal.base;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/** The channels of one frame, with NaN where a pixel is left out. Never written to. */
public final class MaskedImage {
  /** A narrower image has no noise to measure. */
  public static final int LEAST_SIDE = 24;

  public final int width;
  public final int height;
  public final float[][] planes;

  /** The lines from one frame to the next, if it was {@link #stacked}; else 0. */
  public final double pitch;

  public MaskedImage(int width, float[]... planes) {
    this(width, 0, planes);
  }

  private MaskedImage(int width, double pitch, float[][] planes) {
    this.pitch = pitch;
    this.width = width;
    this.planes = planes;
    height = planes[0].length / width;
  }

  /** Frames of one width, each below the last. Blank rows keep them apart. */
  public static MaskedImage stacked(List<MaskedImage> frames, int gap) {
    MaskedImage first = frames.get(0);
    int each = first.width * (first.height + gap);
    float[][] planes = new float[first.planes.length][each * frames.size() - gap * first.width];
    for (int c = 0; c < planes.length; c++) {
      Arrays.fill(planes[c], Float.NaN);
      for (int f = 0; f < frames.size(); f++) {
        System.arraycopy(frames.get(f).planes[c], 0, planes[c], f * each, first.planes[c].length);
      }
    }
    return new MaskedImage(first.width, first.height + gap, planes);
  }

  /** How many pixels of the middle plane are not left out. */
  public long knownPixels() {
    float[] plane = planes[planes.length / 2];
    return IntStream.range(0, plane.length).filter(i -> !Float.isNaN(plane[i])).count();
  }

  public int area() {
    return width * height;
  }

  /**
   * The means over squares of this side, in pixels; what is left at the right and bottom is lost.
   */
  public MaskedImage binned(double bin) {
    int w = binnedLength(width, bin);
    int h = binnedLength(height, bin);
    return bin == 1
        ? this
        : new MaskedImage(
            w,
            pitch / bin,
            each(plane -> binLines(binLines(plane, width, bin, w), height, bin, h)));
  }

  private static int binnedLength(int length, double bin) {
    return (int) (length / bin + 1e-6);
  }

  /** Bins each line, and transposes. */
  private static float[] binLines(float[] plane, int length, double bin, int count) {
    int lines = plane.length / length;
    float[] binned = new float[count * lines];
    for (int line = 0; line < lines; line++) {
      for (int i = 0; i < count; i++) {
        double from = i * bin;
        double to = Math.min(length, from + bin);
        double sum = 0;
        double weight = 0;
        for (int at = (int) from; at < to; at++) {
          float value = plane[line * length + at];
          if (!Float.isNaN(value)) {
            double share = Math.min(at + 1, to) - Math.max(at, from);
            sum += share * value;
            weight += share;
          }
        }
        binned[i * lines + line] = (float) (sum / weight);
      }
    }
    return binned;
  }

  public MaskedImage cropped(int left, int top, int w, int h) {
    return w == width && h == height
        ? this
        : map(
            w,
            plane -> {
              float[] part = new float[w * h];
              for (int y = 0; y < h; y++) {
                System.arraycopy(plane, (top + y) * width + left, part, y * w, w);
              }
              return part;
            });
  }

  /** The left and top of the window with the most known pixels; of equals, the most central. */
  public int[] fullest(int w, int h) {
    int[] best = {0, 0};
    int most = -1;
    for (int row : new int[] {2, 1, 3, 0, 4}) {
      for (int column : new int[] {2, 1, 3, 0, 4}) {
        int[] corner = {(width - w) * column / 4, (height - h) * row / 4};
        int known = 0;
        for (int i = 0; i < w * h; i += 7) {
          known += Float.isNaN(planes[0][(corner[1] + i / w) * width + corner[0] + i % w]) ? 0 : 1;
        }
        // A few scars make no difference.
        if (known > 1.1 * most) {
          most = known;
          best = corner;
        }
      }
    }
    return best;
  }

  /** The {@link #fullest} part that is at most so many pixels a side. */
  public MaskedImage part(int side) {
    int w = Math.min(width, side);
    int h = Math.min(height, side * side / w);

    int[] corner = fullest(w, h);
    return cropped(corner[0], corner[1], w, h);
  }

  public MaskedImage without(BitSet pixels) {
    return map(
        width,
        plane -> {
          float[] rest = plane.clone();
          pixels.stream().forEach(i -> rest[i] = Float.NaN);
          return rest;
        });
  }

  public MaskedImage map(int newWidth, UnaryOperator<float[]> change) {
    return new MaskedImage(newWidth, pitch, each(change));
  }

  private float[][] each(UnaryOperator<float[]> change) {
    return Arrays.stream(planes).map(change).toArray(float[][]::new);
  }

  /** Each channel less a plane of its own. */
  public MaskedImage minus(IntFunction<float[]> parts) {
    return new MaskedImage(
        width,
        pitch,
        IntStream.range(0, planes.length)
            .mapToObj(c -> Filters.minus(planes[c], parts.apply(c)))
            .toArray(float[][]::new));
  }

  public boolean isFlat() {
    return Arrays.stream(planes).allMatch(Robust::isFlat);
  }

  /** A copy with axes x, y and channel. */
  public Img<FloatType> image() {
    float[] all = new float[planes.length * area()];
    for (int c = 0; c < planes.length; c++) {
      System.arraycopy(planes[c], 0, all, c * area(), area());
    }
    return ArrayImgs.floats(all, width, height, planes.length);
  }
}
