package org.sasd.motifs;

import java.util.BitSet;
import net.imglib2.util.Intervals;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.base.Masks;
import org.sasd.motifs.internal.base.MotifFit;
import org.sasd.motifs.internal.base.OccurrenceLayer;
import org.sasd.motifs.internal.levelling.HuberBackground;
import org.sasd.motifs.internal.levelling.NoiseSpectrum;
import org.sasd.motifs.internal.levelling.VarianceFunction;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;

/**
 * The length of a part of a frame when it is described by occurrences, and what they leave as
 * Gaussian noise of the best spectrum, with a level that follows the brightness. Motifs that only
 * imitate such noise cannot shorten it.
 */
final class DescriptionLength {
  /** The background bends over so many pixels. */
  private static final double BACKGROUND = 64;

  /** The part, prepared. */
  final MaskedImage data;

  private final PreparedImage scan;
  private final boolean fixed;
  private final int frame;
  private final int left;
  private final int top;

  /** By channel; the same for all descriptions. */
  private final float[][] weights;

  /** Of a part of a frame, at most so many pixels a side. {@code fixed} motifs cost nothing. */
  DescriptionLength(PreparedImage scan, int frame, int side, boolean fixed, Progress progress) {
    this.fixed = fixed;
    this.scan = scan;
    this.frame = frame;
    MaskedImage whole = new MaskedImage(scan.width, scan.prepare(frame, new BitSet(), progress));
    int width = Math.min(side, scan.width);
    int height = Math.min(side, scan.height);
    int[] corner = whole.fullest(width, height);
    left = corner[0];
    top = corner[1];
    data = whole.cropped(left, top, width, height);
    weights = data.map(width, plane -> VarianceFunction.weights(plane, width)).planes;
  }

  /** By nothing but noise; like the others, in nats and but for a constant. */
  double ofNothing() {
    return new Rest(data, false).nats;
  }

  /** By a fit in the whole scan. {@code white} holds them to leaving white noise. */
  double of(MotifFit motifFit, boolean white) {
    return of(motifFit, white, Double.POSITIVE_INFINITY);
  }

  /** The same, if its motifs were learned from at most so many pixels. */
  double of(MotifFit motifFit, boolean white, double learnedPixels) {
    // A motif has fitted the noise of the pixels that it was learned from, and of no others.
    double share =
        data.area() / Math.min(learnedPixels, (double) scan.width * scan.height * scan.frames);
    return length(motifFit, motifFit.frames.get(frame), scan.width, left, top, white)
        + share * motifs(motifFit);
  }

  /** By a fit in the part alone. */
  double ofOwn(MotifFit motifFit, boolean white) {
    return length(motifFit, motifFit.frames.get(0), data.width, 0, 0, white) + motifs(motifFit);
  }

  /** Each value of a motif that the Lasso has learned has fitted half a nat of noise. */
  private double motifs(MotifFit motifFit) {
    return motifFit.solution == null || fixed ? 0 : motifFit.motifs.image().size() / 2.0;
  }

  private double length(
      MotifFit motifFit, OccurrenceLayer layer, int layerWidth, int x, int y, boolean white) {
    Rest rest =
        new Rest(
            data.minus(
                c ->
                    new MaskedImage(layerWidth, layer.model(motifFit.motifs, c, false))
                        .cropped(x, y, data.width, data.height)
                        .planes[0]),
            white);
    return rest.nats
        + layer.length(Intervals.createMinSize(x, y, data.width, data.height), rest.deviation);
  }

  private static double logDeviation(float[] plane, double pixels) {
    return Math.log(Vectors.dot(plane, plane) / pixels + NoiseSpectrum.TINY) / 2;
  }

  /** What occurrences leave, as background and noise. */
  private final class Rest {
    final double nats;

    /** Of a pixel, in the scan's units. */
    final double deviation;

    Rest(MaskedImage residual, boolean white) {
      double sum = 0;
      double logs = 0;
      for (int c = 0; c < weights.length; c++) {
        float[] plane = residual.planes[c];
        float[] rest =
            Filters.minus(
                plane, HuberBackground.under(plane, data.width, BACKGROUND, scan.hasLines()));
        float[] known = Masks.extract(rest);
        Vectors.scale(rest, (float) (1 / scan.unit));
        double pixels = Math.max(1, Vectors.sum(known));
        logs += logDeviation(rest, pixels);
        Vectors.multiply(rest, weights[c]);
        sum +=
            pixels
                * (white
                    ? logDeviation(rest, pixels)
                    : new NoiseSpectrum(rest, known, data.width).entropy());
      }
      nats = sum;
      deviation = scan.unit * Math.exp(logs / weights.length);
    }
  }
}
