package org.sasd.simulation;

import java.util.Arrays;
import org.apache.commons.math3.random.RandomGenerator;

/** One camera of a kind of {@link Sensor}, which turns light into counts. */
final class SimulatedCamera {
  private static final double GAIN = 2;
  private static final double OFFSET = 100;
  private static final double READ_NOISE = 1.3;
  private static final double SMEAR = 0.2;

  private final Sensor sensor;
  private final int size;
  private final double[] offsets;
  private final double[] readNoises;

  SimulatedCamera(Sensor sensor, int size, RandomGenerator random) {
    this.sensor = sensor;
    this.size = size;
    offsets = new double[size * size];
    readNoises = new double[size * size];
    Arrays.fill(offsets, OFFSET);
    Arrays.fill(readNoises, READ_NOISE);
    if (sensor == Sensor.SCMOS) {
      double[] columns = new double[size];
      Arrays.setAll(columns, i -> random.nextGaussian());
      for (int i = 0; i < offsets.length; i++) {
        offsets[i] += columns[i % size] + 1.5 * random.nextGaussian();
        readNoises[i] *= Math.exp(0.3 * random.nextGaussian()) * (random.nextInt(70) == 0 ? 7 : 1);
      }
    }
  }

  /** Replaces the molecules' photons in each pixel by the counts of one exposure. */
  void expose(float[] plane, double[] background, RandomGenerator random) {
    double previous = 0;
    for (int i = 0; i < plane.length; i++) {
      double electrons = Poisson.draw(random, plane[i] + background[i]);
      if (sensor == Sensor.EMCCD) {
        double multiplied = electrons == 0 ? 0 : gamma(random, electrons);
        // A row's first pixel keeps all its charge, or it would be darker than the rest.
        electrons = i % size == 0 ? multiplied : (1 - SMEAR) * multiplied + SMEAR * previous;
        previous = multiplied;
      }
      electrons += readNoises[i] * random.nextGaussian();
      plane[i] = (float) Math.max(0, Math.min(65535, Math.rint(offsets[i] + GAIN * electrons)));
    }
  }

  /** Marsaglia and Tsang's method, for a shape of 1 or more. */
  private static double gamma(RandomGenerator random, double shape) {
    double d = shape - 1.0 / 3;
    while (true) {
      double normal = random.nextGaussian();
      double root = 1 + normal / Math.sqrt(9 * d);
      double v = root * root * root;
      if (v > 0
          && Math.log(random.nextDouble()) < normal * normal / 2 + d * (1 - v + Math.log(v))) {
        return d * v;
      }
    }
  }
}
