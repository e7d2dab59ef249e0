package org.sasd.localization;

import java.util.function.Consumer;
import org.sasd.preprocessing.SmoothSurface;

/** All that a frame's fit takes as known, in a {@link Frame}'s units. Changes make a copy. */
final class Optics implements Cloneable {
  /**
   * The distances, in FWHM, over which the background may bend. Any less than the first, and it
   * would compete with the spots.
   */
  static final double[] BACKGROUND_SCALES = {5, 10, 20, 80};

  /** The signal-to-noise ratio that an emitter needs at least. Noise has it once in 10⁶ pixels. */
  static final double DETECTION = 5;

  EmitterModel model;
  NoiseCurve noise;

  /** The share by which a spot's pixels differ from the PSF, beyond their noise. */
  double mismatch;

  /**
   * The prior on the logarithm of the counts. It decides what the pixels cannot: a spot of twice
   * the usual light, where emitters are all alike, is two of them.
   */
  Prior brightness = Prior.ANY;

  /** The prior on z. */
  Prior depth = new Prior(0, 0, 4, 4, 15);

  /** What an emitter must save in χ² to be kept. */
  double emitterCost = 14;

  /** What neighbours too close to be seen add to the variance of x and y, on average. */
  double hiddenVariance;

  /** Whether a rough fit will do, as the frame will be fitted again with its neighbours. */
  boolean sketchy;

  /** The median uncertainty of x or y in the movie. */
  double usualUncertainty;

  /** How many emitters a pixel of a usual frame has, once that is known. */
  double usualDensity = Double.POSITIVE_INFINITY;

  double backgroundScale = BACKGROUND_SCALES[0];

  Backdrop backdrop = Backdrop.NONE;

  Optics(EmitterModel model, NoiseCurve noise, double mismatch) {
    this.model = model;
    this.noise = noise;
    this.mismatch = mismatch;
  }

  Optics with(Consumer<Optics> change) {
    try {
      Optics copy = (Optics) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  SmoothSurface surface(Box box, double scale) {
    return new SmoothSurface(box.width(), box.height(), scale * model.fwhm);
  }

  /** How unusual a spot is, in units of χ². */
  double cost(Spot spot) {
    return brightness.cost(Math.log(spot.counts)) + (model.isFlat() ? 0 : depth.cost(spot.z));
  }
}
