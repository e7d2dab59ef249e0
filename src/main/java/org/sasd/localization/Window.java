package org.sasd.localization;

import java.util.Arrays;
import java.util.List;

/**
 * The pixels around a few emitters, with the background and all other emitters taken off. Values
 * are divided by their noise, so a sum of squares is χ².
 */
final class Window {
  int left;
  int top;
  int width;
  int height;

  /** What the few emitters are to explain. */
  float[] target = {};

  private float[] scales = {};
  private final PsfTable table;

  Window(PsfTable table) {
    this.table = table;
  }

  int area() {
    return width * height;
  }

  /** Covers the cores of these emitters. Their own light is still to be added back. */
  void cover(Frame frame, List<Emitter> emitters) {
    int right = 0;
    int bottom = 0;
    left = frame.width;
    top = frame.height;
    for (Emitter emitter : emitters) {
      left = Math.min(left, (int) Math.floor(emitter.x) - table.core);
      top = Math.min(top, (int) Math.floor(emitter.y) - table.core);
      right = Math.max(right, (int) Math.floor(emitter.x) + table.core + 1);
      bottom = Math.max(bottom, (int) Math.floor(emitter.y) + table.core + 1);
    }
    left = Math.max(0, left);
    top = Math.max(0, top);
    width = Math.max(0, Math.min(frame.width, right) - left);
    height = Math.max(0, Math.min(frame.height, bottom) - top);
    if (target.length < area()) {
      target = new float[2 * area()];
      scales = new float[2 * area()];
    }
    for (int y = 0, i = 0; y < height; y++) {
      for (int at = (top + y) * frame.width + left, end = at + width; at < end; at++, i++) {
        scales[i] = frame.scales[at];
        target[i] = (frame.excess[at] - frame.signal[at]) * frame.scales[at];
      }
    }
  }

  /**
   * Fills {@code shape} with an emitter's PSF and its slopes by x and y, three values a pixel, and
   * takes {@code counts} times the PSF off {@code residual}.
   */
  void draw(double x, double y, double counts, float[] shape, float[] residual) {
    PsfTable.Patch patch = table.patch(x, y);
    float[] values = patch.values;
    float[] slopesX = patch.slopesX;
    float[] slopesY = patch.slopesY;
    float dx = table.remainder(x);
    float dy = table.remainder(y);
    float light = (float) counts;
    int patchLeft = (int) Math.floor(x) - table.radius - left;
    int patchTop = (int) Math.floor(y) - table.radius - top;
    int from = Math.max(0, patchLeft);
    int to = Math.min(width, patchLeft + table.side);
    int firstRow = Math.max(0, patchTop);
    int endRow = Math.min(height, patchTop + table.side);
    if (to - from < width || endRow - firstRow < height) {
      Arrays.fill(shape, 0, 3 * area(), 0);
    }
    float[] scale = scales;
    for (int row = firstRow; row < endRow; row++) {
      int p = (row - patchTop) * table.side + from - patchLeft;
      for (int i = row * width + from, end = row * width + to; i < end; i++, p++) {
        float slopeX = slopesX[p] * scale[i];
        float slopeY = slopesY[p] * scale[i];
        float value = values[p] * scale[i] + dx * slopeX + dy * slopeY;
        shape[3 * i] = value;
        shape[3 * i + 1] = slopeX;
        shape[3 * i + 2] = slopeY;
        residual[i] -= light * value;
      }
    }
  }

  /** Writes the inner products of a shape's three parts with {@code values} from {@code at} on. */
  void project(float[] shape, float[] values, double[] out, int at) {
    float value = 0;
    float slopeX = 0;
    float slopeY = 0;
    for (int i = 0, end = area(); i < end; i++) {
      value += shape[3 * i] * values[i];
      slopeX += shape[3 * i + 1] * values[i];
      slopeY += shape[3 * i + 2] * values[i];
    }
    out[at] = value;
    out[at + 1] = slopeX;
    out[at + 2] = slopeY;
  }

  /**
   * Writes the 3 by 3 inner products of two emitters' shapes into a matrix, with its corner at
   * {@code at}. Only pixels in both cores count, which is close enough for a Hessian.
   */
  void overlap(
      Emitter one, float[] p, Emitter other, float[] q, double[] matrix, int at, int stride) {
    int from = Math.max(0, (int) Math.floor(Math.max(one.x, other.x)) - table.core - left);
    int to = Math.min(width, (int) Math.floor(Math.min(one.x, other.x)) + table.core + 1 - left);
    int firstRow = Math.max(0, (int) Math.floor(Math.max(one.y, other.y)) - table.core - top);
    int endRow =
        Math.min(height, (int) Math.floor(Math.min(one.y, other.y)) + table.core + 1 - top);
    float vv = 0;
    float vx = 0;
    float vy = 0;
    float xv = 0;
    float xx = 0;
    float xy = 0;
    float yv = 0;
    float yx = 0;
    float yy = 0;
    for (int row = firstRow; row < endRow; row++) {
      for (int i = 3 * (row * width + from), end = 3 * (row * width + to); i < end; i += 3) {
        vv += p[i] * q[i];
        vx += p[i] * q[i + 1];
        vy += p[i] * q[i + 2];
        xv += p[i + 1] * q[i];
        xx += p[i + 1] * q[i + 1];
        xy += p[i + 1] * q[i + 2];
        yv += p[i + 2] * q[i];
        yx += p[i + 2] * q[i + 1];
        yy += p[i + 2] * q[i + 2];
      }
    }
    matrix[at] = vv;
    matrix[at + 1] = vx;
    matrix[at + 2] = vy;
    matrix[at + stride] = xv;
    matrix[at + stride + 1] = xx;
    matrix[at + stride + 2] = xy;
    matrix[at + 2 * stride] = yv;
    matrix[at + 2 * stride + 1] = yx;
    matrix[at + 2 * stride + 2] = yy;
  }

  double sumOfSquares(float[] values) {
    float even = 0;
    float odd = area() % 2 == 0 ? 0 : values[area() - 1] * values[area() - 1];
    for (int i = 0, end = area() - 1; i < end; i += 2) {
      even += values[i] * values[i];
      odd += values[i + 1] * values[i + 1];
    }
    return even + odd;
  }
}
