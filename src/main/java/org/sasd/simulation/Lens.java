package org.sasd.simulation;

import net.imglib2.img.array.ArrayImgs;
import org.sasd.solver.Motifs;

/** Draws molecules on a camera's pixels. Any thread may use it. */
interface Lens {
  /** Adds a molecule's light to a square plane; x and y are in pixels, z in nanometres. */
  void add(double x, double y, double z, double photons, float[] plane, int size);

  /** One photon in focus, in the middle of a square. */
  default float[] spot(int side) {
    float[] pixels = new float[side * side];
    add(side / 2.0, side / 2.0, 0, 1, pixels, side);
    return pixels;
  }

  default Motifs motif(double fwhm) {
    int side = 2 * coreRadius(fwhm) + 1;
    return Motifs.of(ArrayImgs.floats(spot(side), side, side), 1);
  }

  /** The pixels on each side of a spot in focus that hold its core and first rings. */
  static int coreRadius(double fwhm) {
    return (int) Math.ceil(3 * fwhm);
  }
}
