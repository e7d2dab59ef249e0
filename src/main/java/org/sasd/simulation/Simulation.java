package org.sasd.simulation;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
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
  private final IntToDoubleFunction depths;
  private final IntUnaryOperator blinks;

  Simulation(
      int width,
      int height,
      int frames,
      IntFunction<float[]> planes,
      Motifs motifs,
      List<Occurrence> truth) {
    this(width, height, frames, planes, motifs, truth, row -> 0, row -> row);
  }

  Simulation(int size, IntFunction<float[]> planes, Motifs psf, TruthRows truth) {
    this(size, size, truth.frames(), planes, psf, truth.rows, truth::z, truth::blink);
  }

  private Simulation(
      int width,
      int height,
      int frames,
      IntFunction<float[]> planes,
      Motifs motifs,
      List<Occurrence> truth,
      IntToDoubleFunction depths,
      IntUnaryOperator blinks) {
    this.depths = depths;
    this.blinks = blinks;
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

  /** The true motifs, kernels or PSF in focus. */
  public Motifs motifs() {
    return motifs;
  }

  /**
   * Where they occur. In a movie the amplitude is in photons; in a trace, x is the sample + 0.5.
   */
  public List<Occurrence> truth() {
    return truth;
  }

  /**
   * The depth in nanometres of a row of the {@link #truth}; 0 in focus, and in what is no movie.
   */
  public double z(int row) {
    return depths.applyAsDouble(row);
  }

  /**
   * The blink or bead that a row of the {@link #truth} belongs to, from 0 in order of appearance.
   */
  public int blink(int row) {
    return blinks.applyAsInt(row);
  }
}
