package org.sasd.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sasd.solver.Occurrence;

/** The truth of a movie: a row for each molecule and frame, added in the order of the frames. */
final class TruthRows {
  final List<Occurrence> rows = new ArrayList<>();

  private double[] depths = new double[64];
  private int[] blinks = new int[64];

  /** The first row of each frame, and the end of the last. */
  private final int[] starts;

  private int frame;

  TruthRows(int frames) {
    starts = new int[frames + 1];
  }

  /** Adds a row to the present frame. */
  void add(double x, double y, double z, double photons, int blink) {
    int row = rows.size();
    if (row == depths.length) {
      depths = Arrays.copyOf(depths, row + row / 2);
      blinks = Arrays.copyOf(blinks, depths.length);
    }
    depths[row] = z;
    blinks[row] = blink;
    rows.add(new Occurrence(frame, 0, x, y, photons, Double.NaN));
  }

  void endFrame() {
    starts[++frame] = rows.size();
  }

  int frames() {
    return frame;
  }

  double z(int row) {
    return depths[row];
  }

  int blink(int row) {
    return blinks[row];
  }

  /** The photons that a frame's molecules send to each pixel. */
  float[] light(int index, Lens lens, int size) {
    float[] plane = new float[size * size];
    for (int row = starts[index]; row < starts[index + 1]; row++) {
      Occurrence molecule = rows.get(row);
      lens.add(molecule.x(), molecule.y(), depths[row], molecule.amplitude(), plane, size);
    }
    return plane;
  }
}
