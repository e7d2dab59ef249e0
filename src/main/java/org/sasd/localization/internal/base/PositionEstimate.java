package org.sasd.localization.internal.base;

import java.io.Serializable;

/** Where a molecule is, with the covariance of x and y and the variance of z. Immutable. */
public final class PositionEstimate implements Serializable {
  private static final long serialVersionUID = 1;

  public final double x;
  public final double y;
  public final double z;
  public final double xx;
  public final double xy;
  public final double yy;
  public final double zz;

  public PositionEstimate(
      double x, double y, double z, double xx, double xy, double yy, double zz) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.xx = xx;
    this.xy = xy;
    this.yy = yy;
    this.zz = zz;
  }

  /** The mean variance of x and y. */
  public double variance() {
    return (xx + yy) / 2;
  }

  public double determinant() {
    return xx * yy - xy * xy;
  }

  /** The squared distance of an offset in x and y, in units of the errors. */
  public double misfit(double dx, double dy) {
    return (dx * dx * yy - 2 * dx * dy * xy + dy * dy * xx) / determinant();
  }

  /** The difference of two independent estimates. */
  public PositionEstimate minus(PositionEstimate other) {
    return new PositionEstimate(
        x - other.x,
        y - other.y,
        z - other.z,
        xx + other.xx,
        xy + other.xy,
        yy + other.yy,
        zz + other.zz);
  }

  /** With errors that are larger by a factor on the variances. */
  public PositionEstimate widened(double factor) {
    return new PositionEstimate(x, y, z, factor * xx, factor * xy, factor * yy, factor * zz);
  }

  public PositionEstimate moved(double dx, double dy) {
    return new PositionEstimate(x + dx, y + dy, z, xx, xy, yy, zz);
  }

  /** With so much more variance in x and in y. */
  public PositionEstimate blurred(double variance) {
    return new PositionEstimate(x, y, z, xx + variance, xy, yy + variance, zz);
  }

  /** What two independent estimates of one molecule say together. */
  public PositionEstimate with(PositionEstimate other) {
    PositionEstimate gap = other.minus(this);
    double scale = 1 / gap.determinant();
    double a = (xx * gap.yy - xy * gap.xy) * scale;
    double b = (xy * gap.xx - xx * gap.xy) * scale;
    double c = (xy * gap.yy - yy * gap.xy) * scale;
    double d = (yy * gap.xx - xy * gap.xy) * scale;
    double share = zz / gap.zz;
    // Depths far apart lie on the two sides of focus, and their mean would suit neither.
    if (gap.z * gap.z > 25 * gap.zz) {
      share = Math.rint(share);
    }
    return new PositionEstimate(
        x + a * gap.x + b * gap.y,
        y + c * gap.x + d * gap.y,
        z + share * gap.z,
        a * other.xx + b * other.xy,
        a * other.xy + b * other.yy,
        c * other.xy + d * other.yy,
        (1 - share) * (1 - share) * zz + share * share * other.zz);
  }
}
