package org.sasd.localization.internal.camera;

import java.util.stream.IntStream;
import org.sasd.preprocessing.Robust;

/** Finds a camera's hot pixels, which say nothing of the light. */
public final class BadPixels {
  private final int width;
  private final int[] spikes;
  private int frames;

  /** Knows no hot pixels until it has {@link #inspect}ed some frames. */
  public BadPixels(int width, int height) {
    this.width = width;
    spikes = new int[width * height];
  }

  /** Notes the pixels of a frame that stand out more sharply than any spot of light can. */
  public void inspect(float[] frame) {
    double noise = Robust.whiteNoise(frame, width);
    if (!(noise > 0)) {
      return;
    }
    frames++;
    for (int at = 0; at < frame.length; at++) {
      if (frame[at] - Math.min(frame[Math.abs(at - 1)], frame[Math.min(at + 1, frame.length - 1)])
          > 4 * noise) {
        double near = secondHighest(frame, at, 1, 0);
        // Against the foot of a spot, since the flat top of a bright one has noise of its own.
        double far =
            Math.min(
                Math.min(neighbour(frame, at, 3, 0), neighbour(frame, at, -3, 0)),
                Math.min(neighbour(frame, at, 0, 3), neighbour(frame, at, 0, -3)));
        spikes[at] += frame[at] - near > Math.max(5.5 * noise, 3 * (near - far)) ? 1 : 0;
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
  public int[] hot() {
    return IntStream.range(0, spikes.length).filter(at -> 2 * spikes[at] > frames).toArray();
  }
}
