package org.sasd.rendering;

import org.sasd.Internal;

/**
 * The localisations of a {@link Section}, seen from the side. The line runs from left to right, and
 * z grows downwards, as in ImageJ's Reslice.
 */
public final class SideView {
  private static final double MOST_PIXELS = 1 << 25;

  private final Canvas canvas;
  private final double top;
  private final int count;

  /**
   * @param pixel the side of the square pixels
   * @param blur whether each point is as wide as its uncertainties, or fills one pixel
   */
  public SideView(Points points, Section section, double pixel, boolean blur) {
    this(points, points, section, pixel, blur);
  }

  /**
   * Of some points, over the depths of all, so that views can be laid side by side.
   *
   * @hidden
   */
  @Internal
  public SideView(Points points, Points all, Section section, double pixel, boolean blur) {
    DepthRange range = DepthRange.whole(all);
    top = pixel * Math.floor(range.low() / pixel);
    double columns = Math.ceil(section.length() / pixel);
    double rows = Math.ceil((range.high() - top) / pixel);
    if (columns * rows > MOST_PIXELS) {
      throw new IllegalArgumentException(
          "The side view would be too large; take a shorter line or a lower magnification.");
    }
    canvas = new Canvas((int) columns, (int) rows, pixel, pixel);
    int drawn = 0;
    for (int i = 0; i < points.size(); i++) {
      double along = section.along(points.x(i), points.y(i));
      double down = points.z(i) - top;
      if (canvas.covers(along, down)) {
        drawn++;
        canvas.blur(along, down, blur ? points.uncertainty(i) : 0, blur ? points.blurInZ(i) : 0, 1);
      }
    }
    count = drawn;
  }

  public Canvas canvas() {
    return canvas;
  }

  /** The z of the upper edge. */
  public double top() {
    return top;
  }

  /** How many localisations it shows. */
  public int count() {
    return count;
  }
}
