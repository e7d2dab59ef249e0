package org.sasd.rendering;

import java.util.Arrays;
import org.sasd.convolution.Fourier;
import org.sasd.convolution.Spectrum;

/**
 * A histogram whose edges wrap round, and its spectrum. Folding a field of any size onto it adds
 * unrelated structure, as noise would, but keeps every correlation at a fixed cost.
 */
final class WrappedHistogram {
  final Fourier fourier;
  private final int side;
  private final double pixel;
  private final float[] plane;

  WrappedHistogram(int side, double pixel) {
    this.side = side;
    this.pixel = pixel;
    fourier = Fourier.exact(side, side);
    plane = fourier.newPlane();
  }

  void add(double x, double y) {
    int column = (int) ((long) Math.floor(x / pixel) & (side - 1));
    int row = (int) ((long) Math.floor(y / pixel) & (side - 1));
    plane[row * side + column]++;
  }

  /** The spectrum of what was added; the histogram is then empty again. */
  Spectrum takeSpectrum() {
    Spectrum spectrum = fourier.newSpectrum();
    fourier.forward(plane, side, spectrum);
    Arrays.fill(plane, 0);
    return spectrum;
  }
}
