package org.sasd.solver;

import java.util.Arrays;
import java.util.Collections;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;

/** Chooses where in its window each motif sits: the paper's shift correction. */
final class Recentring {
  private Recentring() {}

  /** Moves each motif's centre of energy to its origin. */
  static Iterate centred(Iterate iterate) {
    int[][] shifts = new int[iterate.motifs.count()][];
    for (int k = 0; k < shifts.length; k++) {
      double[] centre = centre(iterate.motifs, k);
      shifts[k] = new int[] {(int) Math.round(centre[0]), (int) Math.round(centre[1])};
    }
    return iterate.reframed(iterate.motifs.width, iterate.motifs.height, shifts);
  }

  /** Cuts each motif down to the size that the settings give it. */
  static Iterate cropped(Iterate iterate, double noise, Progress progress) {
    SolverSettings settings = iterate.data.settings;
    Size[] sizes = sizes(iterate.motifs, settings);
    int[][] shifts = new int[sizes.length][];
    for (int k = 0; k < shifts.length; k++) {
      shifts[k] =
          settings.shiftCorrection == ShiftCorrection.RESIDUAL
              ? byResidual(iterate, k, sizes[k].width, sizes[k].height, progress)
              : byEnergy(iterate, k, sizes[k].width, sizes[k].height, noise);
    }
    return iterate.reframed(settings.width, settings.height, shifts, sizes);
  }

  /** Hands out the sizes so that the most energy is kept. */
  private static Size[] sizes(Motifs motifs, SolverSettings settings) {
    Size[] sizes = new Size[motifs.count()];
    Arrays.setAll(
        sizes,
        k ->
            k < settings.sizes.size()
                ? settings.sizes.get(k)
                : Size.of(settings.width, settings.height));
    for (int pass = 0; pass < settings.sizes.size(); pass++) {
      for (int k = 0; k < sizes.length; k++) {
        for (int l = 0; l < k; l++) {
          double now = kept(motifs, k, sizes[k]) + kept(motifs, l, sizes[l]);
          if (kept(motifs, k, sizes[l]) + kept(motifs, l, sizes[k]) > now) {
            Collections.swap(Arrays.asList(sizes), k, l);
          }
        }
      }
    }
    return sizes;
  }

  private static double kept(Motifs motifs, int motif, Size size) {
    float[] window = motifs.window(motif, 0, 0, size.width, size.height);
    return Vectors.dot(window, window);
  }

  /** The most central of the windows whose energy is the largest, as far as the noise can tell. */
  private static int[] byEnergy(Iterate iterate, int motif, int w, int h, double noise) {
    Motifs motifs = iterate.motifs;
    WindowEnergy energy = new WindowEnergy(energyPlane(motifs, motif), motifs.width, motifs.height);
    double most = 0;
    for (int top = 0; top + h <= motifs.height; top++) {
      for (int left = 0; left + w <= motifs.width; left++) {
        most = Math.max(most, energy.of(left, top, w, h));
      }
    }
    double variance = noise * noise / Math.max(iterate.moment(motif, 2, false), 1e-12);
    double doubt = Math.min(0.02, 4 * variance * Math.sqrt((double) w * h * motifs.channels()));
    // A faint rim on one side should not pull an image's motif off its centre.
    doubt = h > 1 ? Math.max(doubt, 0.004) : doubt;
    double[] centre = centre(motifs, motif);
    int[] best = {0, 0};
    double nearest = Double.POSITIVE_INFINITY;
    for (int top = 0; top + h <= motifs.height; top++) {
      for (int left = 0; left + w <= motifs.width; left++) {
        int[] shift = {left + w / 2 - motifs.width / 2, top + h / 2 - motifs.height / 2};
        double distance = Math.hypot(shift[0] - centre[0], shift[1] - centre[1]);
        if (energy.of(left, top, w, h) >= most - doubt && distance < nearest) {
          nearest = distance;
          best = shift;
        }
      }
    }
    return best;
  }

  private static int[] byResidual(Iterate iterate, int motif, int w, int h, Progress progress) {
    Motifs motifs = iterate.motifs;
    Fit fit = new Fit(iterate);
    int[] best = {0, 0};
    double least = Double.POSITIVE_INFINITY;
    for (int top = 0; top + h <= motifs.height; top++) {
      for (int left = 0; left + w <= motifs.width; left++) {
        progress.checkCancelled();
        for (int i = 0; i < motifs.values[motif].length; i++) {
          int x = i % motifs.width - left;
          int y = i / motifs.width % motifs.height - top;
          boolean inside = x >= 0 && x < w && y >= 0 && y < h;
          fit.motifs[motif][i] = inside ? motifs.values[motif][i] : 0;
        }
        fit.motifsChanged();
        double loss = fit.evaluate();
        if (loss < least) {
          least = loss;
          best = new int[] {left + w / 2 - motifs.width / 2, top + h / 2 - motifs.height / 2};
        }
      }
    }
    return best;
  }

  /** The centre of a motif's energy, relative to its origin. */
  static double[] centre(Motifs motifs, int motif) {
    float[] energy = energyPlane(motifs, motif);
    int originX = motifs.width / 2;
    int originY = motifs.height / 2;
    double[] centre = new double[2];
    for (int y = 0; y < motifs.height; y++) {
      for (int x = 0; x < motifs.width; x++) {
        centre[0] += energy[y * motifs.width + x] * (x - originX);
        centre[1] += energy[y * motifs.width + x] * (y - originY);
      }
    }
    return centre;
  }

  /** The distance from a motif's origin within which two thirds of its energy lie. */
  static double radius(Motifs motifs, int motif) {
    float[] energy = energyPlane(motifs, motif);
    double[] rings = new double[motifs.width + motifs.height];
    for (int i = 0; i < energy.length; i++) {
      int dx = i % motifs.width - motifs.width / 2;
      int dy = i / motifs.width - motifs.height / 2;
      rings[(int) Math.round(Math.hypot(dx, dy))] += energy[i];
    }
    int radius = 0;
    for (double sum = rings[0]; sum < 2.0 / 3 && radius + 1 < rings.length; sum += rings[radius]) {
      radius++;
    }
    return Math.max(1, radius);
  }

  private static float[] energyPlane(Motifs motifs, int motif) {
    float[] energy = new float[motifs.width * motifs.height];
    float[] values = motifs.values[motif];
    for (int i = 0; i < values.length; i++) {
      energy[i % energy.length] += values[i] * values[i];
    }
    return energy;
  }
}
