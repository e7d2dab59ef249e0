package org.sasd.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/**
 * Motifs of one size: the paper's kernels a. Immutable.
 *
 * <p>Each has unit norm over all its channels, and its origin at (width / 2, height / 2).
 */
public final class Motifs {
  final int width;
  final int height;

  /** For each motif, its channels one after another. Never written to. */
  final float[][] values;

  /** For each motif, the width and height around its origin outside which it is held at 0. */
  final Size[] supports;

  Motifs(int width, int height, float[][] values) {
    this(width, height, values, new Size[values.length]);
    Arrays.fill(supports, Size.of(width, height));
  }

  Motifs(int width, int height, float[][] values, Size[] supports) {
    this.supports = supports;
    this.width = width;
    this.height = height;
    this.values = values;
  }

  /**
   * The motifs in an image, each scaled to unit norm. Its planes are ordered by motif, then by
   * channel.
   */
  public static Motifs of(RandomAccessibleInterval<? extends RealType<?>> image, int channels) {
    int width = (int) image.dimension(0);
    int height = image.numDimensions() > 1 ? (int) image.dimension(1) : 1;
    int length = width * height * channels;
    long size = Views.flatIterable(image).size();
    if (size % length != 0) {
      throw new IllegalArgumentException(
          "Each given motif needs " + channels + " planes, one for each slice of the spectrum.");
    }
    float[][] values = new float[(int) (size / length)][length];
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    for (float[] motif : values) {
      double[] raw = new double[length];
      Arrays.setAll(raw, i -> cursor.next().getRealDouble());
      double norm = Math.sqrt(Arrays.stream(raw).map(v -> v * v).sum());
      if (!(norm > 0) || Double.isInfinite(norm)) {
        throw new IllegalArgumentException("A given motif is empty or holds NaN.");
      }
      for (int i = 0; i < length; i++) {
        motif[i] = (float) (raw[i] / norm);
      }
    }
    return new Motifs(width, height, values);
  }

  public int count() {
    return values.length;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int channels() {
    return values[0].length / (width * height);
  }

  /** Only the listed motifs, in the order given. */
  Motifs select(List<Integer> kept) {
    return new Motifs(
        width,
        height,
        kept.stream().map(k -> values[k]).toArray(float[][]::new),
        kept.stream().map(k -> supports[k]).toArray(Size[]::new));
  }

  /** The motifs in a window of another size about their origin, cropped or padded with zeros. */
  public Motifs resized(int newWidth, int newHeight) {
    float[][] windows = new float[count()][];
    for (int k = 0; k < windows.length; k++) {
      windows[k] = window(k, 0, 0, newWidth, newHeight);
      Sphere.normalize(windows[k]);
    }
    return new Motifs(newWidth, newHeight, windows);
  }

  /** The motifs, each set to 0 outside a size of its own about its origin. */
  public Motifs confinedTo(List<Size> sizes) {
    Motifs confined = new Motifs(width, height, copy(values), sizes.toArray(new Size[0]));
    for (int k = 0; k < count(); k++) {
      confined.confine(k, confined.values[k]);
      Sphere.normalize(confined.values[k]);
    }
    return confined;
  }

  /** The width and height that one motif may fill, about its origin. */
  public Size size(int motif) {
    return supports[motif];
  }

  /** The centre of a motif's energy: x and y, relative to its origin. */
  public double[] centre(int motif) {
    return Recentring.centre(this, motif);
  }

  /** Zeroes what lies outside a motif's support, in an array shaped like the motif. */
  void confine(int motif, float[] array) {
    Size size = supports[motif];
    for (int i = 0; (size.width < width || size.height < height) && i < array.length; i++) {
      int x = i % width - width / 2 + size.width / 2;
      int y = i / width % height - height / 2 + size.height / 2;
      array[i] = x >= 0 && x < size.width && y >= 0 && y < size.height ? array[i] : 0;
    }
  }

  /** Other values in the same window and supports. */
  Motifs with(float[][] newValues) {
    return new Motifs(width, height, newValues, supports);
  }

  /** A copy of one motif: its channels one after another, each in row order. */
  public float[] get(int motif) {
    return values[motif].clone();
  }

  /** A copy of one channel of a motif. */
  public float[] get(int motif, int channel) {
    return Arrays.copyOfRange(
        values[motif], channel * width * height, (channel + 1) * width * height);
  }

  /** A copy of all motifs, with axes x, y, channel and motif. */
  public Img<FloatType> image() {
    int length = values[0].length;
    float[] all = new float[count() * length];
    for (int k = 0; k < count(); k++) {
      System.arraycopy(values[k], 0, all, k * length, length);
    }
    return ArrayImgs.floats(all, width, height, channels(), count());
  }

  /** The paper's μ_s: the largest |cosine| between a motif and a shifted copy of itself. */
  public double shiftCoherence(int motif) {
    return overlaps().largest(motif, motif, true);
  }

  /** The paper's μ_m: the largest |cosine| between two different motifs at any shift; 0 for one. */
  public double mutualCoherence() {
    Overlaps overlaps = overlaps();
    return largestOfPairs((k, l) -> overlaps.largest(k, l, true));
  }

  /**
   * The largest cosine between two different motifs, at shifts between pixels too; 0 for one. A
   * bright motif and its dark twin are not alike.
   */
  public double largestCosine() {
    return largestCosine(false);
  }

  double largestCosine(boolean eitherSign) {
    Overlaps overlaps = overlaps();
    return largestOfPairs((k, l) -> overlaps.largestBetweenPixels(k, l, eitherSign));
  }

  private double largestOfPairs(ToDoubleBiFunction<Integer, Integer> measure) {
    double largest = 0;
    for (int k = 0; k < count(); k++) {
      for (int l = 0; l < k; l++) {
        largest = Math.max(largest, measure.applyAsDouble(k, l));
      }
    }
    return largest;
  }

  /** How well the worst matched of these motifs matches one of {@code others}, of the same size. */
  double likeness(Motifs others) {
    float[][] both = Arrays.copyOf(values, count() + others.count());
    System.arraycopy(others.values, 0, both, count(), others.count());
    Overlaps overlaps = new Motifs(width, height, both).overlaps();
    double worst = 1;
    for (int k = 0; k < count(); k++) {
      double best = 0;
      for (int l = count(); l < both.length; l++) {
        best = Math.max(best, overlaps.largest(k, l, true));
      }
      worst = Math.min(worst, best);
    }
    return worst;
  }

  /** How many of a motif's values were free to fit the data. */
  int freeValues(int motif) {
    int free = 0;
    for (float value : values[motif]) {
      free += value == 0 ? 0 : 1;
    }
    return free;
  }

  Overlaps overlaps() {
    Overlaps overlaps = new Overlaps(width, height, count(), channels());
    overlaps.update(values);
    return overlaps;
  }

  /** The w by h window of a motif whose origin lies (dx, dy) from the motif's; zeros beyond it. */
  float[] window(int motif, int dx, int dy, int w, int h) {
    int left = width / 2 + dx - w / 2;
    int top = height / 2 + dy - h / 2;
    float[] window = new float[channels() * w * h];
    for (int c = 0; c < channels(); c++) {
      for (int y = Math.max(0, -top); y < Math.min(h, height - top); y++) {
        for (int x = Math.max(0, -left); x < Math.min(w, width - left); x++) {
          window[(c * h + y) * w + x] = values[motif][(c * height + top + y) * width + left + x];
        }
      }
    }
    return window;
  }

  static float[][] copy(float[][] arrays) {
    return Arrays.stream(arrays).map(float[]::clone).toArray(float[][]::new);
  }
}
