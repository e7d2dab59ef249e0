package org.sasd.motifs.internal.base;

import org.sasd.solver.Occurrence;

/**
 * The linear map from an offset (u, v) in a motif to the offset (x, y) in the image at which an
 * occurrence shows it. It mirrors, turns, and then stretches. Immutable.
 */
final class Warp {
  private final double xu;
  private final double xv;
  private final double yu;
  private final double yv;
  private final double inverse;

  Warp(Occurrence o) {
    double cos = Math.cos(Math.toRadians(o.angle()));
    double sin = Math.sin(Math.toRadians(o.angle()));
    int flip = o.isMirrored() ? -1 : 1;
    double longer = o.size() * Math.sqrt(o.stretch());
    double shorter = o.size() / Math.sqrt(o.stretch());
    double twice = 2 * Math.toRadians(o.stretchAngle());
    double xx = (longer + shorter + (longer - shorter) * Math.cos(twice)) / 2;
    double yy = longer + shorter - xx;
    double xy = (longer - shorter) * Math.sin(twice) / 2;
    xu = flip * (xx * cos + xy * sin);
    xv = xy * cos - xx * sin;
    yu = flip * (xy * cos + yy * sin);
    yv = yy * cos - xy * sin;
    inverse = 1 / (xu * yv - xv * yu);
  }

  double x(double u, double v) {
    return xu * u + xv * v;
  }

  double y(double u, double v) {
    return yu * u + yv * v;
  }

  double u(double x, double y) {
    return (yv * x - xv * y) * inverse;
  }

  double v(double x, double y) {
    return (xu * y - yu * x) * inverse;
  }

  /** How far along x a box of the motif reaches. */
  double reachX(double u, double v) {
    return Math.abs(xu) * u + Math.abs(xv) * v;
  }

  double reachY(double u, double v) {
    return Math.abs(yu) * u + Math.abs(yv) * v;
  }
}
