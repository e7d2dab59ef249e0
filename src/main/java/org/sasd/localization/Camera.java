package org.sasd.localization;

import java.util.function.Consumer;
import org.sasd.Internal;
import org.sasd.localization.internal.camera.CameraNoise;
import org.sasd.localization.internal.camera.NoiseSkew;
import org.sasd.localization.internal.camera.PhotonTransferCurve;

/** What turns counts into photons, and how noisy they are. Immutable. */
public final class Camera {
  /**
   * Among a model's warnings, the one that is only a note: most cameras have no excess noise.
   *
   * @hidden
   */
  @Internal
  public static final String EXCESS_NOISE_ASSUMED =
      "The excess noise could not be measured, and none was assumed; with an EMCCD, set it to 2"
          + " or the photon counts are halved.";

  private final double gain;
  private final double offset;
  private final double excessNoise;
  private final PhotonTransferCurve noise;

  Camera(double gain, double offset, double excessNoise, PhotonTransferCurve noise) {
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

  PhotonTransferCurve noise() {
    return noise;
  }

  /**
   * The camera behind some noise.
   *
   * @param assumptions is told what could not be measured, a sentence each
   */
  static Camera estimate(CameraNoise noise, NoiseSkew skew, Consumer<String> assumptions) {
    PhotonTransferCurve curve = noise.unshared();
    if (curve.slope == 0) {
      assumptions.accept(
          "The noise does not grow with the signal, so photons cannot be told from counts: a gain"
              + " of 1 and an offset of 0 were assumed.");
      return new Camera(1, 0, 1, noise.inSpots());
    }
    double slope = curve.slope;
    double ratio = skew.ratio / slope;
    double excess = ratio > 1.25 ? 2 : 1;
    // Charge that is smeared along the rows alone is an EMCCD's, whose read noise may hide the
    // skew.
    boolean smeared = noise.alongRows > noise.alongColumns + 0.1;
    boolean clear = Math.abs(ratio - 1.25) > 2 * skew.error / slope && ratio < 2;
    if (smeared && !(clear && excess == 2)) {
      assumptions.accept(
          "The noise is smeared along the rows as in an EMCCD, so an excess noise of 2 was assumed;"
              + " without electron multiplication, set it to 1 or the photon counts are doubled.");
      excess = 2;
    } else if (!clear) {
      assumptions.accept(
          excess == 1 || ratio >= 2
              ? EXCESS_NOISE_ASSUMED
              : "The noise may be that of an EMCCD, which would make the true photon counts twice"
                  + " those given; set the option excess_noise to 2 if it is, or else to 1.");
      excess = 1;
    } else if (excess == 2 && skew.ratio / 1.5 > slope - 2 * curve.slopeError) {
      // Where read noise does not lower it, as with most EMCCDs, the skew measures the slope too.
      double share = 1 / (1 + Math.pow(skew.error / 1.5 / curve.slopeError, 2));
      slope += share * (skew.ratio / 1.5 - slope);
    }
    // Read noise cannot be told from background photons, so it lowers this estimate.
    double offset = curve.level - curve.variance / slope;
    return new Camera(
        slope / excess, curve.level > 0 ? Math.max(0, offset) : offset, excess, noise.inSpots());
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
      return new Camera(newGain, usedOffset, Math.max(1, gain * excessNoise / newGain), noise);
    }
    double shared = noise.slope > 0 ? noise.slope / (gain * excessNoise) : 1;
    return new Camera(
        newGain,
        usedOffset,
        excess,
        new PhotonTransferCurve(noise.level, noise.variance, shared * newGain * excess));
  }
}
