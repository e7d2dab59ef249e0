package org.sasd.solver;

import java.util.ArrayList;
import java.util.List;
import org.sasd.convolution.Convolver;
import org.sasd.convolution.Geometry;
import org.sasd.progress.Workers;

/** An {@link Iterate} while it changes, with the buffers that a descent needs. */
final class Fit {
  final Observation data;
  final Geometry geometry;
  final Convolver convolver;
  final FrameFit[] frames;

  /** Whoever changes these calls {@link #motifsChanged}. */
  final float[][] motifs;

  /** The motifs at the start, for their window and supports. */
  final Motifs shape;

  Fit(Iterate start) {
    shape = start.motifs;
    data = start.data;
    geometry = data.geometry(start.motifs.width, start.motifs.height);
    motifs = Motifs.copy(start.motifs.values);
    convolver = new Convolver(geometry, motifs.length, data.channels);
    frames = new FrameFit[data.frames];
    for (int f = 0; f < frames.length; f++) {
      frames[f] = new FrameFit(start, f, geometry, convolver);
    }
    motifsChanged();
  }

  void motifsChanged() {
    convolver.setMotifs(motifs);
  }

  /** Brings every frame's residual up to date, and returns the loss. */
  double evaluate() {
    Workers.forEach(frames.length, f -> frames[f].evaluate());
    return loss();
  }

  /** The same, with the background as it is. */
  double evaluateOnSameBackground() {
    Workers.forEach(frames.length, f -> frames[f].evaluateOnSameBackground());
    return loss();
  }

  double loss() {
    return Workers.map(frames.length, f -> frames[f].loss()).stream().reduce(0.0, Double::sum);
  }

  /** Ψ: the loss plus the activations' cost. */
  double objective(Penalty penalty) {
    double objective = loss();
    for (FrameFit frame : frames) {
      objective += frame.active.cost(penalty);
    }
    return objective;
  }

  /** Room for the residual's correlation with each motif at every site. */
  float[][] newMaps() {
    return new float[motifs.length][geometry.mapWidth * geometry.mapHeight];
  }

  /** λ₀: the least penalty at which no new activation arises. */
  double largestCorrelation() {
    evaluate();
    float[][] maps = newMaps();
    float largest = 0;
    for (FrameFit frame : frames) {
      convolver.correlateEverywhere(frame.residual, maps);
      for (float[] map : maps) {
        for (float value : map) {
          if (Math.abs(value) > largest) {
            largest = Math.abs(value);
          }
        }
      }
    }
    return largest;
  }

  /** Fills each frame's {@link #newMaps}. Residuals must be up to date. */
  void correlateEverywhere(float[][][] maps) {
    Workers.forEach(frames.length, f -> convolver.correlateEverywhere(frames[f].residual, maps[f]));
  }

  Iterate snapshot() {
    List<Activations> activations = new ArrayList<>();
    for (FrameFit frame : frames) {
      activations.add(frame.active.snapshot());
    }
    return new Iterate(data, shape.with(Motifs.copy(motifs)), activations);
  }
}
