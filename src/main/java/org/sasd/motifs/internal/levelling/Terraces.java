package org.sasd.motifs.internal.levelling;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * The terraces of a stepped surface, found by a median filter, which keeps edges and drops objects.
 * It spans a quarter of the scan, so that even a large molecule is no terrace.
 */
public final class Terraces {
  /** The median takes this many samples on each side of a pixel, along each axis. */
  private static final int SAMPLES = 4;

  /** Steps show in a scan that is binned to this side. */
  private static final int COARSE_SIDE = 256;

  private static final String STAGE = "Looking for terraces";

  private final int width;
  private final int height;
  private final float[] heights;
  private final BitSet edges = new BitSet();
  private final boolean stepped;

  public Terraces(float[] plane, int width, Progress progress) {
    this.width = width;
    height = plane.length / width;
    int side = Math.min(width, height);
    int stride = Math.max(1, side / (8 * SAMPLES));
    float[] rough = median(plane, width, stride, progress);
    progress.report(0.4, STAGE);
    heights = median(rough, width, Math.max(1, stride / 8), progress);
    progress.report(0.8, STAGE);
    double roughness = Robust.deviation(Robust.sample(Filters.minus(plane, heights), 20_000));
    int reach = Math.max(4, side / 64);
    for (int at = 0; at < plane.length; at++) {
      double rise = rise(at, reach);
      // A slope rises three times as much over three times the distance.
      edges.set(at, rise > 4 * roughness && rise > 0.6 * rise(at, 3 * reach));
    }
    stepped = longestEdge() > 0.7 * side && edges.cardinality() < plane.length / 3;
  }

  /** Whether a plane has any step; quick for a large one. */
  public static boolean areIn(float[] plane, int width, Progress progress) {
    MaskedImage coarse =
        new MaskedImage(width, plane)
            .binned(Math.max(1, Math.min(width, plane.length / width) / COARSE_SIDE));
    return new Terraces(coarse.planes[0], coarse.width, progress).stepped;
  }

  /**
   * The greatest extent of a connected edge. A molecule's outline closes on itself, and is short.
   */
  private int longestEdge() {
    BitSet open = (BitSet) edges.clone();
    int longest = 0;
    for (int seed = open.nextSetBit(0); seed >= 0; seed = open.nextSetBit(seed)) {
      IntSummaryStatistics columns = new IntSummaryStatistics();
      IntSummaryStatistics lines = new IntSummaryStatistics();
      Deque<Integer> front = new ArrayDeque<>(Collections.singleton(seed));
      while (!front.isEmpty()) {
        int at = front.pop();
        if (at >= 0 && open.get(at)) {
          open.clear(at);
          int x = at % width;
          columns.accept(x);
          lines.accept(at / width);
          Collections.addAll(
              front, at - width, at + width, x > 0 ? at - 1 : -1, x + 1 < width ? at + 1 : -1);
        }
      }
      longest =
          Math.max(
              longest,
              Math.max(columns.getMax() - columns.getMin(), lines.getMax() - lines.getMin()));
    }
    return longest;
  }

  private double rise(int at, int reach) {
    int x = at % width;
    int y = at / width;
    double across = heights[at + Math.min(reach, width - 1 - x)] - heights[at - Math.min(reach, x)];
    double down =
        heights[at + width * Math.min(reach, height - 1 - y)]
            - heights[at - width * Math.min(reach, y)];
    return Math.sqrt(across * across + down * down);
  }

  /** The surface without its defects; NaN where nothing is known. */
  public float[] heights() {
    return heights.clone();
  }

  /** Whether a pixel lies on a step, where the heights are unsure. */
  public boolean isEdge(int index) {
    return edges.get(index);
  }

  /** The median down each column of the medians along each row: nearly the square's, and quick. */
  private static float[] median(float[] plane, int width, int stride, Progress progress) {
    int height = plane.length / width;
    float[] rows = new float[plane.length];
    float[] out = new float[plane.length];
    Workers.forEach(height, y -> alongLine(plane, rows, y * width, 1, width, stride, progress));
    Workers.forEach(width, x -> alongLine(rows, out, x, width, height, stride, progress));
    return out;
  }

  private static void alongLine(
      float[] in, float[] out, int start, int step, int length, int stride, Progress progress) {
    progress.checkCancelled();
    float[] window = new float[2 * SAMPLES + 1];
    for (int i = 0; i < length; i++) {
      int count = 0;
      for (int j = i - SAMPLES * stride; j <= i + SAMPLES * stride; j += stride) {
        // The last pixel stands for those beyond it, so that a narrow terrace at the edge stays.
        float value = in[start + Math.max(0, Math.min(length - 1, j)) * step];
        if (!Float.isNaN(value)) {
          window[count++] = value;
        }
      }
      Arrays.sort(window, 0, count);
      out[start + i * step] = count == 0 ? Float.NaN : window[count / 2];
    }
  }
}
