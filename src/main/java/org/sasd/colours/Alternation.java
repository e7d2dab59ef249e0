package org.sasd.colours;

import java.util.function.IntFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.sasd.Internal;
import org.sasd.progress.Progress;

/**
 * Tells whether a movie's odd and even frames differ. In one colour a frame is at least as like the
 * next as the one after; in two that alternate it is the other way round.
 *
 * @hidden
 */
@Internal
public final class Alternation {
  /** Groups of four consecutive frames; the fewest are for large frames. */
  private static final int FEWEST_GROUPS = 8;

  private static final int MOST_GROUPS = 40;
  private static final double MOST_PIXELS = 2e7;

  /** The least excess of the differences, as a logarithm and in standard errors. */
  private static final double PLAIN = 0.03;

  private static final double SURE = 5;

  private Alternation() {}

  public static boolean isIn(IntFunction<float[]> movie, int frames, Progress progress) {
    if (frames < 4 * FEWEST_GROUPS) {
      return false;
    }
    double affordable = Math.max(FEWEST_GROUPS, MOST_PIXELS / 4 / movie.apply(0).length);
    int groups = (int) Math.min(frames / 4.0, Math.min(MOST_GROUPS, affordable));
    SummaryStatistics excess = new SummaryStatistics();
    for (int g = 0; g < groups; g++) {
      progress.checkCancelled();
      float[][] four = new float[4][];
      for (int k = 0; k < four.length; k++) {
        four[k] = movie.apply((int) ((long) g * frames / groups) + k);
      }
      double next = distance(four[0], four[1]) + distance(four[2], four[3]);
      double afterNext = distance(four[0], four[2]) + distance(four[1], four[3]);
      if (next > 0 && afterNext > 0) {
        excess.addValue(Math.log(next / afterNext));
      }
    }
    return excess.getMean() > PLAIN
        && excess.getMean()
            > SURE * excess.getStandardDeviation() / Math.sqrt((double) excess.getN());
  }

  /** Of absolute differences, so that a few bright blinks do not drown a change of background. */
  private static double distance(float[] one, float[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      float difference = Math.abs(one[i] - other[i]);
      sum += Float.isFinite(difference) ? difference : 0;
    }
    return sum;
  }
}
