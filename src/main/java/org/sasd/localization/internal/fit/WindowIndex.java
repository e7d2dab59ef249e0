package org.sasd.localization.internal.fit;

import java.util.Arrays;
import org.sasd.localization.internal.base.Box;

/** Reaches the pixels of a frame's windows in one loop, since their rows are short. */
final class WindowIndex {
  private final Box box;
  private final float[] residual;
  private final float[] weights;
  private float[] scratch = {};

  /** By the width of a window. */
  private int[][] offsets = {};

  WindowIndex(Box box, float[] residual, float[] weights) {
    this.box = box;
    this.residual = residual;
    this.weights = weights;
  }

  /** The place of a window's first pixel in the frame's planes. */
  int corner(Box window) {
    return box.index(window.left, window.top);
  }

  /** How far each of its pixels lies from that one. */
  int[] offsets(Box window) {
    int width = window.width();
    if (width >= offsets.length) {
      offsets = new int[2 * width + 1][0];
    }
    if (offsets[width].length < window.area()) {
      offsets[width] = new int[window.area()];
      Arrays.setAll(offsets[width], i -> i / width * box.width() + i % width);
    }
    return offsets[width];
  }

  /** Room for at least so many values, until the next call. */
  float[] scratch(int length) {
    if (scratch.length < length) {
      scratch = new float[2 * length];
    }
    return scratch;
  }

  /** Adds a plane that covers a window to the residual, and returns the change of χ². */
  double add(Box window, float[] change) {
    int[] places = offsets(window);
    int corner = corner(window);
    double sum = 0;
    for (int i = 0, area = window.area(); i < area; i++) {
      int at = corner + places[i];
      float old = residual[at];
      residual[at] = old + change[i];
      sum += weights[at] * change[i] * (2 * old + change[i]);
    }
    return sum;
  }
}
