package org.sasd.localization;

import java.util.Arrays;

/**
 * The PSF and its slopes on an emitter's window, made at one place. The slopes carry it through
 * small moves, so most steps of a fit need neither a new shape nor new inner products.
 */
final class Shape {
  private static final int N = EmitterModel.UNKNOWNS;

  final Box box;

  /** {@link EmitterModel#UNKNOWNS} numbers a pixel. */
  final float[] values;

  private final Frame frame;
  private final Spot origin;
  private final int id;

  /** The inner products with itself and with older shapes, under the weights of one time. */
  private int[] partners = new int[4];

  private float[][] products = new float[4][];
  private int known;
  private int weighting;

  Shape(Frame frame, Spot origin, Box box) {
    this.frame = frame;
    this.origin = origin;
    this.box = box;
    id = frame.nextId();
    values = frame.optics().model.shape(origin.x, origin.y, origin.z, box);
  }

  /** Whether the slopes give a spot's light to well within its noise. */
  boolean serves(Spot spot) {
    EmitterModel model = frame.optics().model;
    double width = model.width(spot.z);
    double dz = spot.z - origin.z;
    double error = 1.6 * spot.squaredDistance(origin) / (width * width) + 0.05 * dz * dz;
    return error < 0.02 && Math.pow(error * spot.counts, 2) * products(this)[0] < 0.1;
  }

  /**
   * Gives the frame's residual back the light of one spot, and takes off that of another.
   *
   * @return the change of χ²
   */
  double exchange(Spot before, Spot after) {
    float value = (float) (before.counts - after.counts);
    float slopeX =
        (float) (before.counts * (before.x - origin.x) - after.counts * (after.x - origin.x));
    float slopeY =
        (float) (before.counts * (before.y - origin.y) - after.counts * (after.y - origin.y));
    float slopeZ =
        (float) (before.counts * (before.z - origin.z) - after.counts * (after.z - origin.z));
    float[] shape = values;
    float[] residual = frame.residual;
    float[] weights = frame.weights;
    double total = 0;
    for (int row = box.top, i = 0; row < box.bottom; row++) {
      float sum = 0;
      for (int at = frame.box.index(box.left, row), end = at + box.width();
          at < end;
          at++, i += N) {
        float change =
            (value * shape[i] + slopeX * shape[i + 1])
                + (slopeY * shape[i + 2] + slopeZ * shape[i + 3]);
        float old = residual[at];
        residual[at] = old + change;
        sum += weights[at] * change * (2 * old + change);
      }
      total += sum;
    }
    return total;
  }

  /** The same for a spot that has a new shape on the same window. */
  double exchange(Spot before, Shape after) {
    float value = (float) before.counts;
    float slopeX = (float) (before.counts * (before.x - origin.x));
    float slopeY = (float) (before.counts * (before.y - origin.y));
    float slopeZ = (float) (before.counts * (before.z - origin.z));
    float light = (float) after.origin.counts;
    float[] shape = values;
    float[] next = after.values;
    float[] residual = frame.residual;
    float[] weights = frame.weights;
    double total = 0;
    for (int row = box.top, i = 0; row < box.bottom; row++) {
      float sum = 0;
      for (int at = frame.box.index(box.left, row), end = at + box.width();
          at < end;
          at++, i += N) {
        float change =
            (value * shape[i] - light * next[i])
                + (slopeX * shape[i + 1] + slopeY * shape[i + 2] + slopeZ * shape[i + 3]);
        float old = residual[at];
        residual[at] = old + change;
        sum += weights[at] * change * (2 * old + change);
      }
      total += sum;
    }
    return total;
  }

