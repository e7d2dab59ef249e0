package org.sasd.motifs.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.preprocessing.Peaks;

/** First guesses of a kind: the round blobs, bright or dark, that a residual holds. */
final class BlobGuesses {
  final MotifShape shape;

  /** The {@link MdlGain} that their matches promise. */
  final double gain;

  /** The pixels where they stand out, the strongest first. */
  final List<Integer> places = new ArrayList<>();

  /** 1 for bright ones, −1 for dark ones. */
  final int sign;

  /** The gain of those of the other sign. */
  double opposite;

  private BlobGuesses(
      MotifShape shape, int sign, float[] match, int width, FalseDiscoveryRate rate) {
    this.sign = sign;
    this.shape = shape;
    int reach = (int) Math.ceil(ShapeletBasis.scale(shape.size));
    for (int at = 0; at < match.length; at++) {
      if (match[at] > FalseDiscoveryRate.WEAK
          && Peaks.isPeak(match, width, at, reach)
          && standsAlone(match, width, at, 4 * reach)) {
        places.add(at);
      }
    }
    places.sort(Comparator.comparingDouble(at -> -match[at]));
    double[] ratios = places.stream().mapToDouble(at -> match[at]).toArray();
    // The noise still holds the objects here, so they are judged mildly.
    double threshold = rate.times(0.25).threshold(ratios);
    double[] kept = DoubleStream.of(ratios).filter(ratio -> ratio >= threshold).toArray();
    places.subList(kept.length, places.size()).clear();
    gain =
        DoubleStream.of(kept)
            .skip(MdlGain.UNCOUNTED)
            .map(ratio -> 1 + Math.max(0, rate.evidence(ratio) - rate.cost(kept.length)))
            .sum();
  }

  /** A peak beside a trough nearly as deep is a texture, or a side lobe of the other sign. */
  private static boolean standsAlone(float[] match, int width, int at, int reach) {
    float deepest = -0.7f * match[at];
    for (int y = Math.max(0, at / width - reach);
        y <= Math.min(match.length / width - 1, at / width + reach);
        y++) {
      for (int x = Math.max(0, at % width - reach);
          x <= Math.min(width - 1, at % width + reach);
          x++) {
        if (match[y * width + x] < deepest) {
          return false;
        }
      }
    }
    return true;
  }

  /** Those of every second size in a range, of either sign, and in each channel; the best first. */
  static List<BlobGuesses> in(Residual residual, List<Instance> known, int smallest, int largest) {
    List<BlobGuesses> all = new ArrayList<>();
    int channels = residual.channels();
    for (int size = smallest; size <= largest; size += 2) {
      // The slices of a long spectrum are much like their neighbours.
      for (int c = 0; c < channels; c += 1 + channels / 8) {
        MotifKind kind =
            new MotifKind(MotifShape.blob(size, 1, c, channels), residual.noise, RotationSet.NONE);
        float[] match = residual.match(kind, 0);
        EmpiricalNull empiricalNull = new EmpiricalNull(match, residual.width, kind.radius, known);
        // Strong objects, which are still in the residual, give the other sign their side lobes.
        FalseDiscoveryRate rate =
            new FalseDiscoveryRate(
                match.length * kind.density(),
                Math.min(
                    empiricalNull.weakPeaks(match, residual.width, 1),
                    empiricalNull.weakPeaks(match, residual.width, -1)));
        BlobGuesses bright =
            new BlobGuesses(kind.shape, 1, empiricalNull.ratios(match, 1), residual.width, rate);
        BlobGuesses dark =
            new BlobGuesses(
                MotifShape.blob(size, -1, c, channels),
                -1,
                empiricalNull.ratios(match, -1),
                residual.width,
                rate);
        bright.opposite = dark.gain;
        dark.opposite = bright.gain;
        all.add(bright);
        all.add(dark);
      }
    }
    all.sort(Comparator.comparingDouble(blobs -> -blobs.gain));
    return all;
  }
}
