package org.sasd.motifs;

import org.sasd.convolution.Fourier;
import org.sasd.convolution.Spectrum;
import org.sasd.solver.Motifs;

/**
 * The Fourier transform of a defect's signature: its quasiparticle-interference picture. Immutable.
 *
 * <p>Pixel (u, v) is the frequency ((u, v) − size / 2) / size, in cycles per pixel. The phase
 * counts from the centre of the motif's energy, below the pixel, so a symmetric defect's transform
 * is real.
 */
public final class Interference {
  private final float[] real;
  private final float[] magnitude;

  /** The side of the picture for these motifs. It is larger than they are, to be smooth. */
  public static int size(Motifs motifs) {
    return Math.max(128, 4 * Math.max(motifs.width(), motifs.height()));
  }

  public Interference(Motifs motifs, int motif, int channel) {
    int size = size(motifs);
    double[] centre = motifs.centre(motif);
    real = new float[size * size];
    magnitude = new float[size * size];
    Fourier fourier = Fourier.exact(size, size);
    Spectrum spectrum = fourier.newSpectrum();
    fourier.forward(motifs.get(motif, channel), motifs.width(), spectrum);
    double x = (motifs.width() >> 1) + centre[0];
    double y = (motifs.height() >> 1) + centre[1];
    for (int at = 0; at < real.length; at++) {
      int u = at % size - size / 2;
      int v = at / size - size / 2;
      double angle = 2 * Math.PI * (u * x + v * y) / size;
      real[at] =
          (float)
              (spectrum.real(u, v) * Math.cos(angle) - spectrum.imaginary(u, v) * Math.sin(angle));
      magnitude[at] = (float) Math.sqrt(spectrum.power(u, v));
    }
  }

  /** The real part, in row order. */
  public float[] real() {
    return real.clone();
  }

  /** The magnitude, in row order. */
  public float[] magnitude() {
    return magnitude.clone();
  }
}