  /**
   * Writes the weighted inner products with a plane that covers {@code whole}, from {@code to} on.
   */
  void project(float[] plane, Box whole, double[] out, int to) {
    Box part = box.within(whole);
    float[] shape = values;
    float[] weights = frame.weights;
    float value = 0;
    float slopeX = 0;
    float slopeY = 0;
    float slopeZ = 0;
    for (int row = part.top; row < part.bottom; row++) {
      int i = N * box.index(part.left, row);
      int p = whole.index(part.left, row);
      for (int at = frame.box.index(part.left, row), end = at + part.width();
          at < end;
          at++, p++, i += N) {
        float weighted = weights[at] * plane[p];
        value += weighted * shape[i];
        slopeX += weighted * shape[i + 1];
        slopeY += weighted * shape[i + 2];
        slopeZ += weighted * shape[i + 3];
      }
    }
    out[to] = value;
    out[to + 1] = slopeX;
    out[to + 2] = slopeY;
    out[to + 3] = slopeZ;
  }

  /** Writes the weighted inner products with another shape as a block of a matrix. */
  void overlap(Shape other, double[] matrix, int at, int stride) {
    boolean newer = id >= other.id;
    float[] block = newer ? products(other) : other.products(this);
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        matrix[at + i * stride + j] = block[newer ? N * i + j : N * j + i];
      }
    }
  }

  /** The square of the signal-to-noise ratio for each squared count, were the emitter alone. */
  double information() {
    return products(this)[0];
  }

  private float[] products(Shape other) {
    if (weighting != frame.weighting()) {
      weighting = frame.weighting();
      known = 0;
    }
    for (int k = 0; k < known; k++) {
      if (partners[k] == other.id) {
        return products[k];
      }
    }
    if (known == partners.length) {
      partners = Arrays.copyOf(partners, 2 * known);
      products = Arrays.copyOf(products, 2 * known);
    }
    partners[known] = other.id;
    products[known] = other == this ? squares() : crossed(other);
    return products[known++];
  }

  private float[] squares() {
    float[] p = values;
    float[] weights = frame.weights;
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
    for (int row = box.top, i = 0; row < box.bottom; row++) {
      for (int at = frame.box.index(box.left, row), end = at + box.width();
          at < end;
          at++, i += N) {
        float weighted = weights[at] * p[i];
        vv += weighted * p[i];
        vx += weighted * p[i + 1];
        vy += weighted * p[i + 2];
        vz += weighted * p[i + 3];
        weighted = weights[at] * p[i + 1];
        xx += weighted * p[i + 1];
        xy += weighted * p[i + 2];
        xz += weighted * p[i + 3];
        weighted = weights[at] * p[i + 2];
        yy += weighted * p[i + 2];
        yz += weighted * p[i + 3];
        zz += weights[at] * p[i + 3] * p[i + 3];
      }
    }
    return new float[] {vv, vx, vy, vz, vx, xx, xy, xz, vy, xy, yy, yz, vz, xz, yz, zz};
  }

  /** Two rows of the block at a time, since sixteen sums would not stay in registers. */
  private float[] crossed(Shape other) {
    Box part = box.within(other.box);
    float[] block = new float[N * N];
    float[] p = values;
    float[] q = other.values;
    float[] weights = frame.weights;
    for (int half = 0; half < N && part.area() > 0; half += 2) {
      float av = 0;
      float ax = 0;
      float ay = 0;
      float az = 0;
      float bv = 0;
      float bx = 0;
      float by = 0;
      float bz = 0;
      for (int row = part.top; row < part.bottom; row++) {
        int i = N * box.index(part.left, row) + half;
        int j = N * other.box.index(part.left, row);
        for (int at = frame.box.index(part.left, row), end = at + part.width();
            at < end;
            at++, i += N, j += N) {
          float a = weights[at] * p[i];
          float b = weights[at] * p[i + 1];
          av += a * q[j];
          bv += b * q[j];
          ax += a * q[j + 1];
          bx += b * q[j + 1];
          ay += a * q[j + 2];
          by += b * q[j + 2];
          az += a * q[j + 3];
          bz += b * q[j + 3];
        }
      }
      System.arraycopy(new float[] {av, ax, ay, az, bv, bx, by, bz}, 0, block, N * half, 2 * N);
    }
    return block;
  }
}
