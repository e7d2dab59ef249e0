package org.sasd.localization.internal.camera;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/**
 * How a pixel's variance grows with its mean: the photon transfer curve, in counts. Immutable.
 *
 * <p>The variance is {@code variance + slope * (mean - level)}.
 */
public final class PhotonTransferCurve {
  /**
   * The variance in the dark is at least this share of what the darkest pixels show. A steep line
   * would else miss it many times over, and their noise would pass for molecules.
   */
  private static final double DARK_SHARE = 0.8;

  /** A level at the dark end of the data. */
  public final double level;

  /** The variance at that level. */
  public final double variance;

  /** Gain times excess noise; 0 if the noise does not grow with the signal. */
  public final double slope;

  /** The slope's standard error; 0 if it is not known. */
  public final double slopeError;

  public PhotonTransferCurve(double level, double variance, double slope) {
    this(level, variance, slope, 0);
  }

  PhotonTransferCurve(double level, double variance, double slope, double slopeError) {
    this.slopeError = slopeError;
    this.level = level;
    this.variance = variance;
    this.slope = slope;
  }

  /** Stands in for the noise of an image that has none. */
  static PhotonTransferCurve drawn(double level, double variance) {
    return new PhotonTransferCurve(level, variance, 0, Double.POSITIVE_INFINITY);
  }

  public boolean isDrawn() {
    return slopeError == Double.POSITIVE_INFINITY;
  }

  /** With every variance times a factor. */
  PhotonTransferCurve scaled(double factor) {
    return new PhotonTransferCurve(level, factor * variance, factor * slope, factor * slopeError);
  }

  /** In a {@link Frame}'s units. */
  public PhotonTransferCurve normalized() {
    return new PhotonTransferCurve(
        0, 1, slope / Math.sqrt(variance), slopeError / Math.sqrt(variance));
  }

  /** A new plane in those units: deviations of the dark noise above the dark level. */
  public float[] normalizedCounts(float[] counts) {
    double scale = 1 / Math.sqrt(variance);
    float[] scaled = new float[counts.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = (float) ((counts[i] - level) * scale);
    }
    return scaled;
  }

  /** The same for a plane of variances, if there is one. */
  public float @Nullable [] normalizedVariances(float @Nullable [] variances) {
    double scale = 1 / Math.sqrt(variance);
    float[] scaled = variances == null ? null : variances.clone();
    for (int i = 0; scaled != null && i < scaled.length; i++) {
      scaled[i] = (float) (scaled[i] * scale * scale);
    }
    return scaled;
  }

  /** The variance at a mean. It levels off below the range that was measured. */
  public double at(double mean) {
    double linear = variance + slope * (mean - level);
    return linear > variance / 2 ? linear : variance / 2;
  }

  /** The mean at which the variance would be 0; NaN if it does not grow. */
  public double offset() {
    return slope > 0 ? level - variance / slope : Double.NaN;
  }

  /** {@link #at} for a whole plane; {@code out} may be {@code means}. */
  public void variances(float[] means, float[] out) {
    float start = (float) (variance - slope * level);
    float rise = (float) slope;
    float least = (float) variance / 2;
    for (int i = 0; i < means.length; i++) {
      out[i] = Math.max(least, start + rise * means[i]);
    }
  }

