package org.sasd.localization.internal.camera;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.Box;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/** Learns each pixel's offset and variance from the frames in which no spot lies on it. */
public final class PixelMapEstimator {
  /** A pixel needs so many dark frames to be judged at all. */
  private static final int FEWEST = 6;

  private final Box field;
  private final int width;
  private final float[] counts;

  /** Sums of each pixel less the smooth background. */
  private final float[] excesses;

  /** Sums of each pixel less its neighbours, of the squares, and of their usual variance. */
  private final float[] details;

  private final float[] squares;
  private final float[] expected;

  private PixelMapEstimator(Box field) {
    this.field = field;
    width = field.width();
    counts = new float[field.area()];
    excesses = new float[counts.length];
    details = new float[counts.length];
    squares = new float[counts.length];
    expected = new float[counts.length];
  }

  public static PixelMaps maps(Box field, int frames, IntFunction<float[]> reader) {
    if (frames < FEWEST) {
      return new PixelMaps(field, null, null);
    }
    PixelMapEstimator survey = new PixelMapEstimator(field);
    // A band of one frame is enough for a curve that only has to tell dark from lit.
    int rows = Math.min(field.height(), Math.max(8, 200_000 / field.width()));
    Box band = new Box(0, (field.height() - rows) / 2, field.width(), (field.height() + rows) / 2);
    List<float[]> planes =
        IntStream.range(0, Math.min(frames, Math.max(2, 100_000 / band.area())))
            .mapToObj(f -> band.cut(reader.apply(f), field))
            .collect(Collectors.toList());
    PhotonTransferCurve noise = PhotonTransferCurve.measure(planes, planes, field.width());
    for (int f = 0; f < frames; f++) {
      survey.add(reader.apply(f), noise);
    }
    return new PixelMaps(field, survey.offsets(noise), survey.extraVariances(noise));
  }

  /** In units of the dark noise, so that single precision suits any camera. */
  private void add(float[] counted, PhotonTransferCurve curve) {
    float[] frame = curve.normalizedCounts(counted);
    float[] smooth = Filters.blur(frame, width, 3);
    float[] variances = new float[frame.length];
    curve.normalized().variances(smooth, variances);
    for (int row = 0, at = 0; row < field.height(); row++) {
      int up = row > 0 ? -width : width;
      int down = row < field.height() - 1 ? width : -width;
      for (int column = 0; column < width; column++, at++) {
        int left = at + (column > 0 ? -1 : 1);
        int right = at + (column < width - 1 ? 1 : -1);
        float edges = (frame[at + up] + frame[left] + frame[right] + frame[at + down]) / 4;
        float corners =
            (frame[left + up] + frame[right + up] + frame[left + down] + frame[right + down]) / 4;
        float around = (edges + corners) / 2;
        float bulge = around - smooth[at];
        float detail = frame[at] - around;
        // The pixel has no say in whether it counts, or its own noise would be cut short.
        if (Math.max(bulge * bulge, (edges - corners) * (edges - corners) / 2) < variances[at]
            && !Float.isNaN(detail)) {
          counts[at]++;
          excesses[at] += frame[at] - smooth[at];
          details[at] += detail;
          squares[at] += detail * detail;
          expected[at] += variances[at];
        }
      }
    }
  }

  /**
   * The mean excesses, shrunk to the share of them that the camera's pattern makes up. That pattern
   * is as strong in the finest detail as anywhere, which light is not.
   */
  private float @Nullable [] offsets(PhotonTransferCurve curve) {
    float[] means = new float[counts.length];
    float[] errors = new float[counts.length];
    float[] powers = new float[counts.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = counts[i] >= FEWEST ? excesses[i] / counts[i] : Float.NaN;
      errors[i] = counts[i] >= FEWEST ? expected[i] / (counts[i] * counts[i]) : Float.NaN;
      powers[i] = means[i] * means[i];
    }
    double error = Robust.median(Robust.sample(errors, 20_000));
    double pattern =
        Math.pow(Robust.deviation(Robust.sample(Filters.highPass(means, width, 2), 20_000)), 2)
            - error;
    if (!(pattern > Math.max(0.02, error / 2))) {
      return null;
    }
    float[] nearby = Filters.blur(powers, width, 2);
    for (int i = 0; i < means.length; i++) {
      // Where the means vary far more than pattern and noise would, they hold lasting light.
      double share = Math.min(pattern / (pattern + errors[i]), 2.5 * pattern / nearby[i]);
      means[i] = share > 0 ? (float) (share * means[i] * Math.sqrt(curve.variance)) : 0;
    }
    return means;
  }

  /**
   * For the pixels that vary clearly more than most, and than their neighbours, as light would not.
   */
  private float @Nullable [] extraVariances(PhotonTransferCurve curve) {
    float[] ratios = new float[counts.length];
    for (int i = 0; i < ratios.length; i++) {
      float spread = (squares[i] - details[i] * details[i] / counts[i]) / (counts[i] - 1);
      ratios[i] = counts[i] >= FEWEST ? spread * counts[i] / expected[i] : Float.NaN;
    }
    double usual = Robust.median(Robust.sample(ratios, 20_000));
    float[] extras = new float[counts.length];
    boolean any = false;
    for (int i = 0; i < ratios.length && usual > 0; i++) {
      // The cube root of a sample's variance is nearly normal.
      double chance = Math.pow(1 + 3 * Math.sqrt(2 / (9.0 * (counts[i] - 1))), 3);
      if (ratios[i] > chance * usual && ratios[i] > Math.max(2, chance) * around(ratios, i)) {
        extras[i] = (float) ((ratios[i] - usual) * expected[i] / counts[i] * curve.variance);
        any = true;
      }
    }
    return any ? extras : null;
  }

  private double around(float[] plane, int at) {
    Box near = Box.around(at % width, Math.floorDiv(at, width), 1, 1).within(field);
    return Robust.median(Robust.sample(near.cut(plane, field), near.area() + 1));
  }
}
