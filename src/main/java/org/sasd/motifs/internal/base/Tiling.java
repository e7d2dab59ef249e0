package org.sasd.motifs.internal.base;

import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** Tiles of one size that cover a plane and overlap. Each pixel belongs to exactly one. */
public final class Tiling {
  public final int width;
  public final int height;
  private final int planeWidth;
  private final Division across;
  private final Division down;

  /** Tiles are about {@code side} across, and reach {@code margin} beyond the pixels they own. */
  public Tiling(int planeWidth, int planeHeight, int side, int margin) {
    this.planeWidth = planeWidth;
    across = new Division(planeWidth, planeHeight == 1 ? side * side : side, margin);
    down = new Division(planeHeight, side, margin);
    width = across.size;
    height = down.size;
  }

  public int count() {
    return across.count * down.count;
  }

  public int left(int tile) {
    return across.start(tile % across.count);
  }

  public int top(int tile) {
    return down.start(tile / across.count);
  }

  /** The tile that owns a place, which may lie beyond the plane's edge. */
  public int owner(double x, double y) {
    return down.owner(y) * across.count + across.owner(x);
  }

  /** Copies one tile of each channel to {@code out}, from {@code start} on. */
  public void cut(float[][] channels, int tile, float[] out, int start) {
    for (int c = 0; c < channels.length; c++) {
      for (int y = 0; y < height; y++) {
        int from = (top(tile) + y) * planeWidth + left(tile);
        System.arraycopy(channels[c], from, out, start + (c * height + y) * width, width);
      }
    }
  }

  public Img<FloatType> image(float[] tiles, int channels) {
    return ArrayImgs.floats(
        tiles, width, height, channels, tiles.length / (width * height * channels));
  }

  private static final class Division {
    final int length;
    final int count;
    final int size;

    Division(int length, int side, int margin) {
      this.length = length;
      int own = Math.max(side, 4 * margin) - 2 * margin;
      count = length <= own + 2 * margin ? 1 : (length + own - 1) / own;
      size = Math.min(length, (length + count - 1) / count + 2 * margin);
    }

    int start(int index) {
      int middle = (int) ((2L * index + 1) * length / (2L * count));
      return Math.max(0, Math.min(length - size, middle - size / 2));
    }

    int owner(double place) {
      return (int) Math.max(0, Math.min(count - 1, place * count / length));
    }
  }
}
