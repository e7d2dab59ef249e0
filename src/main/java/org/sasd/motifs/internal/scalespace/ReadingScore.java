package org.sasd.motifs.internal.scalespace;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sasd.preprocessing.Robust;

/**
 * How much a reading looks like objects, and not like their gaps, rims or parts, or like noise.
 *
 * <p>It is a weighted sum of measures that do not depend on the image's units. The weights are
 * those of a logistic choice among the readings of labelled and drawn images (docs/method.md), so a
 * difference of 1 makes a reading about e times as likely to be the one that a person means.
 */
public final class ReadingScore {
  /** A best reading below this is often wrong. */
  public static final double PLAIN = 4.5;

  /** The best reading of Gaussian noise stays below this, and nearly always below the second. */
  public static final double GAUSSIAN = 3;

  private static final double USUAL_NOISE = 0.5;

  /** Below this lie only the rims of a single thing, however far they stand out. */
  private static final double NO_OBJECTS = -8;

  /** The highest peaks of white noise, in its deviations. */
  private static final double WHITE_PEAKS = 4;

  /** The mean profile of so many blobs is half chance. */
  private static final double FEW = 10;

  private ReadingScore() {}

  /** Whether noise alone gives readings like this one, of an image that has all those. */
  public static boolean mayBeNoise(Reading reading, List<Reading> all) {
    boolean gaussian = all.stream().noneMatch(other -> other.significant);
    // White noise responds less in step with the scale.
    Reading finest = Collections.min(all, Comparator.comparingInt(other -> other.level));
    double white = finest.deviation * finest.scale() / reading.scale();
    if (reading.score < NO_OBJECTS) {
      return true;
    }
    return !reading.standsOut()
        && (reading.score < (gaussian ? GAUSSIAN : USUAL_NOISE)
            || (!reading.significant
                && reading.contrast() * reading.deviation < WHITE_PEAKS * white));
  }

  /** {@code persistence} is its agreement with the readings one level coarser. */
  static double of(Reading reading, double persistence) {
    List<Blob> blobs = reading.blobs;
    double[] weakerAnisotropies =
        blobs.stream().skip(blobs.size() / 2).mapToDouble(b -> b.hessian.anisotropy()).toArray();
    return 1
        + 7.3 * persistence
        + 3.7 * Math.max(-1, Math.min(1.5, reading.skewness))
        + 42 * Math.min(0.3, rebound(blobs)) * blobs.size() / (blobs.size() + FEW)
        + 2 * Math.log(Math.max(1, Math.min(8, reading.contrast() / 5)))
        - 32 * reading.median(blob -> blob.excess)
        - 10.5 * Robust.median(weakerAnisotropies)
        - 20 * reading.median(blob -> blob.outline.triangularity)
        - 10.5 / reading.scale()
        - 11.4 / Math.sqrt(blobs.size());
  }

  /** By what share of its fall the mean profile rises again, as it does among packed objects. */
  private static double rebound(List<Blob> blobs) {
    double[] profile = new double[Outline.RINGS];
    Arrays.setAll(profile, ring -> blobs.stream().mapToDouble(b -> b.outline.profile[ring]).sum());
    double lowest = Arrays.stream(profile).min().orElse(0);
    return lowest < 0 ? 1 - profile[Outline.RINGS - 1] / lowest : 0;
  }
}
