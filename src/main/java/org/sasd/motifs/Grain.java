package org.sasd.motifs;

import java.util.Collections;
import java.util.List;
import org.sasd.progress.Progress;

/** The scale at which a field holds objects, and the coarsest grid that still shows them. */
final class Grain {
  /** With its {@link Surround}, a field of this side fills a transform of 256. */
  private static final int SIDE = 256 - 2 * Surround.MARGIN;

  /** The scale of the objects that stand out most, in the field's pixels. */
  final double scale;

  /** The side of a pixel of the working grid, in the field's. */
  final double bin;

  Grain(int width, int height, double scale) {
    this.scale = scale;
    bin = bin(width, height, scale);
  }

  /** Blobs are looked for at scales from {@code least} to {@code most}. */
  static Grain of(Field field, boolean lines, double least, double most, Progress progress) {
    double best = Math.max(least, Math.min(most, Noise.USUAL_SCALE));
    double mostWorth = 0;
    Field level = field;
    for (int step = 1; step == 1 || Math.min(level.width, level.height) >= 48; step *= 2) {
      progress.checkCancelled();
      Field part = level.part(SIDE);
      Residual residual = Residual.of(part, new Noise(part, lines, Noise.USUAL_SCALE));
      List<Blobs> all =
          Blobs.in(
              residual,
              Collections.emptyList(),
              step == 1 ? 0 : Basis.sizeOf(2),
              Basis.sizeOf(2.8));
      for (Blobs blobs : all) {
        double at = step * Basis.scale(blobs.shape.size);
        // Glitches are as often dark as bright, and objects are not.
        double worth = (blobs.saving - 0.8 * blobs.opposite) * level.area() / part.area();
        if (worth > mostWorth && at >= least && at <= most) {
          mostWorth = worth;
          best = at;
        }
      }
      level = level.binned(2);
    }
    return new Grain(field.width, field.height, best);
  }

  /** The scale for the {@link Noise} on the working grid. */
  double noiseScale() {
    return Math.max(Noise.USUAL_SCALE, scale / bin);
  }

  /** Each grid that is tried fills a transform. A small one is for large objects alone. */
  private static double bin(int width, int height, double scale) {
    double bin = 1;
    int side = Math.max(width, height);
    for (int transform = Integer.highestOneBit(side); transform >= 64; transform /= 2) {
      double next = (double) side / (transform - 2 * Surround.MARGIN);
      boolean shows = scale / next > (transform >= 256 ? 1.2 : 3.5);
      boolean fits = Math.min(width, height) / next >= ObjectFinder.LEAST_SIDE;
      // Less binning would blur more than it saves.
      bin = next > 1.4 && shows && fits ? next : bin;
    }
    return bin;
  }
}
