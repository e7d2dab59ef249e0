package org.sasd.solver;

/** Sums of a plane of squares over rectangles, each in constant time. */
final class WindowEnergy {
  private final double[] sums;
  private final int stride;

  WindowEnergy(float[] squares, int width, int height) {
    stride = width + 1;
    sums = new double[stride * (height + 1)];
    for (int y = 0; y < height; y++) {
      double row = 0;
      for (int x = 0; x < width; x++) {
        row += squares[y * width + x];
        sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + row;
      }
    }
  }

  double of(int left, int top, int w, int h) {
    int first = top * stride + left;
    int last = first + h * stride;
    return sums[last + w] - sums[last] - sums[first + w] + sums[first];
  }
}
