package org.sasd.solver;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.sasd.progress.Progress;

/** Makes starting motifs, in the w by h window in which they will be learned. */
final class Starts {
  /** Each start is the strongest of this many random windows, or more where the signal is rare. */
  private static final int DRAWS = 30;

  private final Observation data;
  private final SolverSettings settings;
  private final RandomGenerator random;
  private final int w;
  private final int h;

  Starts(Observation data, int w, int h) {
    this.data = data;
    this.w = w;
    this.h = h;
    settings = data.settings;
    random = new Well19937c(settings.seed);
  }

  /**
   * Starts from places where much is left to explain.
   *
   * @param residuals by frame and channel; the data itself at first
   */
  List<float[]> draw(int count, float[][][] residuals, Progress progress) {
    List<WindowEnergy> energies = new ArrayList<>();
    for (float[][] frame : residuals) {
      progress.checkCancelled();
      float[] squares = new float[frame[0].length];
      for (float[] plane : frame) {
        for (int i = 0; i < squares.length; i++) {
          float value = settings.nonnegativeMotifs ? Math.max(0, plane[i]) : plane[i];
          squares[i] += value * value;
        }
      }
      energies.add(new WindowEnergy(squares, data.width, data.height));
    }
    double windows = data.samples / data.channels / ((double) settings.width * settings.height);
    List<float[]> starts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      // Alternately a strong window, which may be an outlier, and one of the very strongest.
      int draws = i % 2 == 0 ? DRAWS : (int) Math.max(DRAWS, Math.min(windows, 1e5));
      int[] place = strongest(energies, draws);
      float[] start =
          settings.start == Start.RANDOM
              ? noise()
              : window(i % 4 < 2 ? residuals[place[0]] : data.planes[place[0]], place[1], place[2]);
      starts.add(settings.start == Start.POWER ? powerStep(normalized(start)) : normalized(start));
    }
    return starts;
  }

  /** Frame and centre of a window with much energy in its middle. */
  private int[] strongest(List<WindowEnergy> energies, int draws) {
    int coreWidth = (settings.width + 1) / 2;
    int coreHeight = (settings.height + 1) / 2;
    int[] best = {0, 0, 0};
    double most = -1;
    for (int i = 0; i < draws || (most <= 0 && i < 100_000); i++) {
      int frame = random.nextInt(data.frames);
      int left = random.nextInt(data.width - coreWidth + 1);
      int top = random.nextInt(data.height - coreHeight + 1);
      double energy = energies.get(frame).of(left, top, coreWidth, coreHeight);
      if (energy > most) {
        most = energy;
        best = new int[] {frame, left + coreWidth / 2, top + coreHeight / 2};
      }
    }
    return best;
  }

  /** The n₀ window around a pixel, padded with zeros. */
  private float[] window(float[][] frame, int centreX, int centreY) {
    float[] motif = new float[data.channels * w * h];
    for (int j = -(settings.height / 2); j < (settings.height + 1) / 2; j++) {
      for (int i = -(settings.width / 2); i < (settings.width + 1) / 2; i++) {
        int x = centreX + i;
        int y = centreY + j;
        boolean inside = x >= 0 && x < data.width && y >= 0 && y < data.height;
        for (int c = 0; inside && c < data.channels; c++) {
          motif[(c * h + h / 2 + j) * w + w / 2 + i] = frame[c][y * data.width + x];
        }
      }
    }
    return motif;
  }

  private float[] noise() {
    float[] motif = new float[data.channels * w * h];
    for (int i = 0; i < motif.length; i++) {
      motif[i] = (float) random.nextGaussian();
    }
    return motif;
  }

  private float[] normalized(float[] motif) {
    for (int i = 0; settings.nonnegativeMotifs && i < motif.length; i++) {
      motif[i] = Math.max(0, motif[i]);
    }
    return Sphere.normalize(motif) > 0 ? motif : normalized(noise());
  }

  /** Minus the gradient of the Dropped Quadratic: the data, gathered where the motif matches it. */
  private float[] powerStep(float[] motif) {
    Fit fit = new Fit(new Iterate(data, new Motifs(w, h, new float[][] {motif})));
    Penalty penalty = Penalty.lasso(fit.largestCorrelation() / 2, 1, false);
    float[] sum = new float[motif.length];
    float[][][] windows = new float[1][data.channels][w * h];
    float[][] maps = fit.newMaps();
    for (FrameFit frame : fit.frames) {
      fit.convolver.correlateEverywhere(frame.residual, maps);
      Activations.Builder matches = new Activations.Builder();
      for (int at = 0; at < maps[0].length; at++) {
        matches.add(
            fit.geometry.mapLeft + at % fit.geometry.mapWidth,
            fit.geometry.mapTop + at / fit.geometry.mapWidth,
            0,
            penalty.shrink(maps[0][at], (float) penalty.weight(0)));
      }
      Activations found = matches.build();
      fit.convolver.gather(frame.residual, found.sites, found.amplitudes, windows);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += windows[0][i / (w * h)][i % (w * h)];
      }
    }
    return normalized(sum);
  }
}
