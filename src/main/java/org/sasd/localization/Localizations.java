package org.sasd.localization;

import java.util.ArrayList;
import java.util.List;

/** Emitters in the order of their frames. Callers cannot change it. */
public final class Localizations {
  /** No emitters. */
  public static final Localizations NONE = new Localizations();

  private static final int FIELDS = 7;

  /** Rows are kept in blocks, so that growing never needs twice the memory. */
  private static final int BLOCK = 4096;

  private final List<float[]> blocks = new ArrayList<>();
  private int size;

  Localizations() {}

  void add(
      int frame,
      double x,
      double y,
      double photons,
      double background,
      double noise,
      double error) {
    if (size % BLOCK == 0) {
      blocks.add(new float[FIELDS * BLOCK]);
    }
    float[] block = blocks.get(size / BLOCK);
    int at = FIELDS * (size++ % BLOCK);
    for (double value : new double[] {frame, x, y, photons, background, noise, error}) {
      block[at++] = (float) value;
    }
  }

  private float get(int row, int field) {
    if (row >= size) {
      throw new IndexOutOfBoundsException("Row " + row + " of " + size);
    }
    return blocks.get(row / BLOCK)[FIELDS * (row % BLOCK) + field];
  }

  public int size() {
    return size;
  }

  /** Counted from 0. */
  public int frame(int row) {
    return (int) get(row, 0);
  }

  public double x(int row) {
    return get(row, 1);
  }

  public double y(int row) {
    return get(row, 2);
  }

  public double photons(int row) {
    return get(row, 3);
  }

  /** The background under the emitter, in photons a pixel. */
  public double background(int row) {
    return get(row, 4);
  }

  /** The standard deviation of that background, in photons. */
  public double backgroundNoise(int row) {
    return get(row, 5);
  }

  /** The standard deviation of x, and of y, allowing for the emitter's neighbours; in pixels. */
  public double uncertainty(int row) {
    return get(row, 6);
  }
}
