package org.sasd.motifs.internal.levelling;

import java.util.Arrays;
import java.util.BitSet;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/** The faults of a scanning probe that follow its lines: tilt, offsets and scars. */
public final class ScanLines {
  /** A scar is at least about this long, in pixels. */
  private static final double SCAR_LENGTH = 8;

  /** Offsets matter from this share of the mean step between lines on. */
  private static final double LEAST_JUMP = 0.04;

  private static final double STREAKED = 1.3;

  private ScanLines() {}

  /** The tilted plane that most neighbouring pixels agree on; neither defects nor steps pull it. */
  public static float[] tilt(float[] plane, int width) {
    int height = plane.length / width;
    double slopeX = slope(plane, width, Math.max(1, width / 8), 0);
    double slopeY = slope(plane, width, 0, Math.max(1, height / 8));
    float[] tilt = new float[plane.length];
    for (int y = 0, at = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        tilt[at++] = (float) (slopeX * x + slopeY * y);
      }
    }
    return tilt;
  }

  private static double slope(float[] plane, int width, int dx, int dy) {
    int step = dy * width + dx;
    int stride = plane.length / 20_000 | 1;
    double[] rises = new double[Math.max(0, plane.length - step) / stride];
    Arrays.setAll(
        rises,
        i ->
            i * stride % width + dx < width
                ? plane[i * stride + step] - plane[i * stride]
                : Double.NaN);
    double median = Robust.median(rises);
    return Double.isNaN(median) ? 0 : median / (dx + dy);
  }

  /** Whether the lines jump from one to the next far more than the columns do. */
  public static boolean haveOffsets(float[] plane, int width) {
    int height = plane.length / width;
    double lines = jumps(plane, height, width, width, 1);
    double columns = jumps(plane, width, 1, height, width);
    // On a black background both are about 0, and their ratio is chance.
    return lines * Math.sqrt(Math.min(1, (double) width / height)) > 2.5 * columns
        && lines > LEAST_JUMP * meanStep(plane, width);
  }

  /** Whether a plane changes far more from line to line than along its lines. */
  public static boolean areStreaked(float[] plane, int width) {
    return meanStep(plane, width) > STREAKED * meanStep(plane, 1);
  }

  /** The mean difference between pixels so far apart in the array, apart from a tilt's. */
  private static double meanStep(float[] plane, int apart) {
    int stride = plane.length / 20_000 | 1;
    double[] steps = new double[Math.max(0, plane.length - apart) / stride];
    Arrays.setAll(steps, i -> plane[i * stride + apart] - plane[i * stride]);
    double tilt = Robust.median(steps);
    return Arrays.stream(steps)
        .map(step -> Math.abs(step - tilt))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  /** The deviation of the typical differences between neighbouring lines, or columns. */
  private static double jumps(float[] plane, int lines, int lineStep, int length, int step) {
    double[] jumps = new double[Math.min(200, lines - 1)];
    double[] differences = new double[length];
    for (int i = 0; i < jumps.length; i++) {
      int start = (int) ((long) i * (lines - 1) / jumps.length) * lineStep;
      Arrays.setAll(
          differences, at -> plane[start + lineStep + at * step] - plane[start + at * step]);
      // Not the median, which is 0 in an image of few grey levels.
      double most = Robust.quantile(Arrays.stream(differences).map(Math::abs).toArray(), 0.8);
      jumps[i] =
          Arrays.stream(differences)
              .filter(Double::isFinite)
              .map(d -> Math.max(-most, Math.min(most, d)))
              .average()
              .orElse(Double.NaN);
    }
    return Robust.deviation(jumps);
  }

  /** Each line's offset: the median of its difference from the line before, which ignores steps. */
  public static float[] offsets(float[] plane, int width) {
    float[] offsets = new float[plane.length];
    double[] before = new double[width];
    double[] differences = new double[width];
    Arrays.fill(before, Double.NaN);
    for (int start = 0; start < plane.length; start += width) {
      int row = start;
      Arrays.setAll(differences, x -> plane[row + x] - before[x]);
      double offset = Robust.median(differences);
      if (Double.isNaN(offset)) {
        Arrays.setAll(differences, x -> plane[row + x]);
        offset = Robust.median(differences);
      }
      for (int x = 0; x < width && !Double.isNaN(offset); x++) {
        offsets[row + x] = (float) offset;
        before[x] = Float.isNaN(plane[row + x]) ? before[x] : plane[row + x] - offset;
      }
    }
    return offsets;
  }

  /**
   * Moves each line's mean from {@code residual} to {@code level}: the solver's background step.
   */
  public static void absorbOffsets(float[] residual, float[] mask, float[] level, int width) {
    for (int start = 0; start < residual.length; start += width) {
      float sum = 0;
      float count = 0;
      for (int at = start; at < start + width; at++) {
        sum += residual[at];
        count += mask[at];
      }
      float mean = sum / Math.max(1, count);
      for (int at = start; at < start + width; at++) {
        residual[at] -= mean * mask[at];
        level[at] += mean;
      }
    }
  }

  /**
   * The pixels of a levelled plane that are scars: runs along one or two lines that jump away from
   * the lines on both sides. The crest of a defect is no scar, because its flanks slope.
   */
  public static BitSet scars(float[] plane, int width) {
    BitSet scars = new BitSet();
    float[] along = Filters.blur(plane, width, SCAR_LENGTH / 3, 0);
    float[] jumps = new float[Math.max(0, plane.length - width)];
    for (int at = 0; at < jumps.length; at++) {
      jumps[at] = along[at + width] - along[at];
    }
    double usual = Robust.deviation(Robust.sample(jumps, 20_000));
    for (int lines = 1; lines <= 2; lines++) {
      for (int start = 3 * width; start + (lines + 3) * width <= plane.length; start += width) {
        for (int at = start; at < start + width; at++) {
          double rise = jumps[at - width];
          double fall = jumps[at + (lines - 1) * width];
          double flank = 0;
          for (int away = 1; away <= 2; away++) {
            flank = Math.max(flank, Math.abs(jumps[at - (1 + away) * width]));
            flank = Math.max(flank, Math.abs(jumps[at + (lines - 1 + away) * width]));
          }
          double height = Math.min(Math.abs(rise), Math.abs(fall));
          if (rise * fall < 0 && height > 4 * usual && height > 2 * flank && !scars.get(at)) {
            trace(plane, width, at, lines, Math.copySign(height, rise), scars);
          }
        }
      }
    }
    return scars;
  }

  /** Follows a scar both ways from a pixel, and notes it if it is long enough. */
  private static void trace(
      float[] plane, int width, int seed, int lines, double height, BitSet scars) {
    int[] ends = {seed, seed};
    for (int side = 0; side < 2; side++) {
      // The end is where the running excess over half the height peaks, which noise hardly moves.
      double sum = 0;
      double best = 0;
      for (int at = seed; at / width == seed / width && sum > best - 4; at += 2 * side - 1) {
        sum += Math.min(2, excess(plane, width, at, lines) / height) - 0.5;
        ends[side] = sum > best ? at : ends[side];
        best = Math.max(best, sum);
      }
    }
    for (int line = 0; line < lines && ends[1] - ends[0] + 1 >= SCAR_LENGTH; line++) {
      scars.set(ends[0] + line * width, ends[1] + line * width + 1);
    }
  }

  /** How far a scar's upper pixel lies from the mean of the pixels on the scar's two sides. */
  private static float excess(float[] plane, int width, int top, int lines) {
    return plane[top] - (plane[top - width] + plane[top + lines * width]) / 2;
  }
}
