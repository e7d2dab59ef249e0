package org.sasd.localization;

/** What turns a PSF's planes into nanometres. Immutable. */
final class DepthScale {
  /** For a flat sample. */
  static final DepthScale NONE = new DepthScale(0, 0, false, false);

  /** Negative if z runs against the planes. */
  final double planeNanometres;

  /**
   * The {@link LocalizerSettings#medium} times the pixel size, to which a learned scale is
   * proportional.
   */
  final double basis;

  /** Whether it was measured, by moving beads through the focus. */
  final boolean fromBeads;

  /** Whether it rests on a usual wavelength or refractive index, as the true one was not given. */
  final boolean assumed;

  DepthScale(double planeNanometres, double basis, boolean fromBeads, boolean assumed) {
    this.planeNanometres = planeNanometres;
    this.basis = basis;
    this.fromBeads = fromBeads;
    this.assumed = assumed;
  }

  static DepthScale learned(double planePixels, LocalizerSettings settings) {
    return new DepthScale(
        planePixels * settings.pixelSize,
        settings.medium() * settings.pixelSize,
        false,
        Double.isNaN(settings.wavelength + settings.index));
  }

  /** A learned scale for the wavelength and the index of these settings, if they give either. */
  DepthScale under(LocalizerSettings settings) {
    return basis == 0 || (Double.isNaN(settings.wavelength) && Double.isNaN(settings.index))
        ? this
        : learned(planeNanometres / basis * settings.medium(), settings);
  }
}
