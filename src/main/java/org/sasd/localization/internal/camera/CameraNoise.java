package org.sasd.localization.internal.camera;

import java.util.List;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;

/**
 * A camera's noise: how it grows with the light, and how it is shared with the next pixel.
 * Immutable.
 *
 * <p>Both are measured on detail too fine for the optics. Shared noise is weak there and strong in
 * a spot's own band, where it is nearly white again; so the fit takes it as white at that strength.
 */
public final class CameraNoise {
  /** How alike neighbouring pixels are in a spot, in flat light, and in the finest detail. */
  private static final double IN_SPOTS = 0.85;

  private static final double IN_FLAT_LIGHT = 1;
  private static final double IN_DETAIL = -0.8;

  /** The correlation with the next pixel in the row, and in the column. */
  public final double alongRows;

  public final double alongColumns;
  private final PhotonTransferCurve finest;

  private CameraNoise(PhotonTransferCurve finest, double alongRows, double alongColumns) {
    this.finest = finest;
    this.alongRows = alongRows;
    this.alongColumns = alongColumns;
  }

  public static CameraNoise white(PhotonTransferCurve curve) {
    return new CameraNoise(curve, 0, 0);
  }

  /** See {@link PhotonTransferCurve#measure}. */
  public static CameraNoise measure(List<float[]> means, List<float[]> residuals, int width) {
    // Read noise shares nothing, so lit pixels tell more; but only once their light is taken off.
    double clip = means.get(0) == residuals.get(0) ? 5 : 15;
    PhotonTransferCurve curve = PhotonTransferCurve.measure(means, residuals, width);
    return curve.isDrawn()
        ? white(curve)
        : new CameraNoise(
            curve,
            correlation(residuals, width, true, clip),
            correlation(residuals, width, false, clip));
  }

  /** Differences along the other axis take the light out, and leave the correlation as it is. */
  private static double correlation(List<float[]> planes, int width, boolean inRows, double clip) {
    float[] one = {1};
    float[] taps = Filters.difference(2);
    int next = inRows ? 1 : width;
    double products = 0;
    double squares = 0;
    double count = 0;
    for (int f = 0; f < planes.size() && count < 200_000; f++) {
      float[] detail =
          Filters.separable(planes.get(f), width, inRows ? one : taps, inRows ? taps : one);
      double most = clip * Robust.deviation(Robust.sample(detail, 500));
      for (int row = 2; row < detail.length / width - 3; row++) {
        for (int at = row * width + 2; at < (row + 1) * width - 3; at++) {
          double a = detail[at];
          double b = detail[at + next];
          if (a * a + b * b < most * most) {
            products += a * b;
            squares += (a * a + b * b) / 2;
            count++;
          }
        }
      }
    }
    double correlation = products / squares;
    boolean clear = Math.abs(correlation) > Math.max(0.03, 6 / Math.sqrt(count));
    return clear ? Math.max(-0.2, Math.min(0.4, correlation)) : 0;
  }

  public CameraNoise withSlopeOf(CameraNoise other) {
    return new CameraNoise(
        new PhotonTransferCurve(
            finest.level, finest.variance, other.finest.slope, other.finest.slopeError),
        alongRows,
        alongColumns);
  }

  /** The variances that a fit should take. */
  public PhotonTransferCurve inSpots() {
    return finest.scaled(factor(IN_SPOTS) / factor(IN_DETAIL));
  }

  /** The variances that the pixels would have if they shared nothing, which tell the gain. */
  public PhotonTransferCurve unshared() {
    return finest.scaled(factor(IN_FLAT_LIGHT) / factor(IN_DETAIL));
  }

  private double factor(double likeness) {
    return (1 + 2 * likeness * alongRows) * (1 + 2 * likeness * alongColumns);
  }

  /** In counts, if this is in a frame's units for that curve. */
  public CameraNoise inCounts(PhotonTransferCurve units) {
    double scale = Math.sqrt(units.variance);
    return new CameraNoise(
        new PhotonTransferCurve(
            units.level + scale * finest.level,
            finest.variance * units.variance,
            finest.slope * scale,
            finest.slopeError * scale),
        alongRows,
        alongColumns);
  }

  /** The share of its charge that a pixel would pass on, to give such a correlation. */
  static double smear(double correlation) {
    return (1 - Math.sqrt((1 - 2 * correlation) / (1 + 2 * correlation))) / 2;
  }
}
