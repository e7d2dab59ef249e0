package org.sasd.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.solver.Occurrence;

/** What some {@link Trouble}s do to a movie's molecules, its background and its counts. */
final class TroubledScene {
  private static final int CARPET_FRAMES = 12;

  /** The stage's step, and the radius of its arc, in pixels. */
  private static final double DRIFT_STEP = 0.008;

  private static final double DRIFT_RADIUS = 3;

  /** The structure is drawn so far beyond the field, since it drifts. */
  private static final int MARGIN = 8;

  private final Set<Trouble> troubles;
  private final int size;
  private final int frames;
  private final double photons;
  private final RandomGenerator random;
  private final double heading;

  /** The whole structure, with the margin, at its brightest as bright as a molecule in focus. */
  private float[] structure = {};

  TroubledScene(
      Set<Trouble> troubles, int size, int frames, double photons, RandomGenerator random) {
    this.troubles = troubles;
    this.size = size;
    this.frames = frames;
    this.photons = photons;
    this.random = random;
    heading = 2 * Math.PI * random.nextDouble();
  }

  /** Draws the structure, if it is to glow. It uses up some of the specimen's random numbers. */
  void label(Specimen specimen, Lens lens) {
    if (!troubles.contains(Trouble.STEADY) && !troubles.contains(Trouble.CARPET)) {
      return;
    }
    int side = size + 2 * MARGIN;
    structure = new float[side * side];
    for (int dye = 0; dye < size * size / 2; dye++) {
      double[] at = specimen.draw();
      lens.add(at[0] + MARGIN, at[1] + MARGIN, at[2], 1, structure, side);
    }
    double highest = Robust.quantile(Robust.sample(structure, structure.length + 1), 1);
    Vectors.scale(structure, (float) (photons * lens.spot(1)[0] / highest));
  }

  /** The molecules as the camera meets them, with any beads. */
  TruthRows molecules(TruthRows calm, double beadPhotons) {
    if (troubles.isEmpty()) {
      return calm;
    }
    double[][] beads = new double[troubles.contains(Trouble.FIDUCIALS) ? 2 : 0][2];
    for (double[] bead : beads) {
      Arrays.setAll(bead, axis -> size * (0.2 + 0.6 * random.nextDouble()));
    }
    TruthRows truth = new TruthRows(frames);
    // Each blink's new number, or -1 if its dye has bleached.
    Map<Integer, Integer> numbers = new HashMap<>();
    int blinks = beads.length;
    for (int frame = 0, row = 0; frame < frames; frame++) {
      double[] stage = stage(frame);
      for (int b = 0; b < beads.length; b++) {
        add(truth, beads[b][0] + stage[0], beads[b][1] + stage[1], 0, beadPhotons, b);
      }
      for (; row < calm.rows.size() && calm.rows.get(row).frame() == frame; row++) {
        Integer number = numbers.get(calm.blink(row));
        if (number == null) {
          number = random.nextDouble() < unbleached(frame) ? blinks++ : -1;
          numbers.put(calm.blink(row), number);
        }
        Occurrence one = calm.rows.get(row);
        if (number >= 0) {
          add(truth, one.x() + stage[0], one.y() + stage[1], calm.z(row), one.amplitude(), number);
        }
      }
      truth.endFrame();
    }
    return truth;
  }

  private void add(TruthRows truth, double x, double y, double z, double light, int blink) {
    if (Math.min(x, y) >= 0 && Math.max(x, y) < size) {
      truth.add(x, y, z, light * beam(x, y), blink);
    }
  }

  /** A frame's photons that are no molecule's of the truth. */
  double[] background(double[] haze, int frame) {
    if (troubles.isEmpty()) {
      return haze;
    }
    double glow =
        (troubles.contains(Trouble.STEADY) ? Math.pow(2, -0.5 * frame / frames) / 3 : 0)
            + (troubles.contains(Trouble.CARPET) && frame < CARPET_FRAMES
                ? 25 * Math.exp(-frame / 5.0)
                : 0);
    double[] stage = stage(frame);
    int side = size + 2 * MARGIN;
    float[] moved =
        glow > 0
            ? Filters.separable(structure, side, shift(stage[0]), shift(stage[1]))
            : new float[side * side];
    double left = unbleached(frame);
    double[] background = new double[haze.length];
    for (int y = 0, i = 0; y < size; y++) {
      for (int x = 0; x < size; x++, i++) {
        double sharp = glow * Math.max(0, moved[(y + MARGIN) * side + x + MARGIN]);
        background[i] = (left * haze[i] + sharp) * beam(x + 0.5, y + 0.5);
      }
    }
    return background;
  }

  /** The frames as they are saved. */
  IntFunction<float[]> saved(IntFunction<float[]> exposures) {
    if (!troubles.contains(Trouble.CLIPPED)) {
      return exposures;
    }
    float[][] some = new float[Math.min(frames, 41)][];
    Arrays.setAll(some, i -> exposures.apply((int) ((i + 0.5) * frames / some.length)));
    float[] medians = new float[size * size];
    for (int i = 0; i < medians.length; i++) {
      int at = i;
      medians[i] =
          (float) Math.rint(Robust.median(Arrays.stream(some).mapToDouble(f -> f[at]).toArray()));
    }
    return frame -> {
      float[] plane = exposures.apply(frame);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = Math.max(0, plane[i] - medians[i]);
      }
      return plane;
    };
  }

  private double[] stage(int frame) {
    double turn = troubles.contains(Trouble.DRIFT) ? frame * DRIFT_STEP / DRIFT_RADIUS : 0;
    return new double[] {
      DRIFT_RADIUS * (Math.sin(heading + turn) - Math.sin(heading)),
      DRIFT_RADIUS * (Math.cos(heading) - Math.cos(heading + turn))
    };
  }

  /** The taps that move a plane by so many pixels. */
  private static float[] shift(double pixels) {
    int whole = (int) Math.floor(-pixels);
    double[] weights = DeepLens.cubic(-pixels - whole);
    float[] taps = new float[2 * MARGIN + 1];
    for (int i = 0; i < weights.length; i++) {
      taps[MARGIN + whole - 1 + i] = (float) weights[i];
    }
    return taps;
  }

  private double unbleached(int frame) {
    return troubles.contains(Trouble.BLEACHING) ? Math.pow(3, -(double) frame / frames) : 1;
  }

  private double beam(double x, double y) {
    double squared = Math.pow(x / size - 0.5, 2) + Math.pow(y / size - 0.5, 2);
    return troubles.contains(Trouble.BEAM) ? 1.6 * Math.pow(10, -2 * squared) : 1;
  }
}
