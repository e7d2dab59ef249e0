package org.sasd.motifs.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.shapelets.Harmonics;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.numerics.ClosePairs;

/** One occurrence of a kind while it is fitted. Places count from the first pixel's centre. */
public final class Instance {
  /** All instances step at once, so neighbours would overshoot with whole steps. */
  private static final double DAMPING = 0.75;

  public final MotifKind kind;
  public double x;
  public double y;
  public int orientation;
  public double amplitude;

  /** The weight of the pixels under it; see {@link ShapeletBasis#weights}. */
  double weight;

  /** The χ² per term of what is left under it. */
  double misfit;

  /**
   * The variance of the noise that it must stand out from, where the {@link NoiseModel} expects 1.
   */
  double variance = 1;

  Instance(MotifKind kind, double x, double y, int orientation, double amplitude, double weight) {
    this.kind = kind;
    this.x = x;
    this.y = y;
    this.orientation = orientation;
    this.amplitude = amplitude;
    this.weight = weight;
  }

  /** The χ² that it explains. */
  double energy() {
    return amplitude * amplitude * weight * kind.poses[orientation].energy;
  }

  public double signalToNoise() {
    return Math.sqrt(energy() / variance);
  }

  double distance(Instance other) {
    return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }

  boolean isNear(List<Instance> others, double reach) {
    return others.stream().anyMatch(other -> distance(other) < reach);
  }

  /**
   * A Gauss-Newton step in amplitude and place, in the orientation that then matches best. Says
   * whether it has kept its sign, and out of the holes.
   */
  boolean step(Residual residual) {
    double before = amplitude;
    double[][] pull = look(residual);
    if (kind.poses.length > 1) {
      reorient(pull);
    }
    MotifKind.Pose pose = kind.poses[orientation];
    x += move(pull, pose, 0);
    y += move(pull, pose, 1);
    amplitude += DAMPING * Vectors.dot(pull, pose.terms) / pose.energy;
    return before * amplitude > 0 && kind.basis.weights[residual.index(x, y)] > 0;
  }

  /** Measures its weight and misfit, and returns the residual's projections at unit weight. */
  double[][] look(Residual residual) {
    weight = Math.max(0.05, kind.basis.weights[residual.index(x, y)]);
    double[][] pull =
        MotifShape.each(
            residual.project(kind.basis.shapelets, x, y, kind.shape.order()),
            p -> Arrays.stream(p).map(v -> v / weight).toArray());
    misfit = weight * kind.basis.misfit(pull);
    return pull;
  }

  /** Leaves in {@code pull} what it would be in the new orientation. */
  private void reorient(double[][] pull) {
    add(pull, amplitude);
    double most = Double.NEGATIVE_INFINITY;
    for (int t = 0; t < kind.poses.length; t++) {
      double match =
          Math.signum(amplitude)
              * Vectors.dot(pull, kind.poses[t].terms)
              / Math.sqrt(kind.poses[t].energy);
      if (match > most) {
        most = match;
        orientation = t;
      }
    }
    add(pull, -amplitude);
  }

  private void add(double[][] pull, double factor) {
    for (int c = 0; c < pull.length; c++) {
      double[] own = Harmonics.times(kind.basis.grams[c], kind.poses[orientation].terms[c]);
      Vectors.addScaled(pull[c], factor, Arrays.copyOf(own, pull[c].length));
    }
  }

  private double move(double[][] pull, MotifKind.Pose pose, int axis) {
    double step = Vectors.dot(pull, pose.slopes[axis]) / (amplitude * pose.stiffness[axis]);
    double most = kind.resolution / 4;
    return Math.max(-most, Math.min(most, DAMPING * step));
  }

  /** Visits once each pair that is closer than {@code reach}. */
  static void forEachPair(
      List<Instance> instances, double reach, BiConsumer<Instance, Instance> visit) {
    new ClosePairs(instances, one -> one.x, one -> one.y)
        .forEachPair(
            reach, (upper, lower) -> visit.accept(instances.get(upper), instances.get(lower)));
  }
}
