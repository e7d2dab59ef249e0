package org.sasd.motifs.internal.base;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sasd.convolution.RealFourier;

/**
 * Continues a plane into its holes and beyond its edges. A filter that takes out streaks would
 * otherwise see an object wherever one ends.
 */
public final class Inpainting {
  public static final int MARGIN = 12;

  /** What each step into a hole keeps of the values before it. */
  private static final float FADE = 0.9f;

  private final int width;
  private final int height;

  /** By pixel, the steps from the nearest known one. */
  private final int[] depths;

  /** The pixels of the holes' rims, the shallowest first. */
  private final int[] holes;

  /** Holes are where {@code weights} is 0. */
  public Inpainting(float[] weights, int width) {
    this.width = width;
    height = weights.length / width;
    depths = new int[weights.length];
    Arrays.setAll(depths, i -> weights[i] > 0 ? 0 : Integer.MAX_VALUE);
    int[] open = IntStream.range(0, depths.length).filter(i -> depths[i] > 0).toArray();
    IntStream.Builder order = IntStream.builder();
    for (int depth = 1; depth <= MARGIN; depth++) {
      for (int at : open) {
        if (depths[at] > depth && !Float.isNaN(meanOfShallower(weights, at, depth))) {
          depths[at] = depth;
          order.add(at);
        }
      }
    }
    holes = order.build().toArray();
  }

  public RealFourier newFourier() {
    return new RealFourier(width + 2 * MARGIN, height + 2 * MARGIN);
  }

  /** Fills a plane's holes, and mirrors it into a larger one that wraps round. */
  public void extend(float[] plane, float[] larger, int largerWidth) {
    for (int at : holes) {
      plane[at] = FADE * meanOfShallower(plane, at, depths[at]);
    }
    int largerHeight = larger.length / largerWidth;
    int[] columns =
        IntStream.range(0, largerWidth).map(x -> mirror(x, width, largerWidth)).toArray();
    for (int y = 0; y < largerHeight; y++) {
      int from = mirror(y, height, largerHeight) * width;
      System.arraycopy(plane, from, larger, y * largerWidth, width);
      for (int x = width; x < largerWidth; x++) {
        larger[y * largerWidth + x] = plane[from + columns[x]];
      }
    }
  }

  private static int mirror(int at, int length, int period) {
    int folded = Math.floorMod(at < (length + period) / 2 ? at : at - period, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }

  private float meanOfShallower(float[] plane, int at, int depth) {
    int column = at % width;
    int line = at / width;
    float sum = 0;
    int count = 0;
    for (int y = Math.max(0, line - 1); y <= Math.min(height - 1, line + 1); y++) {
      for (int x = Math.max(0, column - 1); x <= Math.min(width - 1, column + 1); x++) {
        if (depths[y * width + x] < depth) {
          sum += plane[y * width + x];
          count++;
        }
      }
    }
    return sum / count;
  }
}
