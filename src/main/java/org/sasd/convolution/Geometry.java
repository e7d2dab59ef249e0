package org.sasd.convolution;

/**
 * The size of an image and of its motifs, and so the places where a motif can sit.
 *
 * <p>A motif at site (x, y) has its origin, (motifWidth / 2, motifHeight / 2), on that pixel. The
 * sites form the <em>map</em>. With an open boundary the map extends past the image, to every site
 * from which a motif still touches it.
 */
public final class Geometry {
  public final int width;
  public final int height;
  public final int motifWidth;
  public final int motifHeight;
  public final Boundary boundary;

  /** The first column of the map, in image coordinates. */
  public final int mapLeft;

  /** The first row of the map, in image coordinates. */
  public final int mapTop;

  public final int mapWidth;
  public final int mapHeight;

  public Geometry(int width, int height, int motifWidth, int motifHeight, Boundary boundary) {
    boolean open = boundary == Boundary.OPEN;
    if (!open && (motifWidth > width || motifHeight > height)) {
      throw new IllegalArgumentException("A cyclic image must be at least as large as its motifs.");
    }
    this.width = width;
    this.height = height;
    this.motifWidth = motifWidth;
    this.motifHeight = motifHeight;
    this.boundary = boundary;
    mapLeft = open ? motifWidth / 2 - motifWidth + 1 : 0;
    mapTop = open ? motifHeight / 2 - motifHeight + 1 : 0;
    mapWidth = open ? width + motifWidth - 1 : width;
    mapHeight = open ? height + motifHeight - 1 : height;
  }

  /** Whether (x, y) is on the map. */
  public boolean hasSite(int x, int y) {
    return x >= mapLeft && x < mapLeft + mapWidth && y >= mapTop && y < mapTop + mapHeight;
  }

  /** The index of site (x, y) in a plane of the map's size. */
  public int mapIndex(int x, int y) {
    return (y - mapTop) * mapWidth + x - mapLeft;
  }

  Grid imageGrid() {
    return new Grid(0, 0, width, height, boundary);
  }

  Grid mapGrid() {
    return new Grid(mapLeft, mapTop, mapWidth, mapHeight, boundary);
  }
}
