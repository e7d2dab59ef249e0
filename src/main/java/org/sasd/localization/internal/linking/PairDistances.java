package org.sasd.localization.internal.linking;

import java.util.Arrays;
import java.util.List;
import org.sasd.localization.internal.base.PositionEstimate;

/** How far apart emitters lie, beyond the width of a spot. Two lobes of one PSF keep a distance. */
public final class PairDistances {
  /** Each half a FWHM wide. */
  private static final int BINS = 12;

  private final double fwhm;
  private final double[] counts = new double[BINS];
  private double pairs;
  private int emitters;

  public PairDistances(double fwhm) {
    this.fwhm = fwhm;
  }

  /** Of two frames, or of one with itself. */
  public void add(List<PositionEstimate> first, List<PositionEstimate> second) {
    emitters += first.size();
    pairs += (double) first.size() * (second.size() - (first == second ? 1 : 0));
    EmitterMatcher.forEachPair(
        first,
        second,
        BINS * fwhm / 2,
        (i, j) -> {
          PositionEstimate gap = first.get(i).minus(second.get(j));
          if (first.get(i) != second.get(j)) {
            counts[Math.min(BINS - 1, (int) (2 * Math.hypot(gap.x, gap.y) / fwhm))]++;
          }
        });
  }

  /** How many others lie within one and a half FWHM of an emitter, on average. */
  public double neighbours() {
    return Arrays.stream(counts, 0, 3).sum() / Math.max(1, emitters);
  }

  /** The share of the emitters with a partner at one distance; 0 if chance could give as many. */
  public double paired(PairDistances chance) {
    double scale = pairs / chance.pairs;
    double most = 0;
    for (int bin = 2; bin + 2 < BINS; bin++) {
      double found = Arrays.stream(counts, bin, bin + 3).sum();
      double expected = scale * Arrays.stream(chance.counts, bin, bin + 3).sum();
      // Long blinks repeat their pairs, so a mere count of deviations is no guard.
      if (found > 1.5 * expected + 4 * Math.sqrt(2 * found)) {
        most = Math.max(most, (found - expected) / emitters);
      }
    }
    return Math.min(1, most);
  }
}
