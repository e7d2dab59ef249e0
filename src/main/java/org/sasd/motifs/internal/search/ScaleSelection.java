package org.sasd.motifs.internal.search;

import java.util.Collections;
import java.util.List;
import org.sasd.motifs.internal.base.Inpainting;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.progress.Progress;

/** The scale at which an image holds objects, and the coarsest grid that still shows them. */
public final class ScaleSelection {
  /** With its {@link Inpainting}, an image of this side fills a transform of 256. */
  private static final int SIDE = 256 - 2 * Inpainting.MARGIN;

  /** The scale of the objects that stand out most, in the image's pixels. */
  public final double scale;

  /** The side of a pixel of the working grid, in the image's. */
  public final double bin;

  public ScaleSelection(int width, int height, double scale) {
    this.scale = scale;
    bin = bin(width, height, scale);
  }

  /** Blobs are looked for at scales from {@code least} to {@code most}. */
  public static ScaleSelection of(
      MaskedImage image, boolean lines, double least, double most, Progress progress) {
    double best = Math.max(least, Math.min(most, NoiseModel.USUAL_SCALE));
    double mostWorth = 0;
    MaskedImage level = image;
    for (int step = 1; step == 1 || Math.min(level.width, level.height) >= 48; step *= 2) {
      progress.checkCancelled();
      MaskedImage part = level.part(SIDE);
      Residual residual = Residual.of(part, new NoiseModel(part, lines, NoiseModel.USUAL_SCALE));
      List<BlobGuesses> all =
          BlobGuesses.in(
              residual,
              Collections.emptyList(),
              step == 1 ? 0 : ShapeletBasis.sizeOf(2),
              ShapeletBasis.sizeOf(2.8));
      for (BlobGuesses blobs : all) {
        double at = step * ShapeletBasis.scale(blobs.shape.size);
        // Glitches are as often dark as bright, and objects are not.
        double worth = (blobs.gain - 0.8 * blobs.opposite) * level.area() / part.area();
        if (worth > mostWorth && at >= least && at <= most) {
          mostWorth = worth;
          best = at;
        }
      }
      level = level.binned(2);
      progress.report(1 - 0.5 / step, "Measuring the noise");
    }
    return new ScaleSelection(image.width, image.height, best);
  }

  /** The scale for the {@link NoiseModel} on the working grid. */
  public double noiseScale() {
    return Math.max(NoiseModel.USUAL_SCALE, scale / bin);
  }

  /** Each grid that is tried fills a transform. A small one is for large objects alone. */
  private static double bin(int width, int height, double scale) {
    double bin = 1;
    int side = Math.max(width, height);
    for (int transform = Integer.highestOneBit(side); transform >= 64; transform /= 2) {
      double next = (double) side / (transform - 2 * Inpainting.MARGIN);
      boolean shows = scale / next > (transform >= 256 ? 1.2 : 3.5);
      boolean fits = Math.min(width, height) / next >= MaskedImage.LEAST_SIDE;
      // Less binning would blur more than it saves.
      bin = next > 1.4 && shows && fits ? next : bin;
    }
    return bin;
  }
}
