package org.sasd.motifs.internal.scalespace;

import org.sasd.motifs.internal.scalespace.ScaleLevel.Hessian;

/**
 * A peak of the Laplacian at one level. The centre of the first pixel and slice is at 0. Immutable.
 */
public final class Blob {
  /** Its own level is at most so many from the one at which it was found. */
  static final int LEVELS_AROUND = 3;

  public final double x;
  public final double y;
  public final double z;

  /** Its response, less what is not round of it, and less where the noise is high. */
  public final double strength;

  /** Where between the levels it responds most, counted from the one at which it was found. */
  public final double levelOffset;

  /** The larger of its own scale and the one at which it was found. */
  final double largerScale;

  final double response;

  /** The log of how much more it responds at the next level up or down; 0 if at neither. */
  final double excess;

  final Hessian hessian;
  final Outline outline;

  /** {@code noise} is the local deviation over the image's. */
  Blob(ScaleSpace space, int level, int sign, double[] place, double response, double noise) {
    x = place[0];
    y = place[1];
    z = place[2];
    this.response = response;
    int slice = (int) Math.round(z);
    hessian = space.at(level).hessian(x, y, slice);
    outline =
        new Outline(
            space.at(level - Outline.LEVELS_BELOW), x, y, slice, ScaleSpace.scale(level), sign);
    strength = response * Math.sqrt(outline.roundness / noise);
    double below = responseAt(space, level - 1, sign);
    double here = sign * hessian.response();
    double above = responseAt(space, level + 1, sign);
    excess = Math.log(Math.max(1, Math.max(below, above) / response));
    int step = above > below ? 1 : -1;
    double behind = Math.min(below, above);
    double ahead = Math.max(below, above);
    int offset = 0;
    while (ahead > here && Math.abs(offset) < LEVELS_AROUND) {
      offset += step;
      behind = here;
      here = ahead;
      ahead =
          Math.abs(offset) < LEVELS_AROUND
              ? responseAt(space, level + offset + step, sign)
              : behind;
    }
    levelOffset = offset + step * vertex(behind, here, ahead);
    largerScale = ScaleSpace.scale(level + Math.max(0, levelOffset));
  }

  private double responseAt(ScaleSpace space, int level, int sign) {
    return sign * space.at(level).hessian(x, y, (int) Math.round(z)).response();
  }

  /** Where the parabola through three values peaks, from the middle one. */
  static double vertex(double before, double at, double after) {
    double bend = 2 * at - before - after;
    return bend > 0 ? Math.max(-0.5, Math.min(0.5, (after - before) / (2 * bend))) : 0;
  }
}
