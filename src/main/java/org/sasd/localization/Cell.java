package org.sasd.localization;

/**
 * The four entries of a {@link PsfTable} about one emitter. From each to the next, one of x, y and
 * z takes a step.
 */
final class Cell {
  final float[][] corners = new float[4][];

  /** Where each corner's top left pixel is. */
  final int[] starts = new int[4];

  /** The axis of each step: the one along which the emitter has come farthest goes first. */
  final int[] axes;

  private final Box pixels;
  private final int stride;
  private final float[] shares = new float[3];
  private final float[] rates = new float[3];

  /** {@code at} is the emitter's place between the entries, from 0 to 1 along x, y and z. */
  Cell(Box pixels, int stride, double[] at, int stepsPerPixel, int stepsPerPlane) {
    this.pixels = pixels;
    this.stride = stride;
    int first = at[0] >= at[1] && at[0] >= at[2] ? 0 : at[1] >= at[2] ? 1 : 2;
    int second = at[(first + 1) % 3] >= at[(first + 2) % 3] ? (first + 1) % 3 : (first + 2) % 3;
    axes = new int[] {first, second, 3 - first - second};
    for (int step = 0; step < 3; step++) {
      shares[step] = (float) at[axes[step]];
      rates[step] = axes[step] == 2 ? stepsPerPlane : stepsPerPixel;
    }
  }

  /** Adds a multiple of the value and its slopes by x, y and z, four numbers a pixel of the box. */
  void addShape(float factor, Box box, float[] shape) {
    Box part = box.within(pixels);
    float[] a = corners[0];
    float[] b = corners[1];
    float[] c = corners[2];
    float[] d = corners[3];
    int toB = starts[1] - starts[0];
    int toC = starts[2] - starts[0];
    int toD = starts[3] - starts[0];
    float first = shares[0];
    float second = shares[1];
    float third = shares[2];
    float firstRate = factor * rates[0];
    float secondRate = factor * rates[1];
    float thirdRate = factor * rates[2];
    int firstSlot = 1 + axes[0];
    int secondSlot = 1 + axes[1];
    int thirdSlot = 1 + axes[2];
    for (int row = part.top; row < part.bottom; row++) {
      int p = start(part.left, row);
      for (int i = 4 * box.index(part.left, row), end = p + part.width(); p < end; p++, i += 4) {
        float ab = b[p + toB] - a[p];
        float bc = c[p + toC] - b[p + toB];
        float cd = d[p + toD] - c[p + toC];
        shape[i] += factor * (a[p] + first * ab + second * bc + third * cd);
        shape[i + firstSlot] += firstRate * ab;
        shape[i + secondSlot] += secondRate * bc;
        shape[i + thirdSlot] += thirdRate * cd;
      }
    }
  }

  /** Adds so much light to the pixels of {@code box}, in a plane that covers {@code whole}. */
  void addLight(float light, Box box, float[] plane, Box whole) {
    Box part = box.within(pixels);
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

  private int start(int column, int row) {
    return starts[0] + (row - pixels.top) * stride + column - pixels.left;
  }
}
