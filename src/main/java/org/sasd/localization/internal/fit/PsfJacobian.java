package org.sasd.localization.internal.fit;

import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;

/**
 * The PSF and its slopes on an emitter's window, made at one place. The slopes carry it through
 * small moves, so most steps of a fit need no new Jacobian.
 *
 * <p>Each is a plane of its own, so that the JIT vectorises the loops that mix them.
 */
public final class PsfJacobian {
  public final Box box;
  public final float[] value;
  final float[] slopeX;
  final float[] slopeY;
  final float[] slopeZ;

  private final Frame frame;
  private final EmitterParameters origin;

  final GramCache products;

  public PsfJacobian(Frame frame, EmitterParameters origin, Box box) {
    this.frame = frame;
    this.origin = origin;
    this.box = box;
    float[][] planes = frame.context().model.jacobian(origin.x, origin.y, origin.z, box);
    value = planes[0];
    slopeX = planes[1];
    slopeY = planes[2];
    slopeZ = planes[3];
    products = new GramCache(frame, box, planes);
  }

  /** Whether the slopes give a spot's light to well within its noise. */
  boolean serves(EmitterParameters spot) {
    double width = frame.context().model.width(spot.z);
    double dz = spot.z - origin.z;
    double error = 1.6 * spot.squaredDistance(origin) / (width * width) + 0.05 * dz * dz;
    return error < 0.02 && Math.pow(error * spot.counts, 2) * information() < 0.1;
  }

  /** The square of the signal-to-noise ratio for each squared count, were the emitter alone. */
  double information() {
    return products.information();
  }

  /**
   * Gives the frame's residual back the light of one spot, and takes off that of another.
   *
   * @return the change of χ²
   */
  public double exchange(EmitterParameters before, EmitterParameters after) {
    return frame.windows.add(box, difference(before, after));
  }

  /** The same for a spot that has a new Jacobian on the same window. */
  double exchange(EmitterParameters before, PsfJacobian after) {
    float[] change = difference(before, before.withCounts(0));
    subtract(change, (float) after.origin.counts, after.value);
    return frame.windows.add(box, change);
  }

  private float[] difference(EmitterParameters before, EmitterParameters after) {
    float[] change = frame.windows.scratch(value.length);
    mix(
        change,
        (float) (before.counts - after.counts),
        (float) (before.counts * (before.x - origin.x) - after.counts * (after.x - origin.x)),
        (float) (before.counts * (before.y - origin.y) - after.counts * (after.y - origin.y)),
        (float) (before.counts * (before.z - origin.z) - after.counts * (after.z - origin.z)));
    return change;
  }

  private void mix(float[] out, float light, float alongX, float alongY, float alongZ) {
    float[] v = value;
    float[] x = slopeX;
    float[] y = slopeY;
    float[] z = slopeZ;
    for (int i = 0; i < v.length; i++) {
      out[i] = (light * v[i] + alongX * x[i]) + (alongY * y[i] + alongZ * z[i]);
    }
  }

  private static void subtract(float[] from, float factor, float[] plane) {
    for (int i = 0; i < plane.length; i++) {
      from[i] -= factor * plane[i];
    }
  }

  /** Writes the four weighted inner products with the frame's residual, from {@code to} on. */
  void project(double[] out, int to) {
    float[] weights = frame.weights;
    float[] residual = frame.residual;
    int[] offsets = frame.windows.offsets(box);
    int corner = frame.windows.corner(box);
    float v = 0;
    float x = 0;
    float y = 0;
    float z = 0;
    for (int i = 0; i < value.length; i++) {
      int at = corner + offsets[i];
      float weighted = weights[at] * residual[at];
      v += weighted * value[i];
      x += weighted * slopeX[i];
      y += weighted * slopeY[i];
      z += weighted * slopeZ[i];
    }
    out[to] = v;
    out[to + 1] = x;
    out[to + 2] = y;
    out[to + 3] = z;
  }

  /** A new plane of the value times the frame's weights. */
  float[] weightedValue() {
    float[] weighted = box.cut(frame.weights, frame.box);
    Vectors.multiply(weighted, value);
    return weighted;
  }

  /** The plain inner products with a plane that covers {@code whole}. */
  void project(float[] plane, Box whole, double[] out, int to) {
    Box part = box.within(whole);
    float v = 0;
    float x = 0;
    float y = 0;
    float z = 0;
    for (int row = part.top; row < part.bottom; row++) {
      int p = whole.index(part.left, row);
      for (int i = box.index(part.left, row), end = i + part.width(); i < end; i++, p++) {
        v += plane[p] * value[i];
        x += plane[p] * slopeX[i];
        y += plane[p] * slopeY[i];
        z += plane[p] * slopeZ[i];
      }
    }
    out[to] = v;
    out[to + 1] = x;
    out[to + 2] = y;
    out[to + 3] = z;
  }
}
