package org.sasd.localization;

import java.util.stream.IntStream;
import org.sasd.preprocessing.Robust;

/** Finds the pixels of a camera that say nothing of the light: hot ones and saturated ones. */
final class BadPixels {
  private final int width;
  private final int[] spikes;
  private int frames;

  /** Knows no hot pixels until it has {@link #inspect}ed some frames. */
  BadPixels(int width, int height) {
    this.width = width;
    spikes = new int[width * height];
  }

  /** Notes the pixels of a frame that stand out more sharply than any spot of light can. */
  void inspect(float[] frame) {
    double noise = Robust.whiteNoise(frame, width);
    if (!(noise > 0)) {
      return;
    }
    frames++;
    for (int at = 0; at < frame.length; at++) {
      if (frame[at] - Math.min(frame[Math.abs(at - 1)], frame[Math.min(at + 1, frame.length - 1)])
          > 4 * noise) {
        double near = secondHighest(frame, at, 1, 0);
        double far = secondHighest(frame, at, 2, 2);
        spikes[at] += frame[at] - near > Math.max(5.5 * noise, 4 * (near - far)) ? 1 : 0;
      }
    }
  }

  /** Of the four pixels at (dx, dy) and its quarter turns; the highest may be hot itself. */
  private double secondHighest(float[] frame, int at, int dx, int dy) {
    float a = neighbour(frame, at, dx, dy);
    float b = neighbour(frame, at, -dy, dx);
    float c = neighbour(frame, at, -dx, -dy);
    float d = neighbour(frame, at, dy, -dx);
    return Math.max(
        Math.min(Math.max(a, b), Math.max(c, d)), Math.max(Math.min(a, b), Math.min(c, d)));
  }

  /** Mirrored at the border. */
  private float neighbour(float[] frame, int at, int dx, int dy) {
    int x = mirror(at % width + dx, width);
    return frame[mirror(at / width + dy, frame.length / width) * width + x];
  }

  private static int mirror(int at, int length) {
    return Math.max(0, length - 1 - Math.abs(length - 1 - Math.abs(at)));
  }

  /** The indices of the pixels that stood out in most frames. */
  int[] hot() {
    return IntStream.range(0, spikes.length).filter(at -> 2 * spikes[at] > frames).toArray();
  }

  /** Sets a frame's saturated pixels to NaN, and returns how many there were. */
  static int maskSaturated(float[] frame) {
    float highest = Float.NEGATIVE_INFINITY;
    float lowest = Float.POSITIVE_INFINITY;
    int count = 0;
    for (float value : frame) {
      if (value >= highest) {
        count = value > highest ? 1 : count + 1;
        highest = value;
      }
      lowest = value < lowest ? value : lowest;
    }
    long levels = (long) highest + 1;
    // One pixel may reach a full scale by chance, and would be hardly clipped.
    boolean fullScale =
        count > 1 && highest == levels - 1 && levels >= 256 && Long.bitCount(levels) == 1;
    // In a dim frame of whole counts, several pixels share the top value by chance.
    boolean plateau = count >= 3 && !isNearlyMatched(frame, highest, lowest, count);
    if (highest == lowest || !(fullScale || plateau)) {
      return 0;
    }
    for (int i = 0; i < frame.length; i++) {
      frame[i] = frame[i] == highest ? Float.NaN : frame[i];
    }
    return count;
  }

  /** Whether the value just below the top is about as common as the top itself. */
  private static boolean isNearlyMatched(float[] frame, float highest, float lowest, int count) {
    float next = lowest;
    int nextCount = 0;
    for (float value : frame) {
      if (value < highest && value >= next) {
        nextCount = value > next ? 1 : nextCount + 1;
        next = value;
      }
    }
    return 2 * nextCount > count;
  }
}
