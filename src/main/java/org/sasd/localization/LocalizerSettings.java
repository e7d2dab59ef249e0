package org.sasd.localization;

/** What the user knows beforehand. Immutable: each method returns a changed copy. */
public final class LocalizerSettings {
  /** Learn everything from the movie, and localise below the pixel. */
  public static final LocalizerSettings DEFAULTS = new LocalizerSettings();

  double gain = Double.NaN;
  double offset = Double.NaN;
  double excessNoise = Double.NaN;
  double fwhm;
  boolean pixelGrid;

  private LocalizerSettings() {}

  /**
   * The camera's values; NaN for each that is to be estimated.
   *
   * @param gain counts per photon
   * @param offset counts in the dark
   * @param excessNoise the factor on the photons' variance: 1, or 2 for an EMCCD
   */
  public LocalizerSettings withCamera(double gain, double offset, double excessNoise) {
    if (gain <= 0 || excessNoise < 1) {
      throw new IllegalArgumentException(
          "The gain must be above 0, and the excess noise 1 or more.");
    }
    LocalizerSettings copy = copy();
    copy.gain = gain;
    copy.offset = offset;
    copy.excessNoise = excessNoise;
    return copy;
  }

  /** The spots' rough full width at half maximum, in pixels, to start from; 0 finds it. */
  public LocalizerSettings withFwhm(double fwhm) {
    if (fwhm != 0 && !(fwhm >= 1 && fwhm <= 1.5 * SpotSize.LARGEST)) {
      throw new IllegalArgumentException("The spot width must be from 1 to 21 pixels.");
    }
    LocalizerSettings copy = copy();
    copy.fwhm = fwhm;
    return copy;
  }

  /** Whether to keep to the paper's pipeline, with PSF and activations on the camera's grid. */
  public LocalizerSettings withPixelGrid(boolean pixelGrid) {
    LocalizerSettings copy = copy();
    copy.pixelGrid = pixelGrid;
    return copy;
  }

  Camera applyTo(Camera camera) {
    return camera.overridden(gain, offset, excessNoise);
  }

  private LocalizerSettings copy() {
    LocalizerSettings copy = new LocalizerSettings();
    copy.gain = gain;
    copy.offset = offset;
    copy.excessNoise = excessNoise;
    copy.fwhm = fwhm;
    copy.pixelGrid = pixelGrid;
    return copy;
  }
}
