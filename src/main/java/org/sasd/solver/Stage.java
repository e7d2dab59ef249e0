package org.sasd.solver;

/** One point of the homotopy's solution path, in the data's units. Immutable. */
public final class Stage {
  private final double penalty;
  private final double objective;
  private final int nonzeros;
  private final int iterations;
  private final long convolutions;
  private final Motifs motifs;

  Stage(Fit fit, Penalty penalty, int iterations, long convolutions) {
    Iterate iterate = fit.snapshot();
    this.penalty = penalty.weight(0) * fit.data.scale;
    this.iterations = iterations;
    this.convolutions = convolutions;
    objective = fit.objective(penalty) * fit.data.scale * fit.data.scale;
    nonzeros = iterate.nonzeros();
    motifs = iterate.motifs;
  }

  /** λ. */
  public double penalty() {
    return penalty;
  }

  /** Ψ at the end of the stage. */
  public double objective() {
    return objective;
  }

  /** The number of activations. */
  public int nonzeros() {
    return nonzeros;
  }

  /** The iterations that this stage took. */
  public int iterations() {
    return iterations;
  }

  /** The convolutions and correlations that this stage took, counting each frame's apart. */
  public long convolutions() {
    return convolutions;
  }

  /** The motifs at the end of the stage, before shift correction. */
  public Motifs motifs() {
    return motifs;
  }
}
