package org.sasd.motifs.internal.varied;

import java.util.Arrays;
import java.util.List;
import org.sasd.preprocessing.Robust;
import org.sasd.solver.Occurrence;

/**
 * How a kind's occurrences vary in size and stretch. What is measured on one is drawn towards the
 * motif's own shape as far as noise could have caused it, so objects that do not vary keep that
 * shape. Immutable.
 */
final class Deformations {
  /** The errors of the {@link #parts}, times the signal-to-noise ratio. */
  private static final double[] ERRORS = {1, 1.6, 1.6};

  private final double[] variances = new double[ERRORS.length];

  Deformations(List<Occurrence> measured) {
    double ratio =
        Robust.median(measured.stream().mapToDouble(Occurrence::signalToNoise).toArray());
    Arrays.setAll(
        variances,
        i -> {
          double spread =
              Robust.deviation(measured.stream().mapToDouble(o -> parts(o)[i]).toArray());
          return Math.max(0, spread * spread - Math.pow(ERRORS[i] / ratio, 2));
        });
  }

  /**
   * The log size, and the stretch as a vector, which can be averaged: its length is the log of the
   * stretch, and its angle twice that of the long axis.
   */
  static double[] parts(Occurrence o) {
    double length = Math.log(o.stretch());
    double angle = 2 * Math.toRadians(o.stretchAngle());
    return new double[] {Math.log(o.size()), length * Math.cos(angle), length * Math.sin(angle)};
  }

  static Occurrence withParts(Occurrence o, double[] parts) {
    double length = Math.hypot(parts[1], parts[2]);
    double angle = length == 0 ? 0 : Math.toDegrees(Math.atan2(parts[2], parts[1])) / 2;
    return o.deformed(Math.exp(parts[0]), Math.exp(length), angle);
  }

  Occurrence shrunk(Occurrence o) {
    double[] own = parts(o);
    Arrays.setAll(
        own,
        i -> own[i] * variances[i] / (variances[i] + Math.pow(ERRORS[i] / o.signalToNoise(), 2)));
    return withParts(o, own);
  }
}
