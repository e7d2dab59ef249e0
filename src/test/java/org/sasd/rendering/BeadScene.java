package org.sasd.rendering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.table.Column;

/** A table of beads and molecules under a known drift. Frames count from 1. */
public final class BeadScene {
  private static final Column[] COLUMNS = {
    Column.FRAME, Column.X, Column.Y, Column.Z, Column.PHOTONS, Column.UNCERTAINTY, Column.CHANNEL
  };
  private static final String[] NAMES = {
    "frame", "x [nm]", "y [nm]", "z [nm]", "intensity [photon]", "uncertainty [nm]", "channel"
  };

  private final Random random;
  private final int frames;
  private final double[][] drift;
  private final List<double[]> rows = new ArrayList<>();

  /** A slow creep along each axis. */
  public BeadScene(int frames, long seed) {
    this.frames = frames;
    random = new Random(seed);
    drift = new double[frames + 1][];
    for (int f = 0; f <= frames; f++) {
      drift[f] = new double[] {200.0 * f / frames, 60 * Math.sin(4.0 * f / frames), -0.1 * f};
    }
  }

  /** Of x and z, from a frame on. Like {@link #shaking}, it must come before the rows. */
  public BeadScene jumping(int frame, double nanometres) {
    for (int f = frame; f <= frames; f++) {
      drift[f][0] += nanometres;
      drift[f][2] += nanometres / 2;
    }
    return this;
  }

  public BeadScene shaking(double nanometres) {
    for (double[] place : drift) {
      place[0] += nanometres * random.nextGaussian();
      place[1] += nanometres * random.nextGaussian();
    }
    return this;
  }

  public BeadScene bead(double x, double y, double noise, IntPredicate seenIn) {
    return bead(f -> x, y, noise, seenIn, 0);
  }

  /** It is also missing from 2% of the frames. */
  public BeadScene bead(
      IntToDoubleFunction x, double y, double noise, IntPredicate seenIn, int channel) {
    for (int f = 1; f <= frames; f++) {
      if (seenIn.test(f) && random.nextDouble() > 0.02) {
        add(f, x.applyAsDouble(f), y, noise, 20_000, channel);
      }
    }
    return this;
  }

  /** Blinks of an exponential length, on so many sites in a square of 8 µm. */
  public BeadScene molecules(int blinks, int sites, double meanFrames) {
    double[] places = random.doubles(2L * sites, 0, 8000).toArray();
    for (int b = 0; b < blinks; b++) {
      int site = random.nextInt(sites);
      int start = 1 + random.nextInt(frames);
      double end = start - meanFrames * Math.log(random.nextDouble());
      for (int f = start; f <= Math.min(frames, end); f++) {
        add(f, places[2 * site], places[2 * site + 1], 10, 800, 0);
      }
    }
    return this;
  }

  BeadScene molecule(int frame, double x, double y) {
    add(frame, x, y, 10, 800, 0);
    return this;
  }

  /** So many molecules in every frame, anywhere along a line of 1 µm. */
  public BeadScene crowdedLine(int perFrame) {
    for (int i = 0; i < perFrame * frames; i++) {
      add(1 + i / perFrame, 1000 * random.nextDouble(), 500, 10, 800, 0);
    }
    return this;
  }

  private void add(int frame, double x, double y, double noise, double photons, int channel) {
    rows.add(
        new double[] {
          frame,
          x + drift[frame][0] + noise * random.nextGaussian(),
          y + drift[frame][1] + noise * random.nextGaussian(),
          y / 20 + drift[frame][2] + 2 * noise * random.nextGaussian(),
          photons,
          noise,
          channel
        });
  }

  public Points points() {
    Map<Column, IntToDoubleFunction> columns = new EnumMap<>(Column.class);
    IntStream.range(0, COLUMNS.length).forEach(c -> columns.put(COLUMNS[c], i -> rows.get(i)[c]));
    return Points.of(rows.size(), columns);
  }

  public Table table() {
    Table table = new Table(rows.size());
    for (int c = 0; c < NAMES.length; c++) {
      int column = c;
      table = table.withNumbers(NAMES[c], 2, i -> rows.get(i)[column]);
    }
    return table;
  }

  /** The root mean square error in the plane of the drift that its beads give. */
  public double errorByBeads() {
    Points points = points();
    Drift found =
        FiducialDrift.find(points, Progress.SILENT).get().completedBy(points, Progress.SILENT);
    return Math.hypot(error(found, 0), error(found, 1));
  }

  /** The deviation of an estimate from the truth over all frames, along x, y or z. */
  double error(Drift found, int axis) {
    double[] errors =
        IntStream.rangeClosed(1, frames)
            .mapToDouble(f -> found.at(f, found.along(axis)) - drift[f][axis])
            .toArray();
    double mean = Arrays.stream(errors).average().orElse(0);
    return Math.sqrt(Arrays.stream(errors).map(e -> (e - mean) * (e - mean)).sum() / frames);
  }
}