  /**
   * Measures the curve at the finest scale, which optics cannot reach.
   *
   * @param means the best guess of each plane without its noise
   * @param residuals each plane less that guess, or the plane itself
   */
  public static PhotonTransferCurve measure(
      List<float[]> means, List<float[]> residuals, int width) {
    float[] taps = Filters.difference(2);
    Vectors.multiply(taps, taps);
    List<float[]> levels = new ArrayList<>();
    List<float[]> details = new ArrayList<>();
    for (int f = 0; f < means.size(); f++) {
      levels.add(Filters.separable(means.get(f), width, taps, taps));
      details.add(Filters.highPass(residuals.get(f), width, 2));
      if (means.get(f) != residuals.get(f)) {
        dropMisfits(
            levels.get(f), details.get(f), Filters.separable(residuals.get(f), width, taps, taps));
      }
    }
    float[] level = join(levels);
    float[] detail = join(details);
    for (int i = 0; i < level.length; i++) {
      level[i] = Float.isNaN(detail[i]) ? Float.NaN : level[i];
      detail[i] = Float.isNaN(level[i]) ? Float.NaN : detail[i];
    }
    double[] sample = Robust.sample(level, 10_000);
    double dark = Robust.quantile(sample, 0.1);
    // Noise-free data still needs weights; a little of its range stands in for the noise.
    double least = Math.pow(3e-3 * (Robust.quantile(sample, 1) - dark), 2);
    double start = Math.pow(Robust.deviation(Robust.sample(detail, 10_000)), 2);
    // No camera is three hundred times quieter still; that is the rounding of a drawn image.
    start = start < 1e-5 * least ? 0 : start;
    if (!(Math.max(start, least) > 0)) {
      return new PhotonTransferCurve(Double.isNaN(dark) ? 0 : dark, 1, 0);
    }
    PhotonTransferCurve curve = new PhotonTransferCurve(dark, Math.max(start, least), 0);
    for (int pass = 0; pass < 6; pass++) {
      curve =
          curve.refitted(
              level, detail, pass < 2 ? 1e4 : 36, Math.max(start, start > 0 ? 0 : least));
    }
    curve = curve.atLeast(DARK_SHARE * darkVariance(level, detail, Robust.quantile(sample, 0.2)));
    // A drawing is exactly smooth between its spots, and has far less than shot noise on them.
    double[] sizes = Arrays.stream(Robust.sample(detail, 10_000)).map(Math::abs).toArray();
    boolean smooth = start == 0 || Robust.quantile(sizes, 0.1) <= 0.01 * Robust.median(sizes);
    return smooth && curve.at(Robust.quantile(sample, 1)) < 30 * least ? drawn(dark, least) : curve;
  }

  /**
   * Leaves out the pixels whose guessed light is mostly error. Beside very bright spots on a dark
   * field they would be most of the faint ones, and hide the slope.
   */
  private static void dropMisfits(float[] levels, float[] details, float[] errors) {
    double noise = Robust.deviationAbout(0, Robust.sample(details, 500));
    double usual = Robust.median(Robust.sample(levels, 500));
    for (int i = 0; i < levels.length; i++) {
      if (Math.abs(errors[i]) > Math.max(3 * noise, Math.abs(levels[i] - usual) / 2)) {
        levels[i] = Float.NaN;
      }
    }
  }

  /** That of the details whose level is at most so high. */
  private static double darkVariance(float[] levels, float[] details, double highest) {
    float[] dark = details.clone();
    for (int i = 0; i < dark.length; i++) {
      dark[i] = levels[i] <= highest ? dark[i] : Float.NaN;
    }
    return Math.pow(Robust.deviationAbout(0, Robust.sample(dark, 20_000)), 2);
  }

  private PhotonTransferCurve atLeast(double least) {
    return variance < least ? new PhotonTransferCurve(level, least, slope, slopeError) : this;
  }

  /** One step of reweighted least squares on the squared details, with outliers clipped. */
  private PhotonTransferCurve refitted(float[] levels, float[] details, double clip, double usual) {
    double sum = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (int i = 0; i < levels.length; i++) {
      if (!Float.isNaN(levels[i])) {
        double expected = at(levels[i]);
        // Or the darkest pixels of a dark movie, whose own noise decides their level, would rule.
        double weight = 1 / Math.pow(Math.max(expected, usual), 2);
        double x = levels[i] - level;
        double y = Math.min((double) details[i] * details[i], clip * Math.max(expected, usual));
        sum += weight;
        sumX += weight * x;
        sumY += weight * y;
        sumXx += weight * x * x;
        sumXy += weight * x * y;
      }
    }
    double spread = sumXx - sumX * sumX / sum;
    double fitted = (sumXy - sumX * sumY / sum) / spread;
    // A square has variance 2, and about four neighbouring details count as one.
    double error = Math.sqrt(8 / spread);
    double newSlope = fitted > 4 * error ? fitted : 0;
    return new PhotonTransferCurve(
        level, Math.max(usual / 100, (sumY - newSlope * sumX) / sum), newSlope, error);
  }

  private static float[] join(List<float[]> planes) {
    int length = planes.get(0).length;
    float[] all = new float[planes.size() * length];
    for (int f = 0; f < planes.size(); f++) {
      System.arraycopy(planes.get(f), 0, all, f * length, length);
    }
    return all;
  }
}
