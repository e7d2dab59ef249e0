package org.sasd.simulation;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** Simulated data with its truth. A trace is an image of height 1. Immutable. */
public final class Simulation {
  private final int width;
  private final int height;
  private final int frames;
  private final IntFunction<float[]> planes;
  private final Motifs motifs;
  private final List<Occurrence> truth;

  Simulation(
      int width,
      int height,
      int frames,
      IntFunction<float[]> planes,
      Motifs motifs,
      List<Occurrence> truth) {
    this.width = width;
    this.height = height;
    this.frames = frames;
    this.planes = planes;
    this.motifs = motifs;
    this.truth = Collections.unmodifiableList(truth);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int frames() {
    return frames;
  }

  /** One frame, from 0, in row order. A movie's frames are drawn on demand, the same each time. */
  public float[] frame(int index) {
    return planes.apply(index);
  }

  /** The true motifs, kernels or PSF. */
  public Motifs motifs() {
    return motifs;
  }

  /**
   * Where they occur. In a movie the amplitude is in photons; in a trace, x is the sample + 0.5.
   */
  public List<Occurrence> truth() {
    return truth;
  }
}
