package org.sasd.motifs.internal.base;

import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.sasd.numerics.Partition;

/** Tiles of one size that cover a plane and overlap. Each pixel belongs to exactly one. */
public final class Tiling {
  public final int width;
  public final int height;
  private final int planeWidth;
  private final Partition across;
  private final Partition down;

  /** Tiles are about {@code side} across, and reach {@code margin} beyond the pixels they own. */
  public Tiling(int planeWidth, int planeHeight, int side, int margin) {
    this.planeWidth = planeWidth;
    across = partition(planeWidth, planeHeight == 1 ? side * side : side, margin);
    down = partition(planeHeight, side, margin);
    width = Math.min(planeWidth, across.size() + 2 * margin);
    height = Math.min(planeHeight, down.size() + 2 * margin);
  }

  private static Partition partition(int length, int side, int margin) {
    int whole = Math.max(side, 4 * margin);
    return new Partition(length, length <= whole ? whole : whole - 2 * margin);
  }

  public int count() {
    return across.count * down.count;
  }

  public int left(int tile) {
    return start(across, tile % across.count, width);
  }

  public int top(int tile) {
    return start(down, tile / across.count, height);
  }

  private static int start(Partition axis, int part, int size) {
    return Math.max(0, Math.min(axis.length - size, axis.middle(part) - size / 2));
  }

  /** The tile that owns a place, which may lie beyond the plane's edge. */
  public int owner(double x, double y) {
    return down.partAt(y) * across.count + across.partAt(x);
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
}
