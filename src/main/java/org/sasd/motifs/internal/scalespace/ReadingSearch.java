package org.sasd.motifs.internal.scalespace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.progress.Progress;
import org.sasd.solver.OpenEndedProgress;

/** Makes and scores the readings of an image or a volume: at every level, and of either sign. */
public final class ReadingSearch {
  public static final String STAGE = "Looking at every scale";

  /** Two things alike may be so by chance. */
  private static final int FEWEST = 3;

  /** The coarsest scale is the shorter side over this. */
  private static final double ACROSS = 8;

  /** More objects than this for each at the next level are its parts. */
  private static final double MOST_PARTED = 1.7;

  private static final int ELONGATION_STEPS = 4;

  /** Each level takes about this share of the time of the one before. */
  private static final double NEXT_LEVEL_COST = 0.8;

  private ReadingSearch() {}

  /**
   * From a level on, the best first. The slices are in row order, with NaN where a pixel is left
   * out.
   */
  public static List<Reading> of(int width, float[][] slices, int finest, Progress whole) {
    OpenEndedProgress progress = new OpenEndedProgress(whole);
    // A volume is usually searched again, with its objects' length in z.
    double share = slices.length > 1 ? 0.55 : 1;
    double elongation = 1;
    List<Reading> readings =
        of(new ScaleSpace(width, slices, elongation), finest, progress.next(share));
    for (int step = 1;
        step < ELONGATION_STEPS && slices.length > 1 && !readings.isEmpty();
        step++) {
      double factor = lengthInZ(readings.get(0));
      if (Math.abs(Math.log(factor)) < 0.2) {
        break;
      }
      elongation *= factor;
      readings = of(new ScaleSpace(width, slices, elongation), finest, progress.next(0.8));
    }
    return readings;
  }

  /** How much longer in z the objects are than the Gaussian, whose own variance is half of all. */
  private static double lengthInZ(Reading reading) {
    double ratio = reading.median(b -> (b.hessian.xx + b.hessian.yy) / 2 / b.hessian.zz);
    return Math.sqrt(Double.isNaN(ratio) ? 1 : Math.max(0.2, Math.min(5, 2 * ratio - 1)));
  }

  private static List<Reading> of(ScaleSpace space, int finest, Progress progress) {
    int coarsest = (int) ScaleSpace.level(Math.min(space.width, space.height) / ACROSS);
    List<Reading> scored = new ArrayList<>();
    List<Reading> here = at(space, finest);
    for (int level = finest; level <= coarsest; level++) {
      progress.checkCancelled();
      progress.report(1 - Math.pow(NEXT_LEVEL_COST, level + 1 - finest), STAGE);
      space.dropBelow(level - Outline.LEVELS_BELOW);
      List<Reading> coarser = at(space, level + 1);
      for (Reading reading : here) {
        double persistence =
            coarser.stream()
                .filter(other -> other.sign == reading.sign)
                .mapToDouble(reading::agreement)
                .max()
                .orElse(0);
        scored.add(reading.withScore(ReadingScore.of(reading, persistence)));
      }
      here = coarser;
    }
    return scored.stream()
        .map(reading -> withScoreOfCoarser(reading, scored))
        .filter(reading -> !reachesIntoNoise(reading, scored) && !isBackground(reading, scored))
        .sorted(Comparator.comparingDouble(reading -> -reading.score))
        .collect(Collectors.toList());
  }

  /**
   * The score favours a level at which touching objects run together. One level finer parts them,
   * and so takes the first place, unless it breaks each object up.
   */
  private static Reading withScoreOfCoarser(Reading reading, List<Reading> all) {
    double score = reading.score;
    for (Reading coarser : all) {
      double ratio = (double) reading.blobs.size() / coarser.blobs.size();
      if (coarser.level == reading.level + 1
          && coarser.sign == reading.sign
          && (!coarser.significant || reading.significant)
          && ratio >= 1
          && ratio <= MOST_PARTED) {
        score = Math.max(score, coarser.score);
      }
    }
    return reading.withScore(score);
  }

  /** Objects that are not plain must at least be significant, where a fair share of them are. */
  private static boolean reachesIntoNoise(Reading reading, List<Reading> all) {
    return !reading.significant
        && !reading.isPlain()
        && all.stream()
            .anyMatch(
                other ->
                    other.significant
                        && other.level == reading.level
                        && other.sign == reading.sign
                        && 4 * other.blobs.size() > reading.blobs.size());
  }

  /** The spaces in a regular array of spots are round and packed too, but they are no objects. */
  private static boolean isBackground(Reading reading, List<Reading> all) {
    return !reading.standsOut()
        && all.stream()
            .anyMatch(
                other ->
                    other.sign != reading.sign
                        && other.isPlain()
                        && other.contrast() > 2 * Reading.NOISE_CONTRAST);
  }

  /** Objects are a class of their own. Unless they fill the image, they also stand out from it. */
  private static List<Reading> at(ScaleSpace space, int level) {
    BlobDetector detector = new BlobDetector(space, level);
    List<Reading> readings = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      List<Blob> peaks = detector.blobs(sign, detector.deviation);
      int stronger = StrengthCuts.strongerClass(peaks, detector.places);
      int significant = StrengthCuts.significant(peaks, detector.places, detector.deviation);
      readings.addAll(
          IntStream.of(stronger, Math.min(stronger, significant))
              .distinct()
              .filter(count -> count >= FEWEST)
              .mapToObj(count -> new Reading(detector, sign, space.elongation, peaks, count))
              .collect(Collectors.toList()));
    }
    return readings;
  }
}
