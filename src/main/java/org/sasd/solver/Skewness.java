package org.sasd.solver;

/**
 * Tells a crowd of occurrences from correlated noise, which a motif can fit just as well.
 *
 * <p>Occurrences that are independent skew the data by Σ x³ · Σ a³. Those that only imitate
 * Gaussian noise conspire to leave it symmetric.
 */
final class Skewness {
  private final double observed;
  private final double predicted;
  private final double standardError;

  Skewness(Iterate iterate) {
    Observation data = iterate.data;
    double cubes = 0;
    for (float[][] frame : data.planes) {
      for (float[] plane : frame) {
        cubes += sumOfCubes(plane);
      }
    }
    observed = cubes / data.samples;
    cubes = 0;
    for (int k = 0; k < iterate.motifs.count(); k++) {
      cubes += iterate.moment(k, 3, true) * sumOfCubes(iterate.motifs.values[k]);
    }
    predicted = cubes / data.samples;
    // Neighbouring pixels are not independent; and in a huge image only a real effect should count.
    double patches = data.samples / Math.sqrt((double) data.settings.width * data.settings.height);
    standardError = Math.max(0.05, Math.sqrt(6 / patches));
  }

  private static double sumOfCubes(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value * value * value;
    }
    return sum;
  }

  boolean isSignificant() {
    return Math.abs(observed) > 4 * standardError;
  }

  /** Whether the data is at least roughly as skewed as the iterate predicts. */
  boolean fitsModel() {
    return Math.abs(predicted) < 4 * standardError || observed / predicted > 0.35;
  }
}
