package org.sasd.localization;

import java.util.List;
import java.util.function.Consumer;

/** What turns counts into photons, and how noisy they are. Immutable. */
public final class Camera {
  private final double gain;
  private final double offset;
  private final double excessNoise;
  private final NoiseCurve noise;

  Camera(double gain, double offset, double excessNoise, NoiseCurve noise) {
    this.gain = gain;
    this.offset = offset;
    this.excessNoise = excessNoise;
    this.noise = noise;
  }

  /** Counts per photon. */
  public double gain() {
    return gain;
  }

  /** The counts in the dark. */
  public double offset() {
    return offset;
  }

  /** The factor on the photons' variance: 1, or 2 with electron multiplication. */
  public double excessNoise() {
    return excessNoise;
  }

  NoiseCurve noise() {
    return noise;
  }

  /**
   * The camera behind a noise curve.
   *
   * @param darkResiduals planes of noise alone: NaN wherever a spot is
   * @param assumptions is told what could not be measured, a sentence each
   */
  static Camera estimate(
      NoiseCurve noise, List<float[]> darkResiduals, int width, Consumer<String> assumptions) {
    if (noise.slope == 0) {
      assumptions.accept(
          "The noise does not grow with the signal, so photons cannot be told from counts: a gain"
              + " of 1 and an offset of 0 were assumed.");
      return new Camera(1, 0, 1, noise);
    }
    double excess = excessNoise(noise.slope, darkResiduals, width);
    if (Double.isNaN(excess)) {
      assumptions.accept(
          "The excess noise could not be measured, and none was assumed; with an EMCCD, set it to 2"
              + " or the photon counts are halved.");
      excess = 1;
    }
    // Read noise cannot be told from background photons, so it lowers this estimate.
    double offset = noise.level - noise.variance / noise.slope;
    return new Camera(
        noise.slope / excess, noise.level > 0 ? Math.max(0, offset) : offset, excess, noise);
  }

  /**
   * Tells the two kinds of camera apart by the noise's third moment over its variance: that equals
   * the curve's slope for shot noise, and 1.5 times the slope after electron multiplication.
   */
  private static double excessNoise(double slope, List<float[]> residuals, int width) {
    double squares = 0;
    double cubes = 0;
    double count = 0;
    for (float[] r : residuals) {
      for (int i = width + 1; i < r.length - width - 1; i++) {
        double detail = r[i] - (r[i - 1] + r[i + 1] + r[i - width] + r[i + width]) / 4.0;
        if (!Double.isNaN(detail)) {
          squares += detail * detail;
          cubes += detail * detail * detail;
          count++;
        }
      }
    }
    // The filter multiplies the variance by 5/4 and the third moment by 15/16.
    double unit = 0.75 * slope;
    double ratio = cubes / squares / unit;
    double error = Math.sqrt(8 * squares) / count / unit;
    if (!(Math.abs(ratio - 1.25) > 2 * error && ratio < 2)) {
      return Double.NaN;
    }
    return ratio > 1.25 ? 2 : 1;
  }

  /** With the values that the user gave; NaN keeps this camera's. */
  Camera overridden(double newGain, double newOffset, double newExcess) {
    double excess = Double.isNaN(newExcess) ? excessNoise : newExcess;
    double usedOffset = Double.isNaN(newOffset) ? offset : newOffset;
    if (Double.isNaN(newGain)) {
      return new Camera(
          noise.slope > 0 ? gain * excessNoise / excess : gain, usedOffset, excess, noise);
    }
    if (Double.isNaN(newExcess) && noise.slope > 0) {
      // The measured slope is gain times excess noise, whichever the gain is.
      return new Camera(newGain, usedOffset, Math.max(1, noise.slope / newGain), noise);
    }
    return new Camera(
        newGain, usedOffset, excess, new NoiseCurve(noise.level, noise.variance, newGain * excess));
  }
}
