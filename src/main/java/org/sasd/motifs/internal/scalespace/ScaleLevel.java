package org.sasd.motifs.internal.scalespace;

/**
 * One level of a {@link ScaleSpace}. Places are in the image's pixels and slices, with whole
 * coordinates at their centres. Immutable.
 */
final class ScaleLevel {
  final Voxels smooth;

  /** The image's pixels to one of this grid. */
  final int step;

  /** The Gaussian's deviation in this grid's pixels, and in slices. */
  final double sigma;

  final double sigmaZ;

  ScaleLevel(Voxels smooth, int step, double sigma, double sigmaZ) {
    this.smooth = smooth;
    this.step = step;
    this.sigma = sigma;
    this.sigmaZ = sigmaZ;
  }

  /** The negative scale-normalised Laplacian on this grid: high at the centre of a bright blob. */
  Voxels responses() {
    int width = smooth.width;
    float across = (float) (sigma * sigma);
    float along = (float) (sigmaZ * sigmaZ);
    float[][] responses = new float[smooth.depth][width * smooth.height];
    for (int z = 0; z < smooth.depth; z++) {
      float[] slice = smooth.slices[z];
      float[] before = smooth.slices[Math.max(0, z - 1)];
      float[] after = smooth.slices[Math.min(smooth.depth - 1, z + 1)];
      for (int y = 0, at = 0; y < smooth.height; y++) {
        int up = y > 0 ? width : 0;
        int down = y + 1 < smooth.height ? width : 0;
        for (int x = 0; x < width; x++, at++) {
          float around =
              slice[x > 0 ? at - 1 : at]
                  + slice[x + 1 < width ? at + 1 : at]
                  + slice[at - up]
                  + slice[at + down];
          responses[z][at] =
              across * (4 * slice[at] - around) + along * (2 * slice[at] - before[at] - after[at]);
        }
      }
    }
    return new Voxels(width, responses);
  }

  double value(double x, double y, int z) {
    return smooth.between(x / step, y / step, z);
  }

  /** The curvature at one place. */
  Hessian hessian(double x, double y, int z) {
    double twice = 2 * value(x, y, z);
    return new Hessian(
        sigma * sigma * (twice - value(x - step, y, z) - value(x + step, y, z)),
        sigma * sigma * (twice - value(x, y - step, z) - value(x, y + step, z)),
        sigma
            * sigma
            / 4
            * (value(x - step, y + step, z)
                + value(x + step, y - step, z)
                - value(x - step, y - step, z)
                - value(x + step, y + step, z)),
        sigmaZ * sigmaZ * (twice - value(x, y, z - 1) - value(x, y, z + 1)));
  }

  /** Negative second derivatives, each times its Gaussian's variance. */
  static final class Hessian {
    final double xx;
    final double yy;
    final double xy;
    final double zz;

    private Hessian(double xx, double yy, double xy, double zz) {
      this.xx = xx;
      this.yy = yy;
      this.xy = xy;
      this.zz = zz;
    }

    double response() {
      return xx + yy + zz;
    }

    /** In the slice: 0 on a round blob, 1 on a ridge. */
    double anisotropy() {
      return Math.min(1, Math.hypot(xx - yy, 2 * xy) / (Math.abs(xx + yy) + Double.MIN_NORMAL));
    }
  }
}
