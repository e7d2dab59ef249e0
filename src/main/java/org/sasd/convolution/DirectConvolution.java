package org.sasd.convolution;

import java.util.Arrays;
import org.sasd.progress.Workers;

/** The model's operators site by site, at a cost of (sites × motif size). */
final class DirectConvolution {
  /** Work is cut into this many parts, however many threads there are. */
  private static final int PARTS = 4;

  /** Below this many multiplications, waking a thread costs more than it saves. */
  private static final long PARALLEL_WORK = 600_000;

  private final Geometry geometry;
  private final Grid image;
  private final float[][][] kernels;
  private final int w;
  private final int h;
  private final Pool<float[]> patches;
  private final Pool<float[][][][]> partialSums;

  /** {@code kernels[motif][channel]} is read at each call. */
  DirectConvolution(Geometry geometry, float[][][] kernels) {
    this.geometry = geometry;
    this.kernels = kernels;
    image = geometry.imageGrid();
    w = geometry.motifWidth;
    h = geometry.motifHeight;
    patches = new Pool<>(() -> new float[w * h]);
    partialSums = new Pool<>(() -> new float[PARTS][kernels.length][kernels[0].length][w * h]);
  }

  void synthesize(Sites sites, float[] amplitudes, float[][] out) {
    // Each strip of rows repeats the motifs that straddle its edges, so strips must be tall.
    int strips = Math.max(1, Math.min(parts(sites), geometry.height / (6 * h) * 2));
    Workers.forEach(
        strips,
        strip -> {
          int from = geometry.height * strip / strips;
          int to = geometry.height * (strip + 1) / strips;
          float[] patch = patches.take();
          for (int c = 0; c < out.length; c++) {
            Arrays.fill(out[c], from * geometry.width, to * geometry.width, 0);
            for (int i = 0; i < sites.size(); i++) {
              int left = sites.x(i) - w / 2;
              int top = sites.y(i) - h / 2;
              if (amplitudes[i] != 0 && image.touches(top, h, from, to)) {
                image.read(out[c], left, top, w, h, patch);
                Vectors.addScaled(patch, amplitudes[i], kernels[sites.motif(i)][c]);
                image.write(patch, left, top, w, h, out[c], from, to);
              }
            }
          }
          patches.giveBack(patch);
        });
  }

  void correlate(float[][] planes, Sites sites, float[] out) {
    int parts = parts(sites);
    Workers.forEach(
        parts,
        part -> {
          float[] patch = patches.take();
          for (int i = start(sites, part, parts); i < start(sites, part + 1, parts); i++) {
            double sum = 0;
            for (int c = 0; c < planes.length; c++) {
              image.read(planes[c], sites.x(i) - w / 2, sites.y(i) - h / 2, w, h, patch);
              Vectors.multiply(patch, kernels[sites.motif(i)][c]);
              sum += Vectors.sum(patch);
            }
            out[i] = (float) sum;
          }
          patches.giveBack(patch);
        });
  }

  void gather(float[][] planes, Sites sites, float[] amplitudes, float[][][] out) {
    int parts = parts(sites);
    float[][][][] sums = partialSums.take();
    Workers.forEach(
        parts,
        part -> {
          float[] patch = patches.take();
          clear(sums[part]);
          for (int i = start(sites, part, parts); i < start(sites, part + 1, parts); i++) {
            for (int c = 0; amplitudes[i] != 0 && c < planes.length; c++) {
              image.read(planes[c], sites.x(i) - w / 2, sites.y(i) - h / 2, w, h, patch);
              Vectors.addScaled(sums[part][sites.motif(i)][c], amplitudes[i], patch);
            }
          }
          patches.giveBack(patch);
        });
    clear(out);
    for (int part = 0; part < parts; part++) {
      for (int k = 0; k < out.length; k++) {
        for (int c = 0; c < planes.length; c++) {
          Vectors.addScaled(out[k][c], 1, sums[part][k][c]);
        }
      }
    }
    partialSums.giveBack(sums);
  }

  /** The time that an operator takes on so many sites, in units of about 0.3 ns. */
  double cost(int sites) {
    return (double) sites * kernels[0].length * (w + 8) * h;
  }

  private int parts(Sites sites) {
    return cost(sites.size()) < PARALLEL_WORK ? 1 : PARTS;
  }

  private static int start(Sites sites, int part, int parts) {
    return (int) ((long) sites.size() * part / parts);
  }

  private static void clear(float[][][] arrays) {
    for (float[][] row : arrays) {
      for (float[] array : row) {
        Arrays.fill(array, 0);
      }
    }
  }
}
