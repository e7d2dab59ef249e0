package org.sasd.localization.internal.psf;

import org.sasd.localization.internal.base.Box;

/**
 * The four entries of a {@link PsfTable} about one emitter. From each to the next, one of x, y and
 * z takes a step.
 */
final class PsfTableCell {
  final float[][] corners = new float[4][];

  /** Where each corner's top left pixel is. */
  final int[] starts = new int[4];

  /** The axis of each step: the one along which the emitter has come farthest goes first. */
  final int[] axes;

  /** The corner on which the emitter lies, or -1. */
  private final int onCorner;

  private final Box pixels;
  private final int stride;
  private final float[] shares = new float[3];
  private final float[] rates = new float[3];

  /** {@code at} is the emitter's place between the entries, from 0 to 1 along x, y and z. */
  PsfTableCell(Box pixels, int stride, double[] at, int stepsPerPixel, int stepsPerPlane) {
    this.pixels = pixels;
    this.stride = stride;
    int first = at[0] >= at[1] && at[0] >= at[2] ? 0 : at[1] >= at[2] ? 1 : 2;
    int second = at[(first + 1) % 3] >= at[(first + 2) % 3] ? (first + 1) % 3 : (first + 2) % 3;
    axes = new int[] {first, second, 3 - first - second};
    int corner = 0;
    boolean between = false;
    for (int step = 0; step < 3; step++) {
      shares[step] = (float) at[axes[step]];
      corner += Math.round(shares[step]);
      between |= Math.abs(shares[step] - Math.round(shares[step])) > 1e-6;
      rates[step] = axes[step] == 2 ? stepsPerPlane : stepsPerPixel;
    }
    onCorner = between ? -1 : corner;
  }

  /** The value and its slopes by x, y and z, each as a plane that covers the box. */
  float[][] shape(Box box) {
    float[][] planes = new float[4][];
    planes[0] = cut(0, box);
    for (int step = 0; step < 3; step++) {
      planes[1 + axes[step]] = cut(1 + step, box);
    }
    float[] first = planes[1 + axes[0]];
    float[] second = planes[1 + axes[1]];
    float[] third = planes[1 + axes[2]];
    differences(planes[0], first, second, third, rates[0], rates[1], rates[2]);
    advance(
        planes[0],
        first,
        second,
        third,
        shares[0] / rates[0],
        shares[1] / rates[1],
        shares[2] / rates[2]);
    return planes;
  }

  private float[] cut(int corner, Box box) {
    Box part = box.within(pixels);
    float[] plane = new float[box.area()];
    float[] table = corners[corner];
    int width = part.width();
    int from = start(part.left, part.top) + starts[corner] - starts[0];
    int to = box.index(part.left, part.top);
    for (int row = part.top, step = box.width();
        row < part.bottom && width > 0;
        row++, from += stride, to += step) {
      System.arraycopy(table, from, plane, to, width);
    }
    return plane;
  }

  /** Turns each corner but the first into the slope from the one before. */
  private static void differences(
      float[] a, float[] b, float[] c, float[] d, float perB, float perC, float perD) {
    for (int i = 0; i < a.length; i++) {
      float atB = b[i];
      float atC = c[i];
      b[i] = perB * (atB - a[i]);
      c[i] = perC * (atC - atB);
      d[i] = perD * (d[i] - atC);
    }
  }

  private static void advance(
      float[] value, float[] b, float[] c, float[] d, float alongB, float alongC, float alongD) {
    for (int i = 0; i < value.length; i++) {
      value[i] += alongB * b[i] + alongC * c[i] + alongD * d[i];
    }
  }

  /** Adds so much light to the pixels of {@code box}, in a plane that covers {@code whole}. */
  void addLight(float light, Box box, float[] plane, Box whole) {
    Box part = box.within(pixels);
    if (onCorner >= 0) {
      addCorner(light, part, plane, whole);
      return;
    }
    float[] a = corners[0];
    float[] b = corners[1];
    float[] c = corners[2];
    float[] d = corners[3];
    int toB = starts[1] - starts[0];
    int toC = starts[2] - starts[0];
    int toD = starts[3] - starts[0];
    float fromA = light * (1 - shares[0]);
    float fromB = light * (shares[0] - shares[1]);
    float fromC = light * (shares[1] - shares[2]);
    float fromD = light * shares[2];
    for (int row = part.top; row < part.bottom; row++) {
      int p = start(part.left, row);
      for (int i = whole.index(part.left, row), end = p + part.width(); p < end; p++, i++) {
        plane[i] += (fromA * a[p] + fromB * b[p + toB]) + (fromC * c[p + toC] + fromD * d[p + toD]);
      }
    }
  }

  private void addCorner(float light, Box part, float[] plane, Box whole) {
    float[] table = corners[onCorner];
    int width = part.width();
    int from = start(part.left, part.top) + starts[onCorner] - starts[0];
    int to = whole.index(part.left, part.top);
    for (int row = part.top; row < part.bottom; row++, from += stride, to += whole.width()) {
      for (int i = 0; i < width; i++) {
        plane[to + i] += light * table[from + i];
      }
    }
  }

  private int start(int column, int row) {
    return starts[0] + (row - pixels.top) * stride + column - pixels.left;
  }
}
