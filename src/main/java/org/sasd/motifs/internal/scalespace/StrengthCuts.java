package org.sasd.motifs.internal.scalespace;

import java.util.List;

/** Where a list of blobs, the strongest first, passes from objects to what is none. */
final class StrengthCuts {
  /** Objects vary by a factor, so Otsu's rule takes the strengths to this power. */
  private static final double POWER = 0.7;

  /** So many of the strongest count as the next one, or a few specks would be a class. */
  private static final int CAPPED = 11;

  /** This share of noise's peaks is added as zeros, or an image full of objects would be halved. */
  private static final double EMPTY = 0.3;

  /** A peak of noise is not quite round, so its strength is this share of its response. */
  private static final double NOISE_ROUNDNESS = 0.8;

  /** Real noise has heavier tails than a Gaussian's, so less than this is never significant. */
  private static final double LEAST_RATIO = 3.1;

  private static final double FALSE_SHARE = 0.05;

  private StrengthCuts() {}

  /** How many are in the stronger of two classes (Otsu, 1979). */
  static int strongerClass(List<Blob> blobs, double places) {
    double[] sums = new double[blobs.size() + 1];
    for (int i = 0; i < blobs.size(); i++) {
      Blob capped = blobs.get(Math.max(i, Math.min(CAPPED, blobs.size() / 4)));
      sums[i + 1] = sums[i] + Math.pow(capped.strength, POWER);
    }
    double all = blobs.size() + Math.max(1, EMPTY * places);
    int best = 0;
    double most = 0;
    for (int count = 1; count <= blobs.size(); count++) {
      double gap = sums[count] / count - (sums[blobs.size()] - sums[count]) / (all - count);
      double between = count * (all - count) * gap * gap;
      if (between > most) {
        most = between;
        best = count;
      }
    }
    return best;
  }

  /** How many stand out from noise of this deviation. */
  static int significant(List<Blob> blobs, double places, double deviation) {
    int count = 0;
    for (int i = 0; i < blobs.size() && blobs.get(i).strength > LEAST_RATIO * deviation; i++) {
      if (expectedFalse(blobs.get(i).strength / deviation, places) < FALSE_SHARE * (i + 1)) {
        count = i + 1;
      }
    }
    return count;
  }

  /** The peaks of a Gaussian field that pass a strength of so many deviations (Adler, 1981). */
  static double expectedFalse(double ratio, double places) {
    double height = Math.max(1, Math.min(100, ratio / NOISE_ROUNDNESS));
    return places * Math.min(1, 1.6 * height * Math.exp(-height * height / 2));
  }
}
