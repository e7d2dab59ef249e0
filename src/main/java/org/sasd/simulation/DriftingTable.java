package org.sasd.simulation;

import java.util.List;
import java.util.Random;
import org.sasd.Internal;
import org.sasd.preprocessing.Sampling;
import org.sasd.solver.Occurrence;

/**
 * A simulated movie's molecules as a fitter would report them under smooth drift, in nanometres.
 */
public final class DriftingTable {
  /**
   * How many times as uncertain z is as x and y, as with a cylindrical lens.
   *
   * @hidden
   */
  @Internal public static final double AXIAL_FACTOR = 2.5;

  private final double[] xs;
  private final double[] ys;
  private final double[] zs;
  private final int frames;
  private final double distance;
  private final double heading;

  /**
   * @param distance about how far the sample drifts in all
   * @param precision the standard deviation of x and of y
   */
  public DriftingTable(
      Simulation movie, double pixelSize, double distance, double precision, long seed) {
    Random random = Sampling.random(seed);
    this.distance = distance;
    frames = movie.frames();
    heading = 2 * Math.PI * random.nextDouble();
    List<Occurrence> truth = movie.truth();
    xs = new double[truth.size()];
    ys = new double[truth.size()];
    for (int i = 0; i < xs.length; i++) {
      Occurrence molecule = truth.get(i);
      xs[i] =
          pixelSize * molecule.x() + driftX(molecule.frame()) + precision * random.nextGaussian();
      ys[i] =
          pixelSize * molecule.y() + driftY(molecule.frame()) + precision * random.nextGaussian();
    }
    zs = new double[truth.size()];
    for (int i = 0; i < zs.length; i++) {
      double error = AXIAL_FACTOR * precision * random.nextGaussian();
      zs[i] = movie.z(i) + driftZ(truth.get(i).frame()) + error;
    }
  }

  /** Where the molecule with this index in the movie's truth was seen. */
  public double x(int molecule) {
    return xs[molecule];
  }

  public double y(int molecule) {
    return ys[molecule];
  }

  /**
   * Its depth as it was seen.
   *
   * @hidden
   */
  @Internal
  public double z(int molecule) {
    return zs[molecule];
  }

  /** Where the sample has moved to in a frame, from 0. */
  public double driftX(int frame) {
    return drift(frame, heading);
  }

  public double driftY(int frame) {
    return drift(frame, heading - Math.PI / 2);
  }

  /**
   * The focus creeps evenly, and less far than the stage.
   *
   * @hidden
   */
  @Internal
  public double driftZ(int frame) {
    return 0.4 * distance * frame / frames;
  }

  /** A creep that slows down, and a sway across it. */
  private double drift(int frame, double angle) {
    double time = (double) frame / frames;
    return distance
        * (1.15 * -Math.expm1(-2 * time) * Math.cos(angle)
            + 0.2 * Math.sin(9 * time) * Math.sin(angle));
  }
}
