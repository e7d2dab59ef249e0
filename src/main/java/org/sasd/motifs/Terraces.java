package org.sasd.motifs;

import java.util.Arrays;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * The terraces of a stepped surface, found by a median filter, which keeps edges and drops defects.
 */
final class Terraces {
  /** The median takes this many samples on each side of a pixel, along each axis. */
  private static final int SAMPLES = 4;

  private final float[] heights;
  private final boolean[] edges;
  private final boolean stepped;

  /** {@code defectSize} is the width of what must not count as a terrace. */
  Terraces(float[] plane, int width, int defectSize, Progress progress) {
    int stride = Math.max(1, (defectSize + SAMPLES - 1) / SAMPLES);
    heights = median(median(plane, width, stride, progress), width, 1, progress);
    edges = new boolean[plane.length];
    double roughness = Robust.deviation(Robust.sample(Filters.minus(plane, heights), 20_000));
    int reach = Math.max(4, defectSize / 2);
    int height = plane.length / width;
    int count = 0;
    for (int at = 0; at < plane.length; at++) {
      int x = at % width;
      int y = at / width;
      double across =
          heights[at + Math.min(reach, width - 1 - x)] - heights[at - Math.min(reach, x)];
      double down =
          heights[at + width * Math.min(reach, height - 1 - y)]
              - heights[at - width * Math.min(reach, y)];
      edges[at] = across * across + down * down > 16 * roughness * roughness;
      count += edges[at] ? 1 : 0;
    }
    stepped = count > 2 * reach * defectSize && count < plane.length / 3;
  }

  /** Whether there is any step; if not, the rest means little. */
  boolean isStepped() {
    return stepped;
  }

  /** The surface without its defects; NaN where nothing is known. */
  float[] heights() {
    return heights.clone();
  }

  /** Whether a pixel lies on a step, where the heights are unsure. */
  boolean isEdge(int index) {
    return edges[index];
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
        if (j >= 0 && j < length && !Float.isNaN(in[start + j * step])) {
          window[count++] = in[start + j * step];
        }
      }
      Arrays.sort(window, 0, count);
      out[start + i * step] = count == 0 ? Float.NaN : window[count / 2];
    }
  }
}
