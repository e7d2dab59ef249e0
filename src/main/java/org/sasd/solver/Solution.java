package org.sasd.solver;

import java.util.Collections;
import java.util.List;
import org.sasd.convolution.Vectors;

/**
 * What {@link BilinearLasso} found, in the data's units. Immutable.
 *
 * <p>Planes are copies, in row order. Frames, channels and motifs count from 0.
 */
public final class Solution {
  private final Iterate iterate;
  private final List<Stage> path;
  private final boolean converged;
  private final Fit fit;
  private final List<Occurrence> occurrences;

  /** What lets other data be judged as this was. */
  final Thresholds thresholds;

  private final boolean crowded;

  Solution(Iterate iterate, Penalty penalty, List<Stage> path, boolean converged, boolean crowded) {
    this.crowded = crowded;
    this.iterate = iterate;
    this.path = Collections.unmodifiableList(path);
    this.converged = converged;
    fit = new Fit(iterate);
    for (int pass = 0; pass < 3; pass++) {
      fit.evaluate();
    }
    Occurrences found = new Occurrences(fit, iterate);
    occurrences = Collections.unmodifiableList(found.all);
    thresholds = new Thresholds(penalty, found, iterate.data.scale);
  }

  /** The tuned algorithm orders them by their share of the data, unless they were held fixed. */
  public Motifs motifs() {
    return iterate.motifs;
  }

  public Activations activations(int frame) {
    return iterate.frames.get(frame).scaled(iterate.data.scale);
  }

  /** Ordered by frame, motif, y and x. With an open boundary, some lie outside the image. */
  public List<Occurrence> occurrences() {
    return occurrences;
  }

  public float[] background(int frame, int channel) {
    float[] background = iterate.data.baseline[frame][channel].clone();
    Vectors.addScaled(background, (float) iterate.data.scale, fit.frames[frame].level[channel]);
    return background;
  }

  /** The data less motifs and background; NaN where the data was left out. */
  public float[] residual(int frame, int channel) {
    float[] residual = fit.frames[frame].residual[channel].clone();
    for (int i = 0; i < residual.length; i++) {
      boolean counts = fit.frames[frame].mask[i] > 0;
      residual[i] = counts ? (float) (residual[i] * iterate.data.scale) : Float.NaN;
    }
    return residual;
  }

  /** The standard deviation of the residual. */
  public double noise() {
    return NoiseLevel.residual(fit) * iterate.data.scale;
  }

  /** The share of the variance about the background that the motifs explain. */
  public double explainedVariance() {
    return Math.max(0, 1 - 2 * fit.loss() / iterate.data.samples);
  }

  /** Whether nothing stood out, and all structure was put down to a crowd of occurrences. */
  public boolean isCrowded() {
    return crowded;
  }

  /** The stages that led here; for the tuned algorithm, those of the best start. */
  public List<Stage> path() {
    return path;
  }

  /** Whether the last stage met its tolerance within the iterations allowed. */
  public boolean converged() {
    return converged;
  }
}
