package org.sasd.rendering;

import org.apache.commons.math3.special.Erf;

/**
 * A super-resolution image that localisations are added to. Its corner is at (0, 0), and each
 * localisation adds 1 in all, so its values are counts. Not thread-safe.
 */
public final class Canvas {
  /** A spot is drawn out to so many deviations. */
  private static final double REACH = 3.5;

  private static final int MOST_RADIUS = 64;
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
  private final float[] across = new float[2 * MOST_RADIUS + 2];
  private final float[] down = new float[2 * MOST_RADIUS + 2];

  public Canvas(int width, int height, double pixelWidth, double pixelHeight) {
    this.width = width;
    this.height = height;
    this.pixelWidth = pixelWidth;
    this.pixelHeight = pixelHeight;
    pixels = new float[Math.multiplyExact(width, height)];
  }

  /** An empty canvas of the same size. */
  Canvas blank() {
    return new Canvas(width, height, pixelWidth, pixelHeight);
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
    return x >= 0 && x < width * pixelWidth && y >= 0 && y < height * pixelHeight;
  }

  /** Adds to the pixel that holds a place: a histogram. */
  public void count(double x, double y) {
    add(Math.floor(x / pixelWidth), Math.floor(y / pixelHeight), 1);
  }

  /** Shares a weight among the four pixels nearest to a place, keeping its centre of mass. */
  public void share(double x, double y, double weight) {
    double column = Math.floor(x / pixelWidth - 0.5);
    double row = Math.floor(y / pixelHeight - 0.5);
    double right = x / pixelWidth - 0.5 - column;
    double below = y / pixelHeight - 0.5 - row;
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
      add(Math.floor(x / pixelWidth), Math.floor(y / pixelHeight), weight);
      return;
    }
    double sigmaX = Math.min(MOST_RADIUS / REACH, deviationX / pixelWidth);
    double sigmaY = Math.min(MOST_RADIUS / REACH, deviationY / pixelHeight);
    int left = (int) Math.max(0, x / pixelWidth - REACH * sigmaX);
    int top = (int) Math.max(0, y / pixelHeight - REACH * sigmaY);
    int columns = profile(x / pixelWidth, sigmaX, left, width, across);
    int rows = profile(y / pixelHeight, sigmaY, top, height, down);
    for (int j = 0; j < rows; j++) {
      float row = down[j] * (float) weight;
      for (int i = 0, at = (top + j) * width + left; i < columns; i++) {
        pixels[at + i] += row * across[i];
      }
    }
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
    double at = (deviations + REACH) * (TABLE_STEPS / (2 * REACH)) + 0.5;
    return CUMULATIVE[at < 0 ? 0 : at > TABLE_STEPS ? TABLE_STEPS : (int) at];
  }
}
