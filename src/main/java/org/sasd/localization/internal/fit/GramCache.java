package org.sasd.localization.internal.fit;

import java.util.Arrays;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.psf.EmitterModel;

/**
 * The weighted inner products of a {@link PsfJacobian}'s planes with their own and with those of
 * older ones. They are kept until the frame's weights change.
 */
final class GramCache {
  private static final int N = EmitterModel.UNKNOWNS;

  private final Frame frame;
  private final Box box;
  private final float[][] planes;
  private final int id;

  private int[] partners = new int[4];
  private float[][] blocks = new float[4][];
  private int known;
  private int weighting;

  GramCache(Frame frame, Box box, float[][] planes) {
    this.frame = frame;
    this.box = box;
    this.planes = planes;
    id = frame.nextId();
  }

  /** That of the value with itself. */
  double information() {
    return block(this)[0];
  }

  /** Writes those with another Jacobian as a block of a matrix. */
  void write(GramCache other, double[] matrix, int at, int stride) {
    boolean newer = id >= other.id;
    float[] block = newer ? block(other) : other.block(this);
    int down = newer ? N : 1;
    int across = newer ? 1 : N;
    int unknowns = frame.context().model.unknowns();
    for (int i = 0; i < unknowns; i++) {
      for (int j = 0; j < unknowns; j++) {
        matrix[at + i * stride + j] = block[down * i + across * j];
      }
    }
  }

  private float[] block(GramCache other) {
    if (weighting != frame.weighting()) {
      weighting = frame.weighting();
      known = 0;
    }
    for (int k = 0; k < known; k++) {
      if (partners[k] == other.id) {
        return blocks[k];
      }
    }
    if (known == partners.length) {
      partners = Arrays.copyOf(partners, 2 * known);
      blocks = Arrays.copyOf(blocks, 2 * known);
    }
    partners[known] = other.id;
    blocks[known] = other == this ? squares() : crossed(other);
    return blocks[known++];
  }

  private float[] squares() {
    float[] weights = frame.weights;
    int[] offsets = frame.windows.offsets(box);
    int corner = frame.windows.corner(box);
    float[] v = planes[0];
    float[] x = planes[1];
    float[] y = planes[2];
    float[] z = planes[3];
    float vv = 0;
    float vx = 0;
    float vy = 0;
    float vz = 0;
    float xx = 0;
    float xy = 0;
    float xz = 0;
    float yy = 0;
    float yz = 0;
    float zz = 0;
    for (int i = 0; i < v.length; i++) {
      float weight = weights[corner + offsets[i]];
      float weighted = weight * v[i];
      vv += weighted * v[i];
      vx += weighted * x[i];
      vy += weighted * y[i];
      vz += weighted * z[i];
      weighted = weight * x[i];
      xx += weighted * x[i];
      xy += weighted * y[i];
      xz += weighted * z[i];
      weighted = weight * y[i];
      yy += weighted * y[i];
      yz += weighted * z[i];
      zz += weight * z[i] * z[i];
    }
    return new float[] {vv, vx, vy, vz, vx, xx, xy, xz, vy, xy, yy, yz, vz, xz, yz, zz};
  }

  /** Two rows of the block at a time, since sixteen sums would not stay in registers. */
  private float[] crossed(GramCache other) {
    Box part = box.within(other.box);
    float[] block = new float[N * N];
    for (int half = 0; half < N && part.area() > 0; half += 2) {
      addRows(planes[half], planes[half + 1], other, part, block, N * half);
    }
    return block;
  }

  private void addRows(
      float[] upper, float[] lower, GramCache other, Box part, float[] block, int to) {
    float[] weights = frame.weights;
    float[] v = other.planes[0];
    float[] x = other.planes[1];
    float[] y = other.planes[2];
    float[] z = other.planes[3];
    float av = 0;
    float ax = 0;
    float ay = 0;
    float az = 0;
    float bv = 0;
    float bx = 0;
    float by = 0;
    float bz = 0;
    for (int row = part.top; row < part.bottom; row++) {
      int i = box.index(part.left, row);
      int at = frame.box.index(part.left, row);
      for (int j = other.box.index(part.left, row), end = j + part.width();
          j < end;
          at++, i++, j++) {
        float a = weights[at] * upper[i];
        float b = weights[at] * lower[i];
        av += a * v[j];
        bv += b * v[j];
        ax += a * x[j];
        bx += b * x[j];
        ay += a * y[j];
        by += b * y[j];
        az += a * z[j];
        bz += b * z[j];
      }
    }
    System.arraycopy(new float[] {av, ax, ay, az, bv, bx, by, bz}, 0, block, to, 2 * N);
  }
}
