package org.sasd.simulation;

/** An objective's aperture and the phase of the light across it. Aberrations are RMS radians. */
final class SimulatedPupil {
  static final double PIXEL_NM = 100;

  /** The Airy pattern's FWHM, times the radius of the pupil in cycles. */
  private static final double AIRY_WIDTH = 0.5145;

  private static final double WAVELENGTH_NM = 680;
  private static final double INDEX = 1.33;
  private static final double LARGEST_APERTURE = 1.3;

  final double fwhm;

  private final double aberration;
  private final double astigmatism;
  private final double angle;
  private final double spherical;
  private final double aperture;
  private final double wavelength;

  SimulatedPupil(
      double fwhm, double aberration, double astigmatism, double degrees, double spherical) {
    this.fwhm = fwhm;
    this.aberration = aberration;
    this.astigmatism = astigmatism;
    this.spherical = spherical;
    angle = Math.toRadians(degrees);
    // Water allows no larger aperture, so a still narrower spot takes bluer light.
    aperture = Math.min(LARGEST_APERTURE, cutOff(1, 1) * WAVELENGTH_NM / PIXEL_NM);
    wavelength = aperture * PIXEL_NM / cutOff(1, 1);
  }

  /** The pupil's radius, in cycles over so many samples with {@code steps} of them to a pixel. */
  double cutOff(int samples, int steps) {
    // The pixel itself widens the spot a little.
    return samples * AIRY_WIDTH / (steps * Math.sqrt(fwhm * fwhm - 0.35));
  }

  /** The phase at (x, y) in the unit disc, for a molecule in focus. */
  double phase(double x, double y) {
    double squared = x * x + y * y;
    return aberration * (Math.sqrt(8) * (3 * squared - 2) * x + Math.sqrt(6) * 2 * x * y)
        + astigmatism * Math.sqrt(6) * squared * Math.cos(2 * (Math.atan2(y, x) - angle))
        + spherical * Math.sqrt(5) * (6 * squared * squared - 6 * squared + 1);
  }

  /** What each nanometre of depth adds to that phase. */
  double defocus(double x, double y) {
    double sine = aperture * Math.min(1, Math.hypot(x, y)) / INDEX;
    return 2 * Math.PI * INDEX / wavelength * Math.sqrt(1 - sine * sine);
  }

  /** How many pixels from its molecule the outermost ray lands, from a depth in nanometres. */
  double blurRadius(double z) {
    return z / PIXEL_NM * Math.tan(Math.asin(aperture / INDEX));
  }
}
