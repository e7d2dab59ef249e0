package org.sasd.motifs;

import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** Tiles of one size that cover a plane and overlap. Each pixel belongs to exactly one. */
final class Tiling {
  final int width;
  final int height;
  private final int planeWidth;
  private final Axis across;
  private final Axis down;

  /** Tiles are about {@code side} across, and reach {@code margin} beyond the pixels they own. */
  Tiling(int planeWidth, int planeHeight, int side, int margin) {
    this.planeWidth = planeWidth;
    across = new Axis(planeWidth, planeHeight == 1 ? side * side : side, margin);
    down = new Axis(planeHeight, side, margin);
    width = across.size;
    height = down.size;
  }

  int count() {
    return across.count * down.count;
  }

  int left(int tile) {
    return across.start(tile % across.count);
  }

  int top(int tile) {
    return down.start(tile / across.count);
  }

  /** The tile that owns a place, which may lie beyond the plane's edge. */
  int owner(double x, double y) {
    return down.owner(y) * across.count + across.owner(x);
  }

  /** Copies one tile of each channel to {@code out}, from {@code start} on. */
  void cut(float[][] channels, int tile, float[] out, int start) {
    for (int c = 0; c < channels.length; c++) {
      for (int y = 0; y < height; y++) {
        int from = (top(tile) + y) * planeWidth + left(tile);
        System.arraycopy(channels[c], from, out, start + (c * height + y) * width, width);
      }
    }
  }

  Img<FloatType> image(float[] tiles, int channels) {
    return ArrayImgs.floats(
        tiles, width, height, channels, tiles.length / (width * height * channels));
  }

  private static final class Axis {
    final int length;
    final int count;
    final int size;

    Axis(int length, int side, int margin) {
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
