package org.sasd.localization.internal.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.preprocessing.SmoothSurface;

/** All that a frame's fit takes as known, in a {@link Frame}'s units. Changes make a copy. */
public final class FitContext implements Cloneable {
  /**
   * The distances, in FWHM, over which the background may bend. Any less than the first, and it
   * would compete with the spots.
   */
  public static final List<Double> BACKGROUND_SCALES =
      Collections.unmodifiableList(Arrays.asList(5.0, 10.0, 20.0, 80.0));

  public static final double FINEST_SCALE = Collections.min(BACKGROUND_SCALES);
  static final double STIFFEST_SCALE = Collections.max(BACKGROUND_SCALES);

  /** The signal-to-noise ratio that an emitter needs at least. Noise has it once in 10⁶ pixels. */
  static final double DETECTION = 5;

  public EmitterModel model;
  public PhotonTransferCurve noise;

  /** The share by which a spot's pixels differ from the PSF, beyond their noise. */
  public double mismatch;

  /**
   * While the PSF is rough, its rings may be wrong where it has no light at all: by this share of
   * the light around.
   */
  public double ringError;

  /**
   * The prior on the logarithm of the counts. It decides what the pixels cannot: a spot of twice
   * the usual light, where emitters are all alike, is two of them.
   */
  public RangePrior brightness = RangePrior.ANY;

  /** The prior on z. */
  public RangePrior depth = new RangePrior(0, 0, 4, 4, 15);

  /** What an emitter must save in χ² to be kept. */
  public double emitterCost = 14;

  /** What neighbours too close to be seen add to the variance of x and y, on average. */
  public double hiddenVariance;

  /** Whether a rough fit will do, as the frame will be fitted again with its neighbours. */
  public boolean preliminary;

  /** The median uncertainty of x or y in the movie. */
  public double usualUncertainty;

  /** How many emitters a pixel of a usual frame has, once that is known. */
  public double usualDensity = Double.POSITIVE_INFINITY;

  public double backgroundScale = FINEST_SCALE;

  public StaticBackground staticBackground = StaticBackground.NONE;

  public FitContext(EmitterModel model, PhotonTransferCurve noise, double mismatch) {
    this.model = model;
    this.noise = noise;
    this.mismatch = mismatch;
  }

  public FitContext with(Consumer<FitContext> change) {
    try {
      FitContext copy = (FitContext) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public SmoothSurface surface(Box box, double scale) {
    return new SmoothSurface(box.width(), box.height(), scale * model.fwhm);
  }

  /** How unusual a spot is, in units of χ². */
  double cost(EmitterParameters spot) {
    return brightness.cost(Math.log(spot.counts)) + (model.isFlat() ? 0 : depth.cost(spot.z));
  }
}
