package org.sasd.localization.internal.fit;

import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.RobustSurface;
import org.sasd.preprocessing.SmoothSurface;

/** Fits a frame's background to what its emitters leave. */
public final class BackgroundFit {
  /** Emitters follow the background, so a plain step goes only a part of the way. */
  private static final float OVERRELAXATION = 1.3f;

  /** In standard deviations: a spot that is not yet fitted is no background. */
  private static final float CLIP = 3;

  /** A more flexible background is worth a trial if each of its unknowns would save so much χ². */
  private static final double GAIN_PER_UNKNOWN = 3;

  /** A step of less than this share of the dark noise's variance needs no other after it. */
  private static final double SETTLED = 1e-3;

  private final Frame frame;

  /** Each pixel's weight over what it would have without emitters. */
  private final float[] shares;

  private final float[] limits;

  public BackgroundFit(Frame frame) {
    this.frame = frame;
    float[] weights = frame.weights;
    shares = new float[weights.length];
    limits = new float[weights.length];
    frame.context().noise.variances(frame.background, shares);
    for (int i = 0; i < shares.length; i++) {
      shares[i] = Math.min(1, weights[i] * shares[i]);
    }
    for (int i = 0; i < limits.length; i++) {
      limits[i] = CLIP / (float) Math.sqrt(weights[i]);
    }
  }

  public void update() {
    SmoothSurface surface = frame.context().surface(frame.box, frame.backgroundScale);
    float[] change = new float[shares.length];
    // An unweighted fit of the weighted residual can only fall short, so a few of them converge.
    double settled = SETTLED * change.length * frame.context().noise.variance;
    RobustSurface.fit(
        surface,
        frame.background,
        3,
        () -> clippedResidual(change),
        OVERRELAXATION,
        step -> {
          Vectors.addScaled(frame.residual, -OVERRELAXATION, step);
          return Vectors.dot(step, step) >= settled;
        });
    frame.liftBackground();
  }

  /** Whether the residual has a smooth part that only the most flexible background could follow. */
  boolean hasSmoothResidual() {
    SmoothSurface flexible = frame.context().surface(frame.box, FitContext.FINEST_SCALE);
    float[] smooth = clippedResidual(new float[shares.length]);
    flexible.project(smooth);
    double variance = frame.context().noise.at(Vectors.sum(frame.background) / smooth.length);
    return Vectors.dot(smooth, smooth) > GAIN_PER_UNKNOWN * flexible.unknowns() * variance;
  }

  private float[] clippedResidual(float[] out) {
    float[] residual = frame.residual;
    for (int i = 0; i < out.length; i++) {
      out[i] = shares[i] * Math.min(residual[i], limits[i]);
    }
    return out;
  }

  /** The background with the noise and the detail that are left about it. */
  float[] withDetail() {
    float[] plane = frame.background.clone();
    for (int i = 0; i < plane.length; i++) {
      plane[i] += shares[i] > 0 ? Math.max(-limits[i], Math.min(frame.residual[i], limits[i])) : 0;
    }
    return plane;
  }
}
