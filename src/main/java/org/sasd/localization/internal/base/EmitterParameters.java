package org.sasd.localization.internal.base;

import java.io.Serializable;

/** Values for an emitter's unknowns. Immutable. */
public final class EmitterParameters implements Serializable {
  private static final long serialVersionUID = 1;

  public final double x;
  public final double y;
  public final double z;

  /** Its light, in the frame's units. */
  public final double counts;

  public EmitterParameters(double x, double y, double z, double counts) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.counts = counts;
  }

  public EmitterParameters withCounts(double newCounts) {
    return new EmitterParameters(x, y, z, newCounts);
  }

  public double squaredDistance(EmitterParameters other) {
    return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
  }
}
