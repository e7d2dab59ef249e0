package org.sasd.simulation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/** Beads of unequal brightness and height on a loose grid, stepped through focus. */
final class Beads {
  /** In spot widths; blurred beads then hardly overlap. */
  private static final double SPACING = 9;

  private static final double HEIGHT_NM = 25;

  private Beads() {}

  static TruthRows stack(
      int size, double fwhm, int slices, double stepNm, Dye dye, RandomGenerator random) {
    int across = Math.max(1, (int) (size / (SPACING * fwhm)));
    double cell = (double) size / across;
    List<double[]> beads = new ArrayList<>();
    for (int j = 0; j < across; j++) {
      for (int i = 0; i < across; i++) {
        double x = cell * (i + 0.42 + 0.16 * random.nextDouble());
        double y = cell * (j + 0.42 + 0.16 * random.nextDouble());
        beads.add(new double[] {x, y, HEIGHT_NM * random.nextGaussian(), dye.brightness()});
      }
    }
    TruthRows flashes = new TruthRows(slices);
    for (int slice = 0; slice < slices; slice++) {
      double stage = stepNm * (slice - (slices - 1) / 2.0);
      for (int number = 0; number < beads.size(); number++) {
        double[] bead = beads.get(number);
        flashes.add(bead[0], bead[1], bead[2] + stage, bead[3], number);
      }
      flashes.endFrame();
    }
    return flashes;
  }
}
