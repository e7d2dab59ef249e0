package org.sasd.localization;

import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.sasd.localization.internal.psf.PsfPlane;

/**
 * A continuous, free-form point spread function: the share of an emitter's light that falls on a
 * pixel, by that pixel's offset from it. Immutable.
 *
 * <p>It integrates to 1. Its centre is the centroid of the part that rises above half its maximum.
 */
public final class Psf {
  private final PsfPlane plane;

  Psf(PsfPlane plane) {
    this.plane = plane;
  }

  /** The value at a pixel whose centre lies (dx, dy) from the emitter. */
  public double value(double dx, double dy) {
    return plane.value(dx, dy);
  }

  /** Adds an emitter at (x, y) with so much light to a plane in row order. */
  public void addTo(float[] pixels, int width, double x, double y, double light) {
    plane.addTo(pixels, width, x, y, light);
  }

  /** The full width at half maximum: the diameter of a disc with the area above that level. */
  public double fwhm() {
    return plane.fwhm();
  }

  /** The full width at half maximum along x, from the second moments of the area above it. */
  public double fwhmX() {
    return plane.fwhmX();
  }

  /** The same along y. */
  public double fwhmY() {
    return plane.fwhmY();
  }

  /** The side of {@link #image}. */
  public int size() {
    return plane.size();
  }

  /** What the camera sees of an emitter in the middle of the middle pixel; it sums to about 1. */
  public Img<FloatType> image() {
    return ArrayImgs.floats(plane.pixels(), size(), size());
  }
}
