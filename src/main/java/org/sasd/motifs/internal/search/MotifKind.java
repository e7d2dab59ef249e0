package org.sasd.motifs.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.shapelets.Harmonics;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;

/** One shape in each of its orientations, and its instances in one image. */
public final class MotifKind {
  final MotifShape shape;
  final ShapeletBasis basis;
  final Pose[] poses;
  final double radius;
  final double resolution;
  final double parts;
  final List<Instance> instances = new ArrayList<>();

  /** By pixel, the deviation of its match with what is no object; see {@link EmpiricalNull}. */
  float[] empiricalNull = {};

  /** How many weak matches its negative has; see {@link FalseDiscoveryRate}. */
  int negativePeaks;

  /** That of its matches with noise. */
  double skewness;

  /** The share of their energy by which its objects differ from it. */
  double mismatch;

  /** The least signal-to-noise ratio of an instance that was kept. */
  public double threshold;

  MotifKind(MotifShape shape, NoiseModel noise, RotationSet rotations) {
    this.shape = shape;
    basis = noise.basis(shape.size);
    radius = shape.radius();
    resolution = shape.resolution();
    parts = shape.parts();
    poses = new Pose[rotations.count()];
    Arrays.setAll(poses, t -> new Pose(MotifShape.each(shape.terms, rotations.forth(t))));
  }

  /** How many places a pixel is worth, at which noise matches the shape independently. */
  double density() {
    return Math.sqrt(poses[0].stiffness[0] * poses[0].stiffness[1])
        / poses[0].energy
        / (2 * Math.PI);
  }

  /** How many of its orientations noise matches independently. */
  double orientations() {
    double[][] first = poses[0].terms;
    double alike =
        Arrays.stream(poses)
            .mapToDouble(pose -> Math.pow(Math.max(0, Vectors.dot(pose.terms, first)), 16))
            .sum();
    return poses.length / alike;
  }

  /** The shape in one orientation. */
  final class Pose {
    final double[][] terms;

    /** Its χ² at unit amplitude and weight. */
    final double energy;

    /** Its change with a move along x and along y, and the χ² of each. */
    final double[][][] slopes = new double[2][][];

    final double[] stiffness = new double[2];

    Pose(double[][] terms) {
      this.terms = terms;
      energy = square(terms);
      for (int axis = 0; axis < 2; axis++) {
        int along = axis;
        slopes[axis] =
            MotifShape.each(
                terms,
                t ->
                    Arrays.stream(Harmonics.ladder(t, along, -1))
                        .map(v -> -v / basis.shapelets.scale)
                        .toArray());
        stiffness[axis] = square(slopes[axis]);
      }
    }

    private double square(double[][] shape) {
      double sum = 0;
      for (int c = 0; c < shape.length; c++) {
        sum += Harmonics.square(basis.grams[c], shape[c]);
      }
      return sum;
    }
  }
}
