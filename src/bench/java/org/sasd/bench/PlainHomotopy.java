package org.sasd.bench;

import org.sasd.solver.Motifs;

/**
 * The paper's homotopy around {@link PlainIadm}, with its fastest settings, run a little at a time.
 */
final class PlainHomotopy {
  /** The paper's η and δ. */
  private static final double DECAY = 0.8;

  private static final double PRECISION = 0.5;

  private static final double FINAL_PRECISION = 0.01;
  private static final int MOST_ITERATIONS = 1000;

  private final PlainIadm solver;
  private final int size;
  private final double lastPenalty;
  private double penalty;
  private int iterations;
  private boolean converged;

  PlainHomotopy(float[] image, int side, int size, int count, long seed) {
    this.size = size;
    solver = new PlainIadm(image, side, size, count, seed);
    lastPenalty = 0.1 / size;
    penalty = solver.largestCorrelation();
  }

  boolean isDone() {
    return converged || iterations == MOST_ITERATIONS;
  }

  void advance(int count) {
    for (int i = 0; i < count && !isDone(); i++, iterations++) {
      double gradient = solver.iterate(penalty);
      converged = penalty == lastPenalty && gradient <= FINAL_PRECISION * penalty;
      if (gradient <= PRECISION * penalty) {
        penalty = Math.max(lastPenalty, DECAY * penalty);
      }
    }
  }

  Motifs motifs() {
    return solver.motifs(size);
  }
}
