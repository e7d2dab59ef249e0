package org.sasd.localization;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.camera.PixelMaps;
import org.sasd.localization.internal.psf.SpotSize;

/** What the user knows beforehand. Immutable: each method returns a changed copy. */
public final class LocalizerSettings implements Cloneable {
  /** Learn everything from the movie, and localise below the pixel. */
  public static final LocalizerSettings DEFAULTS = new LocalizerSettings();

  /** Of far-red dyes, in nanometres. */
  private static final double USUAL_WAVELENGTH = 680;

  /** Of water. */
  private static final double USUAL_INDEX = 1.33;

  double gain = Double.NaN;
  double offset = Double.NaN;
  double excessNoise = Double.NaN;
  double fwhm;
  boolean pixelGrid;
  boolean linking = true;
  double pixelSize = 100;
  double wavelength = Double.NaN;
  double index = Double.NaN;
  Depth depth = Depth.AUTO;
  double depthFactor = 1;
  @Nullable PixelMaps maps;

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

  /** Whether consecutive frames help each other, and their rows are joined into blinks. */
  public LocalizerSettings withLinking(boolean linking) {
    LocalizerSettings copy = copy();
    copy.linking = linking;
    return copy;
  }

  /**
   * What sets the scale of z when there are no beads.
   *
   * @param pixelSize in the sample, in nanometres
   * @param wavelength of the emitted light, in nanometres; NaN takes 680
   * @param index the sample's refractive index; NaN takes 1.33
   */
  public LocalizerSettings withOptics(double pixelSize, double wavelength, double index) {
    if (!(pixelSize > 0) || wavelength <= 0 || index < 1) {
      throw new IllegalArgumentException(
          "The pixel size and the wavelength must be above 0, and the refractive index 1 or more.");
    }
    LocalizerSettings copy = copy();
    copy.pixelSize = pixelSize;
    copy.wavelength = wavelength;
    copy.index = index;
    return copy;
  }

  /**
   * When rows get a z.
   *
   * @param factor multiplies z, as for an index mismatch; a negative one turns it over
   */
  public LocalizerSettings withDepth(Depth depth, double factor) {
    if (factor == 0 || !Double.isFinite(factor)) {
      throw new IllegalArgumentException("The factor on z must be a number other than 0.");
    }
    LocalizerSettings copy = copy();
    copy.depth = depth;
    copy.depthFactor = factor;
    return copy;
  }

  /**
   * A camera's measured maps, in place of those that a movie reveals.
   *
   * @param planes of the movie's size: each pixel's offset in counts, its variance in the dark, and
   *     perhaps its gain
   */
  public LocalizerSettings withCameraMaps(RandomAccessibleInterval<? extends RealType<?>> planes) {
    LocalizerSettings copy = copy();
    copy.maps = new PixelMaps(planes);
    return copy;
  }

  /** The refractive index over the wavelength, in cycles a pixel. */
  double medium() {
    return pixelSize
        * (Double.isNaN(index) ? USUAL_INDEX : index)
        / (Double.isNaN(wavelength) ? USUAL_WAVELENGTH : wavelength);
  }

  /** The user's gain, or else that of the measured maps, or else NaN. */
  double knownGain() {
    return Double.isNaN(gain) && maps != null ? maps.gain : gain;
  }

  Camera applyTo(Camera camera) {
    return camera.overridden(
        knownGain(), Double.isNaN(offset) && maps != null ? maps.offset : offset, excessNoise);
  }

  private LocalizerSettings copy() {
    try {
      return (LocalizerSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
