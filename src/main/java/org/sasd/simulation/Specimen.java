package org.sasd.simulation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/** The places that molecules can take: x and y in pixels, and z in nanometres. */
final class Specimen {
  private static final double STEP = 0.05;
  private static final double THICKNESS_NM = 10;

  private final int size;
  private final double depth;
  private final RandomGenerator random;

  /** Depths have their own generator, so that they leave x and y as they are. */
  private final RandomGenerator depths;

  /** None if molecules may be anywhere. */
  private final List<double[]> places = new ArrayList<>();

  Specimen(
      int size, double depth, boolean filaments, RandomGenerator random, RandomGenerator depths) {
    this.size = size;
    this.depth = depth;
    this.random = random;
    this.depths = depths;
    for (int curve = 0; filaments && curve < Math.max(3, size / 6); curve++) {
      addFilament();
    }
  }

  /** Points along a curve that bends gently and winds through focus, a quarter of a pixel thick. */
  private void addFilament() {
    double[] start = {
      size * (0.15 + 0.7 * random.nextDouble()), size * (0.15 + 0.7 * random.nextDouble())
    };
    double heading = 2 * Math.PI * random.nextDouble();
    double bend = 0.0012 * random.nextGaussian();
    double phase = 2 * Math.PI * depths.nextDouble();
    double winding = STEP * (0.02 + 0.06 * depths.nextDouble());
    for (int way = -1; way <= 1; way += 2) {
      double x = start[0];
      double y = start[1];
      for (int i = 0; i < 15 * size; i++) {
        x += way * STEP * Math.cos(heading + way * bend * i);
        y += way * STEP * Math.sin(heading + way * bend * i);
        double[] place = {x + 0.1 * random.nextGaussian(), y + 0.1 * random.nextGaussian(), 0};
        if (depth > 0) {
          double z = 0.95 * depth * Math.sin(phase + way * winding * i);
          place[2] = Math.max(-depth, Math.min(depth, z + THICKNESS_NM * depths.nextGaussian()));
        }
        if (Math.min(place[0], place[1]) > 0 && Math.max(place[0], place[1]) < size) {
          places.add(place);
        }
      }
    }
  }

  /** A new array with a random place. */
  double[] draw() {
    if (!places.isEmpty()) {
      return places.get(random.nextInt(places.size())).clone();
    }
    double z = depth > 0 ? depth * (2 * depths.nextDouble() - 1) : 0;
    return new double[] {size * random.nextDouble(), size * random.nextDouble(), z};
  }

  /** Moves a place by a random step along x and y. The field's edges reflect it. */
  void diffuse(double[] place, double pixels) {
    for (int axis = 0; axis < 2; axis++) {
      double moved = place[axis] + pixels * random.nextGaussian();
      place[axis] = Math.abs(Math.IEEEremainder(moved, 2.0 * size));
    }
  }
}
