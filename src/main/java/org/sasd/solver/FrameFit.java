package org.sasd.solver;

import org.sasd.convolution.Convolver;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Vectors;

/** One frame's share of a {@link Fit}: its activations, background and residual. */
final class FrameFit {
  final ActiveSet active;
  final float[] mask;

  /** By channel: data − motifs − background, and 0 where the mask is. */
  final float[][] residual;

  final float[][] level;

  /** ψ: half the residual's sum of squares. */
  double loss;

  private final float[][] data;
  private final Background background;
  private final Convolver convolver;

  FrameFit(Estimate start, int frame, Geometry geometry, Convolver convolver) {
    this.convolver = convolver;
    data = start.data.planes[frame];
    mask = start.data.masks[frame];
    background = start.data.settings.background;
    residual = new float[data.length][mask.length];
    level = new float[data.length][mask.length];
    active = new ActiveSet(geometry);
    Activations given = start.frames.get(frame);
    for (int i = 0; i < given.size(); i++) {
      active.add(given.x(i), given.y(i), given.motif(i), given.amplitude(i));
    }
  }

  /** Brings the residual, the background and the loss up to date. */
  void evaluate() {
    evaluate(background);
  }

  /** The same but for the background, whose fit may well cost more than all the rest. */
  void evaluateOnSameBackground() {
    evaluate(Background.NONE);
  }

  private void evaluate(Background moving) {
    convolver.synthesize(active.sites, active.amplitudes, residual);
    loss = 0;
    for (int c = 0; c < data.length; c++) {
      subtract(data[c], level[c], mask, residual[c]);
      moving.absorb(residual[c], mask, level[c]);
      loss += Vectors.dot(residual[c], residual[c]) / 2;
    }
  }

  private static void subtract(float[] data, float[] level, float[] mask, float[] model) {
    for (int i = 0; i < model.length; i++) {
      model[i] = (data[i] - level[i] - model[i]) * mask[i];
    }
  }

  /** Sets the active sites' correlations: minus the loss's gradient in x. */
  void correlate() {
    convolver.correlate(residual, active.sites, active.correlations);
  }
}
