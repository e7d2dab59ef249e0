package org.sasd.solver;

import org.sasd.convolution.Geometry;

/**
 * The paper's step in x for one frame: a proximal gradient step at all sites, with backtracking.
 */
final class ProximalStep {
  private static final int MOST_HALVINGS = 30;

  private final FrameFit frame;
  private final ActiveSet active;
  private final float[] origin;
  private final float[] thresholds;

  /** t. */
  private float step = 1;

  /** Replaces the frame's sites by all that there are. */
  ProximalStep(FrameFit frame, Geometry geometry, int motifs) {
    this.frame = frame;
    active = frame.active;
    Activations start = active.snapshot();
    active.sites.clear();
    for (int k = 0; k < motifs; k++) {
      for (int y = 0; y < geometry.mapHeight; y++) {
        for (int x = 0; x < geometry.mapWidth; x++) {
          active.add(geometry.mapLeft + x, geometry.mapTop + y, k, 0);
        }
      }
    }
    for (int i = 0; i < start.size(); i++) {
      int at =
          start.motif(i) * (active.size() / motifs) + geometry.mapIndex(start.x(i), start.y(i));
      active.amplitudes[at] = start.amplitude(i);
    }
    origin = new float[active.size()];
    thresholds = new float[active.size()];
  }

  /** Fixes each site's λ w from its present amplitude, and forgets the momentum. */
  void reweight(Penalty penalty) {
    for (int i = 0; i < thresholds.length; i++) {
      thresholds[i] = penalty.slope(active.sites.motif(i), active.amplitudes[i]);
      active.previous[i] = active.amplitudes[i];
    }
  }

  /** Takes one inertial step, and returns the largest entry of the composite gradient mapping. */
  double descend(Penalty penalty, double momentum) {
    active.extrapolate(momentum);
    frame.evaluate();
    frame.correlate();
    double loss = frame.loss();
    System.arraycopy(active.amplitudes, 0, origin, 0, origin.length);
    step *= 1.05f;
    for (int halvings = 0; ; halvings++) {
      double bound = loss;
      double largest = 0;
      for (int i = 0; i < origin.length; i++) {
        float pull = active.correlations[i];
        active.amplitudes[i] = penalty.shrink(origin[i] + step * pull, step * thresholds[i]);
        double change = active.amplitudes[i] - origin[i];
        if (change != 0) {
          bound += change * (change / (2 * step) - pull);
          largest = Math.max(largest, Math.abs(change));
        }
      }
      frame.evaluate();
      if (frame.loss() <= bound + 1e-6 * loss || largest == 0 || halvings == MOST_HALVINGS) {
        // With nothing moving, any step passes; it must not grow without bound.
        step = Math.max(1e-8f, Math.min(step, 2));
        return largest / step;
      }
      step /= 2;
    }
  }
}
