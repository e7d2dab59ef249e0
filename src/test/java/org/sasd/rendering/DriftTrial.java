package org.sasd.rendering;

import java.util.stream.IntStream;
import org.sasd.progress.Progress;
import org.sasd.simulation.DriftingTable;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Occurrence;

/** The drift of 5000 frames of 40 localisations at 12 nm precision, estimated and scored. */
public final class DriftTrial {
  private static final int FRAMES = 5000;

  public final Drift drift;

  /** The root mean square, in nanometres, under 250 nm of drift. */
  public final double error;

  public DriftTrial() {
    Simulation movie = Movies.DEFAULTS.withSize(128, FRAMES).withEmitters(40).simulate(1);
    DriftingTable table = new DriftingTable(movie, 100, 250, 12, 1);
    int size = movie.truth().size();
    double[] twelve = IntStream.range(0, size).mapToDouble(i -> 12).toArray();
    Points points =
        Points.of(
            movie.truth().stream().mapToInt(Occurrence::frame).toArray(),
            IntStream.range(0, size).mapToDouble(table::x).toArray(),
            IntStream.range(0, size).mapToDouble(table::y).toArray(),
            twelve,
            twelve);
    drift = Drift.estimate(points, Progress.SILENT);
    double squares = 0;
    for (int f = 0; f < FRAMES; f++) {
      squares +=
          Math.pow(Math.hypot(drift.x(f) - table.driftX(f), drift.y(f) - table.driftY(f)), 2);
    }
    error = Math.sqrt(squares / FRAMES);
  }
}
