package org.sasd.rendering;

import org.apache.commons.math3.special.Erf;
import org.sasd.Internal;

/**
 * A super-resolution image that localisations are added to. Its corner is at (0, 0) unless another
 * was given, and each localisation adds 1 in all, so its values are counts. Not thread-safe.
 */
public final class Canvas {
  /** A spot is drawn out to so many deviations. */
  private static final double REACH = 3.5;

  /**
   * A failed fit's vast uncertainty is cut to the greater of these, or it would fill the canvas.
   */
  private static final double WIDEST_IN_PIXELS = 64 / REACH;

  private static final double WIDEST_IN_NANOMETRES = 10 * WIDEST_IN_PIXELS;
  private static final int TABLE_STEPS = 4096;

  /** The normal distribution function across the reach, rescaled to run from 0 to 1. */
  private static final float[] CUMULATIVE = new float[TABLE_STEPS + 1];

  static {
    for (int i = 0; i <= TABLE_STEPS; i++) {
      double share = Erf.erf(REACH * (2.0 * i / TABLE_STEPS - 1) / Math.sqrt(2));
      CUMULATIVE[i] = (float) (0.5 + share / Erf.erf(REACH / Math.sqrt(2)) / 2);
    }
  }

  private final int width;
  private final int height;
  private final double pixelWidth;
  private final double pixelHeight;
  private final float[] pixels;
  private final double left;
  private final double top;
  private final float[] across;
  private final float[] down;

  public Canvas(int width, int height, double pixelWidth, double pixelHeight) {
    this(width, height, pixelWidth, pixelHeight, 0, 0);
  }

  /**
   * With its upper left corner at another place.
   *
   * @hidden
   */
  @Internal
  public Canvas(
      int width, int height, double pixelWidth, double pixelHeight, double left, double top) {
    this.left = left;
    this.top = top;
    across = new float[width];
    down = new float[height];
    this.width = width;
    this.height = height;
    this.pixelWidth = pixelWidth;
    this.pixelHeight = pixelHeight;
    pixels = new float[Math.multiplyExact(width, height)];
  }

  /**
   * An empty canvas of the same size and place.
   *
   * @hidden
   */
  @Internal
  public Canvas blank() {
    return new Canvas(width, height, pixelWidth, pixelHeight, left, top);
  }

  /**
   * The x of the left edge.
   *
   * @hidden
   */
  @Internal
  public double left() {
    return left;
  }

  /**
   * The y of the upper edge.
   *
   * @hidden
   */
  @Internal
  public double top() {
    return top;
  }

  private double column(double x) {
    return (x - left) / pixelWidth;
  }

  private double row(double y) {
    return (y - top) / pixelHeight;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public double pixelWidth() {
    return pixelWidth;
  }

  public double pixelHeight() {
    return pixelHeight;
  }

  /** The image itself, in row order; it changes as more is added. */
  public float[] pixels() {
    return pixels;
  }

  public boolean covers(double x, double y) {
    return x >= left && column(x) < width && y >= top && row(y) < height;
  }

  /** Adds to the pixel that holds a place: a histogram. */
  public void count(double x, double y) {
    add(Math.floor(column(x)), Math.floor(row(y)), 1);
  }

  /** Shares a weight among the four pixels nearest to a place, keeping its centre of mass. */
  public void share(double x, double y, double weight) {
    double column = Math.floor(column(x) - 0.5);
    double row = Math.floor(row(y) - 0.5);
    double right = column(x) - 0.5 - column;
    double below = row(y) - 0.5 - row;
    add(column, row, weight * (1 - right) * (1 - below));
    add(column + 1, row, weight * right * (1 - below));
    add(column, row + 1, weight * (1 - right) * below);
    add(column + 1, row + 1, weight * right * below);
  }

  private void add(double column, double row, double weight) {
    if (column >= 0 && column < width && row >= 0 && row < height) {
      pixels[width * (int) row + (int) column] += (float) weight;
    }
  }

  /** Adds a Gaussian, integrated over each pixel. Without a deviation above 0 it only counts. */
  public void blur(double x, double y, double deviation) {
    blur(x, y, deviation, deviation, 1);
  }

  /** The same with a deviation for each axis, adding {@code weight} in all. */
  public void blur(double x, double y, double deviationX, double deviationY, double weight) {
    if (!(deviationX > 0 && deviationY > 0)) {
      add(Math.floor(column(x)), Math.floor(row(y)), weight);
      return;
    }
    double sigmaX = inPixels(deviationX, pixelWidth);
    double sigmaY = inPixels(deviationY, pixelHeight);
    int firstColumn = (int) Math.max(0, column(x) - REACH * sigmaX);
    int firstRow = (int) Math.max(0, row(y) - REACH * sigmaY);
    int columns = profile(column(x), sigmaX, firstColumn, width, across);
    int rows = columns == 0 ? 0 : profile(row(y), sigmaY, firstRow, height, down);
    for (int j = 0; j < rows; j++) {
      float row = down[j] * (float) weight;
      for (int i = 0, at = (firstRow + j) * width + firstColumn; i < columns; i++) {
        pixels[at + i] += row * across[i];
      }
    }
  }

  private static double inPixels(double deviation, double pixel) {
    return Math.min(deviation, Math.max(WIDEST_IN_PIXELS * pixel, WIDEST_IN_NANOMETRES)) / pixel;
  }

  /** Fills in the share of each pixel from {@code first} on, and returns how many there are. */
  private static int profile(double centre, double sigma, int first, int length, float[] shares) {
    int count = (int) Math.max(0, Math.min(length, Math.ceil(centre + REACH * sigma)) - first);
    double step = 1 / sigma;
    float before = cumulative((first - centre) * step);
    for (int i = 0; i < count; i++) {
      float upTo = cumulative((first + i + 1 - centre) * step);
      shares[i] = upTo - before;
      before = upTo;
    }
    return count;
  }

  /** How much of a Gaussian lies between two places; 0 if its centre is NaN. */
  static double shareBetween(double from, double to, double centre, double deviation) {
    if (!(deviation > 0)) {
      return centre >= from && centre < to ? 1 : 0;
    }
    return cumulative((to - centre) / deviation) - cumulative((from - centre) / deviation);
  }

  private static float cumulative(double deviations) {
    double at = Math.min(TABLE_STEPS, (deviations + REACH) * (TABLE_STEPS / (2 * REACH)));
    if (!(at > 0)) {
      return 0;
    }
    // Between the steps, or a highly magnified spot would be striped.
    int step = Math.min(TABLE_STEPS - 1, (int) at);
    return CUMULATIVE[step] + (float) (at - step) * (CUMULATIVE[step + 1] - CUMULATIVE[step]);
  }
}
