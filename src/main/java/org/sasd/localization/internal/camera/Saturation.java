package org.sasd.localization.internal.camera;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Finds the pixels that a camera has clipped: a pile of equal values, above which none ever lies.
 */
public final class Saturation {
  /** So many values below the top show how common a value is by chance. */
  private static final int RUNNERS_UP = 8;

  /** The highest values seen, and how often. */
  private final TreeMap<Float, Integer> highest = new TreeMap<>();

  public void inspect(float[] frame) {
    count(frame, highest);
  }

  private static void count(float[] frame, NavigableMap<Float, Integer> counts) {
    float least = counts.size() > RUNNERS_UP ? counts.firstKey() : Float.NEGATIVE_INFINITY;
    for (float value : frame) {
      if (value >= least) {
        counts.merge(value, 1, Integer::sum);
        if (counts.size() > RUNNERS_UP + 1) {
          counts.pollFirstEntry();
          least = counts.firstKey();
        }
      }
    }
  }

  private static boolean isPile(NavigableMap<Float, Integer> counts) {
    Map.Entry<Float, Integer> top = counts.lastEntry();
    if (counts.size() < 2) {
      return false;
    }
    long levels = (long) top.getKey().floatValue() + 1;
    // One pixel may reach a full scale by chance, and would be hardly clipped.
    boolean fullScale = top.getKey() == levels - 1 && levels >= 256 && Long.bitCount(levels) == 1;
    int usual = counts.headMap(top.getKey()).values().stream().max(Integer::compare).orElse(0);
    return top.getValue() > (fullScale ? usual : 2 * usual + 2);
  }

  /** Sets a frame's saturated pixels to NaN, and returns how many there were. */
  public int mask(float[] frame) {
    TreeMap<Float, Integer> own = new TreeMap<>();
    count(frame, own);
    if (own.size() < 2 || (!highest.isEmpty() && own.lastKey() < highest.lastKey())) {
      return 0;
    }
    float top = own.lastKey();
    if (!isPile(!highest.isEmpty() && top == highest.lastKey() ? highest : own)) {
      return 0;
    }
    for (int i = 0; i < frame.length; i++) {
      frame[i] = frame[i] == top ? Float.NaN : frame[i];
    }
    return own.lastEntry().getValue();
  }
}
