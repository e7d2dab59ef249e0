package org.sasd.localization.internal.camera;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/**
 * Values that were cut off at the bottom, as after a median was subtracted. Immutable.
 *
 * <p>Such a pixel says only that it lay below the cut. It is given a draw from that tail of the
 * noise, so the noise is whole again for all that measures it or relies on it. The subtraction also
 * hides how bright a pixel was, and so how noisy; the values above the cut still show that.
 */
public final class Censoring {
  /** With a smaller share of the pixels at the cut, the noise is hardly changed. */
  private static final double LEAST_SHARE = 0.03;

  /** A pixel's noise is pooled with its neighbours' until it rests on about so many values. */
  private static final double POOLED = 400;

  /** A pooled variance is within this factor of the usual one by chance. */
  private static final double BY_CHANCE = 1.3;

  /** The share of the pixels that lie at the cut. */
  public final double share;

  /** What each pixel has beyond the usual variance. */
  public final float[] extraVariances;

  private final float cut;
  private final float[] deviations;

  /** How far below the cut the tail's quantiles lie, in deviations. */
  private final float[] tail = new float[1024];

  private Censoring(Box field, float cut, double share, int frames, IntFunction<float[]> reader) {
    this.cut = cut;
    this.share = share;
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    // Spots lift pixels off the cut, and a background that fades sinks them far below it.
    double dark = Math.min(0.5, share);
    double edge = normal.inverseCumulativeProbability(dark);
    for (int q = 0; q < tail.length; q++) {
      tail[q] =
          (float) (edge - normal.inverseCumulativeProbability(dark * (q + 0.5) / tail.length));
    }
    // The mean square by which a standard normal variable exceeds the edge, where it does.
    double unit = 1 + edge * edge - edge * normal.density(edge) / (1 - dark);
    float[] variances = meanSquares(field.width(), field.area(), frames, reader);
    Vectors.scale(variances, (float) (1 / unit));
    float usual = (float) Robust.median(Robust.sample(variances, 20_000));
    deviations = new float[variances.length];
    extraVariances = new float[variances.length];
    for (int i = 0; i < variances.length; i++) {
      deviations[i] = (float) Math.sqrt(Float.isNaN(variances[i]) ? usual : variances[i]);
      extraVariances[i] = variances[i] > BY_CHANCE * usual ? variances[i] - usual : 0;
    }
  }

  /**
   * Null unless a movie's values are cut off.
   *
   * @param first a few of the reader's frames
   */
  public static @Nullable Censoring find(
      Box field, List<float[]> first, int frames, IntFunction<float[]> reader) {
    double[] values =
        first.stream()
            .flatMapToDouble(frame -> Arrays.stream(Robust.sample(frame, 10_000)))
            .filter(Double::isFinite)
            .toArray();
    float cut = (float) Arrays.stream(values).min().orElse(Double.NaN);
    double[] above = Arrays.stream(values).filter(value -> value > cut).toArray();
    double share = 1 - (double) above.length / values.length;
    if (!(share > LEAST_SHARE) || above.length == 0 || !isScattered(first.get(0), cut)) {
      return null;
    }
    // A camera that counts single photons has many zeros too, but then its counts fall off at once.
    double step = Arrays.stream(above).min().orElse(cut) - cut;
    double ones = Arrays.stream(above).filter(value -> value < cut + 1.5 * step).count();
    return ones < 0.4 * Math.min(above.length, values.length - above.length)
        ? new Censoring(field, cut, share, frames, reader)
        : null;
  }

  /** Noise scatters the cut pixels, which a blank margin or a drawing's empty ground does not. */
  private static boolean isScattered(float[] frame, float cut) {
    int atCut = 0;
    int ends = 0;
    for (int i = 1; i < frame.length; i++) {
      atCut += frame[i] == cut ? 1 : 0;
      ends += frame[i] == cut && frame[i - 1] > cut ? 1 : 0;
    }
    return ends > 0.2 * atCut;
  }

  /** Of the heights above the cut, where cut pixels beside them show that no spot lies there. */
  private float[] meanSquares(int width, int area, int frames, IntFunction<float[]> reader) {
    float[] squares = new float[area];
    float[] counts = new float[area];
    for (int f = 0; f < frames; f++) {
      float[] frame = reader.apply(f);
      for (int at = width; at < area - width; at++) {
        if (frame[at] > cut
            && ((frame[at - 1] == cut && frame[at + 1] == cut)
                || (frame[at - width] == cut && frame[at + width] == cut))) {
          squares[at] += (frame[at] - cut) * (frame[at] - cut);
          counts[at]++;
        }
      }
    }
    double each = Math.max(0.01, Vectors.sum(counts) / area);
    double sigma = Math.sqrt(POOLED / each / (4 * Math.PI));
    squares = Filters.blur(squares, width, sigma);
    counts = Filters.blur(counts, width, sigma);
    for (int i = 0; i < area; i++) {
      squares[i] /= counts[i];
    }
    return squares;
  }

  /** Replaces a frame's cut values, in the same way each time that it is read. */
  public void fill(float[] frame, int index) {
    SplittableRandom random = new SplittableRandom(index);
    for (int i = 0; i < frame.length; i++) {
      if (frame[i] == cut) {
        frame[i] -= deviations[i] * tail[random.nextInt(tail.length)];
      }
    }
  }
}
