package org.sasd.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.convolution.Boundary;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Vectors;

/** Motifs with their activations, between two descents. Immutable. */
final class Iterate {
  final Observation data;
  final Motifs motifs;
  final List<Activations> frames;

  Iterate(Observation data, Motifs motifs, List<Activations> frames) {
    this.data = data;
    this.motifs = motifs;
    this.frames = frames;
  }

  /** Motifs that occur nowhere yet. */
  Iterate(Observation data, Motifs motifs) {
    this(data, motifs, Collections.nCopies(data.frames, Activations.NONE));
  }

  int nonzeros() {
    return frames.stream().mapToInt(Activations::size).sum();
  }

  /** Σ sign(x) |x|^power over one motif's activations, or without the signs. */
  double moment(int motif, int power, boolean signed) {
    double sum = 0;
    for (Activations frame : frames) {
      for (int i = 0; i < frame.size(); i++) {
        if (frame.motif(i) == motif) {
          double size = Math.pow(Math.abs(frame.amplitude(i)), power);
          sum += signed ? Math.copySign(size, frame.amplitude(i)) : size;
        }
      }
    }
    return sum;
  }

  /**
   * The same model in a w by h window. Motif k's origin moves by {@code shifts[k]} and its
   * activations follow it; what falls outside the window is lost.
   */
  Iterate reframed(int w, int h, int[][] shifts) {
    Size[] supports = new Size[shifts.length];
    Arrays.fill(supports, Size.of(w, h));
    return reframed(w, h, shifts, supports);
  }

  /** The same, with each motif confined to its own part of the window. */
  Iterate reframed(int w, int h, int[][] shifts, Size[] supports) {
    float[][] windows = new float[motifs.count()][];
    Motifs cut = new Motifs(w, h, windows, supports);
    double[] norms = new double[windows.length];
    for (int k = 0; k < windows.length; k++) {
      windows[k] = motifs.window(k, shifts[k][0], shifts[k][1], w, h);
      cut.confine(k, windows[k]);
      norms[k] = Sphere.normalize(windows[k]);
    }
    Geometry geometry = data.geometry(w, h);
    boolean cyclic = geometry.boundary == Boundary.CYCLIC;
    return edited(
        cut,
        (x, y, k, amplitude, out) -> {
          int newX = cyclic ? Math.floorMod(x + shifts[k][0], data.width) : x + shifts[k][0];
          int newY = cyclic ? Math.floorMod(y + shifts[k][1], data.height) : y + shifts[k][1];
          if (geometry.hasSite(newX, newY)) {
            out.add(newX, newY, k, amplitude * norms[k]);
          }
        });
  }

  /** Negates each motif whose activations are mostly negative, and these with it. */
  Iterate upright() {
    float[][] values = Motifs.copy(motifs.values);
    float[] signs = new float[values.length];
    for (int k = 0; k < values.length; k++) {
      signs[k] = moment(k, 2, true) < 0 ? -1 : 1;
      Vectors.scale(values[k], signs[k]);
    }
    return edited(
        motifs.with(values), (x, y, k, amplitude, out) -> out.add(x, y, k, signs[k] * amplitude));
  }

  /** Only the listed motifs, in the order given. */
  Iterate select(List<Integer> kept) {
    return edited(
        motifs.select(kept),
        (x, y, k, amplitude, out) -> {
          if (kept.contains(k)) {
            out.add(x, y, kept.indexOf(k), amplitude);
          }
        });
  }

  /** The motifs' numbers, in descending order of their activations' energy. */
  List<Integer> byShare() {
    List<Integer> order = IntStream.range(0, motifs.count()).boxed().collect(Collectors.toList());
    order.sort(Comparator.comparingDouble(k -> -moment(k, 2, false)));
    return order;
  }

  /** With one more motif, which occurs nowhere yet. */
  Iterate with(float[] motif) {
    float[][] values = Arrays.copyOf(motifs.values, motifs.count() + 1);
    values[motifs.count()] = motif;
    return new Iterate(data, new Motifs(motifs.width, motifs.height, values), frames);
  }

  Iterate withoutActivations() {
    return new Iterate(data, motifs);
  }

  private Iterate edited(Motifs newMotifs, Edit edit) {
    List<Activations> edited = new ArrayList<>();
    for (Activations frame : frames) {
      Activations.Builder out = new Activations.Builder();
      for (int i = 0; i < frame.size(); i++) {
        edit.apply(frame.x(i), frame.y(i), frame.motif(i), frame.amplitude(i), out);
      }
      edited.add(out.build());
    }
    return new Iterate(data, newMotifs, edited);
  }

  private interface Edit {
    void apply(int x, int y, int motif, float amplitude, Activations.Builder out);
  }
}
