package org.sasd.solver;

import java.util.Arrays;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Workers;

/** Moves the motifs on their product of spheres: momentum, and a Riemannian gradient step. */
final class MotifStep {
  /** The Armijo constant. Above 0.5, as in the paper, it would reject the exact minimiser. */
  private static final double SUFFICIENT_DECREASE = 0.4;

  /** A bound ends the line search where rounding hides the decrease. */
  private static final int MOST_HALVINGS = 12;

  private final Fit fit;
  private final boolean nonnegative;
  private final float[][] previous;
  private final float[][] origin;
  private final float[][] descent;
  private final float[][][][] windows;
  private final double[] energies;

  /** τ, in units of 1 / ‖x[k]‖², which would be exact for activations far apart. */
  private double step = 1;

  MotifStep(Fit fit) {
    this.fit = fit;
    nonnegative = fit.data.settings.nonnegativeMotifs;
    previous = Motifs.copy(fit.motifs);
    origin = Motifs.copy(fit.motifs);
    descent = Motifs.copy(fit.motifs);
    energies = new double[fit.motifs.length];
    int area = fit.geometry.motifWidth * fit.geometry.motifHeight;
    windows = new float[fit.frames.length][fit.motifs.length][fit.data.channels][area];
  }

  /** The inertial step: goes on by β times the last move. Residuals are then out of date. */
  void extrapolate(double momentum) {
    for (int k = 0; k < previous.length; k++) {
      float[] motif = fit.motifs[k];
      float[] back = descent[k];
      System.arraycopy(previous[k], 0, back, 0, back.length);
      System.arraycopy(motif, 0, previous[k], 0, motif.length);
      Sphere.log(motif, back);
      move(motif, back, -momentum, previous[k]);
    }
    fit.motifsChanged();
  }

  /** Takes one step with Armijo's line search. Residuals must be up to date, and stay so. */
  void descend() {
    double loss = fit.loss();
    findDescent();
    step = Math.min(1, 1.2 * step);
    for (int halvings = 0; ; halvings++) {
      double promised = tryStep(halvings < MOST_HALVINGS ? step : 0);
      double gained = loss - fit.evaluateOnSameBackground();
      if (halvings == MOST_HALVINGS || gained >= SUFFICIENT_DECREASE * promised - 1e-7 * loss) {
        step = Math.max(step, 1e-4);
        return;
      }
      step /= 2;
    }
  }

  /** The largest distance that a motif has moved since the last {@link #extrapolate}. */
  double distanceMoved() {
    double largest = 0;
    for (int k = 0; k < previous.length; k++) {
      double sum = 0;
      for (int i = 0; i < previous[k].length; i++) {
        double difference = fit.motifs[k][i] - previous[k][i];
        sum += difference * difference;
      }
      largest = Math.max(largest, sum);
    }
    return Math.sqrt(largest);
  }

  /** Minus the Riemannian gradient of the loss, for each motif. */
  float[][] findDescent() {
    Workers.forEach(
        fit.frames.length,
        f -> {
          FrameFit frame = fit.frames[f];
          fit.convolver.gather(
              frame.residual, frame.active.sites, frame.active.amplitudes, windows[f]);
        });
    for (int k = 0; k < descent.length; k++) {
      for (int c = 0; c < fit.data.channels; c++) {
        float[] sum = windows[0][k][c];
        for (int f = 1; f < windows.length; f++) {
          Vectors.addScaled(sum, 1, windows[f][k][c]);
        }
        System.arraycopy(sum, 0, descent[k], c * sum.length, sum.length);
      }
      fit.shape.confine(k, descent[k]);
      Sphere.makeTangent(fit.motifs[k], descent[k]);
      System.arraycopy(fit.motifs[k], 0, origin[k], 0, origin[k].length);
    }
    Arrays.fill(energies, 0);
    for (FrameFit frame : fit.frames) {
      for (int i = 0; i < frame.active.size(); i++) {
        float amplitude = frame.active.amplitudes[i];
        energies[frame.active.sites.motif(i)] += amplitude * amplitude;
      }
    }
    return descent;
  }

  /** Moves the motifs from their origin, and returns the decrease that the gradient promises. */
  private double tryStep(double length) {
    double promised = 0;
    for (int k = 0; k < descent.length; k++) {
      float[] motif = fit.motifs[k];
      System.arraycopy(origin[k], 0, motif, 0, motif.length);
      double slope = Math.sqrt(Vectors.dot(descent[k], descent[k]));
      if (energies[k] > 0 && slope > 0) {
        // Past a radian the geodesic starts to turn back.
        move(motif, descent[k], Math.min(length / energies[k], length / slope), origin[k]);
        for (int i = 0; i < motif.length; i++) {
          promised += descent[k][i] * (motif[i] - origin[k][i]);
        }
      }
    }
    fit.motifsChanged();
    return promised;
  }

  private void move(float[] motif, float[] tangent, double length, float[] fallback) {
    Sphere.exp(motif, tangent, length);
    if (nonnegative) {
      for (int i = 0; i < motif.length; i++) {
        motif[i] = Math.max(0, motif[i]);
      }
      if (Sphere.normalize(motif) == 0) {
        System.arraycopy(fallback, 0, motif, 0, motif.length);
      }
    }
  }
}
