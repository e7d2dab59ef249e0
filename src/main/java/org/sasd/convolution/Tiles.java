package org.sasd.convolution;

/**
 * The tiles of overlap-save. Each has a block that wrapping does not spoil, and these blocks cover
 * a geometry's map. Their number is made even; a block that lies past a plane's end is empty.
 */
final class Tiles {
  /** Beyond this many values, the few planes of a transform no longer fit in the cache. */
  private static final int CACHED_AREA = 1 << 16;

  final int width;
  final int height;

  private final int blockWidth;
  private final int blockHeight;
  private final int across;
  private final int down;

  private Tiles(Geometry geometry, int width, int height) {
    this.width = width;
    this.height = height;
    blockWidth = width - geometry.motifWidth + 1;
    blockHeight = height - geometry.motifHeight + 1;
    across = (geometry.mapWidth + blockWidth - 1) / blockWidth;
    down = (geometry.mapHeight + blockHeight - 1) / blockHeight;
  }

  static Tiles cheapest(Geometry geometry) {
    int leastWidth = Fourier.powerOfTwo(geometry.motifWidth);
    int leastHeight = Fourier.powerOfTwo(geometry.motifHeight);
    long mostArea = Math.max(CACHED_AREA, 16L * leastWidth * leastHeight);
    Tiles best = new Tiles(geometry, leastWidth, leastHeight);
    for (int height = leastHeight; (long) leastWidth * height <= mostArea; height *= 2) {
      for (int width = leastWidth; (long) width * height <= mostArea; width *= 2) {
        Tiles tiles = new Tiles(geometry, width, height);
        best = tiles.cost(3, 1) < best.cost(3, 1) ? tiles : best;
      }
    }
    return best;
  }

  /** The time for so many transforms of each pair and so many besides, in units of about 0.3 ns. */
  double cost(int perPair, int besides) {
    double area = (double) width * height;
    // Starting a loop costs as much as some 20 values in it, and a trace is folded into a square.
    double loops = height > 1 ? 10.0 / width + 10.0 / height : 20 / Math.sqrt(width);
    double perValue = 0.8 * Math.log(area + 1) * (1 + loops) + 5;
    return ((double) pairs() * perPair + besides)
        * area
        * perValue
        * (area > CACHED_AREA ? 1.5 : 1);
  }

  int pairs() {
    return (int) (((long) across * down + 1) / 2);
  }

  /** The first column of a tile's block. */
  int left(int tile) {
    return tile % across * blockWidth;
  }

  int top(int tile) {
    return tile / across * blockHeight;
  }

  /** Copies a tile's block from a plane to {@code values}, where it begins at {@code start}. */
  void read(int tile, float[] plane, int planeWidth, float[] values, int start) {
    int columns = Math.min(blockWidth, planeWidth - left(tile));
    int rows = Math.min(blockHeight, plane.length / planeWidth - top(tile));
    for (int j = 0; j < rows && columns > 0; j++) {
      System.arraycopy(
          plane, (top(tile) + j) * planeWidth + left(tile), values, start + j * width, columns);
    }
  }

  /** The reverse of {@link #read}. */
  void write(int tile, float[] values, int start, float[] plane, int planeWidth) {
    int columns = Math.min(blockWidth, planeWidth - left(tile));
    int rows = Math.min(blockHeight, plane.length / planeWidth - top(tile));
    for (int j = 0; j < rows && columns > 0; j++) {
      System.arraycopy(
          values, start + j * width, plane, (top(tile) + j) * planeWidth + left(tile), columns);
    }
  }
}
