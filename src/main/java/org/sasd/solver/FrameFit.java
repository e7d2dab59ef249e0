package org.sasd.solver;

import java.util.Arrays;
import org.sasd.convolution.Convolver;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Workers;

/** One frame's share of a {@link Fit}: its activations, background and residual. */
final class FrameFit {
  /** A pass over fewer pixels than this is not worth a thread. */
  private static final int STRIP = 1 << 16;

  final ActiveSet active;
  final float[] mask;

  /** By channel: data − motifs − background, and 0 where the mask is. */
  final float[][] residual;

  final float[][] level;

  /** NaN until it is asked for. */
  private double loss = Double.NaN;

  private final float[][] data;
  private final Background background;
  private final Convolver convolver;
  private final int strips;

  FrameFit(Iterate start, int frame, Geometry geometry, Convolver convolver) {
    this.convolver = convolver;
    data = start.data.planes[frame];
    mask = start.data.masks[frame];
    background = start.data.settings.background;
    residual = new float[data.length][mask.length];
    level = new float[data.length][mask.length];
    strips = Math.max(1, mask.length / STRIP);
    active = new ActiveSet(geometry);
    Activations given = start.frames.get(frame);
    for (int i = 0; i < given.size(); i++) {
      active.add(given.x(i), given.y(i), given.motif(i), given.amplitude(i));
    }
  }

  /** Brings the residual and the background up to date. */
  void evaluate() {
    evaluateOnSameBackground();
    for (int c = 0; c < data.length; c++) {
      background.absorb(residual[c], mask, level[c]);
    }
  }

  /** The same but for the background, whose fit may well cost more than all the rest. */
  void evaluateOnSameBackground() {
    convolver.synthesize(active.sites, active.amplitudes, residual);
    Workers.forEach(
        strips,
        strip -> {
          for (int c = 0; c < data.length; c++) {
            subtract(data[c], level[c], residual[c], start(strip), start(strip + 1));
          }
        });
    loss = Double.NaN;
  }

  private void subtract(float[] data, float[] level, float[] model, int from, int to) {
    float[] counts = mask;
    for (int i = from; i < to; i++) {
      model[i] = (data[i] - level[i] - model[i]) * counts[i];
    }
  }

  /** ψ: half the residual's sum of squares. */
  double loss() {
    if (Double.isNaN(loss)) {
      loss = Workers.map(strips, this::energy).stream().reduce(0.0, Double::sum) / 2;
    }
    return loss;
  }

  private double energy(int strip) {
    return Arrays.stream(residual)
        .mapToDouble(plane -> Vectors.dot(plane, plane, start(strip), start(strip + 1)))
        .sum();
  }

  private int start(int strip) {
    return (int) ((long) mask.length * strip / strips);
  }

  /** Sets the active sites' correlations: minus the loss's gradient in x. */
  void correlate() {
    convolver.correlate(residual, active.sites, active.correlations);
  }
}
