package org.sasd.rendering;

import java.util.function.IntPredicate;
import org.sasd.Internal;

/**
 * Localisations as a stack of slices along z, each drawn when it is asked for. Immutable.
 *
 * <p>Slices are centred on multiples of their step. Each localisation adds 1 over all slices.
 */
public final class DepthStack {
  private static final int MOST_SLICES = 2000;

  private final Points points;
  private final Canvas field;
  private final double step;
  private final boolean blur;
  private final double first;
  private final int slices;

  /**
   * @param field gives the size and the pixels of a slice, and is not changed
   * @param blur whether each point is as wide as its uncertainties, or fills one voxel
   */
  public DepthStack(Points points, Canvas field, double step, boolean blur) {
    this.points = points;
    this.field = field;
    this.step = step;
    this.blur = blur;
    DepthRange range = DepthRange.whole(points);
    first = Math.floor(range.low() / step + 0.5);
    double count = Math.floor(range.high() / step + 0.5) - first + 1;
    if (!(step > 0 && count <= MOST_SLICES)) {
      throw new IllegalArgumentException(
          "The z-stack would have more than " + MOST_SLICES + " slices; take a larger step.");
    }
    slices = (int) count;
  }

  public int slices() {
    return slices;
  }

  /** The z of a slice's middle; slices count from 0, towards greater z. */
  public double depth(int slice) {
    return (first + slice) * step;
  }

  /** A slice's pixels, in row order. */
  public float[] slice(int slice) {
    return drawn(slice, i -> true);
  }

  /**
   * A slice of one colour.
   *
   * @hidden
   */
  @Internal
  public float[] slice(int slice, int channel) {
    return drawn(slice, i -> points.channel(i) == channel);
  }

  private float[] drawn(int slice, IntPredicate wanted) {
    Canvas canvas = field.blank();
    double from = (first + slice - 0.5) * step;
    double to = (first + slice + 0.5) * step;
    for (int i = 0; i < points.size(); i++) {
      double share = Canvas.shareBetween(from, to, points.z(i), blur ? points.blurInZ(i) : 0);
      if (share > 0 && wanted.test(i)) {
        double deviation = blur ? points.uncertainty(i) : 0;
        canvas.blur(points.x(i), points.y(i), deviation, deviation, share);
      }
    }
    return canvas.pixels();
  }
}
