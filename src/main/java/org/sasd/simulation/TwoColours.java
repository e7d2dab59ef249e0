package org.sasd.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.sasd.Internal;
import org.sasd.solver.Occurrence;

/**
 * Filaments in one colour and rings beside them in a second, or beads in both. The second colour is
 * dimmer and sharper. It is mirrored, shifted, turned and magnified, as behind an image splitter.
 *
 * @hidden
 */
@Internal
public final class TwoColours {
  /** The second colour sees a place at a z that is greater by this, in nanometres. */
  public static final double FOCAL_SHIFT = 80;

  private static final double[] FWHMS = {2.8, 2.4};
  private static final double[] LIGHT = {1, 0.7};
  private static final double BLINK_FRAMES = 2;
  private static final double RING_RADIUS = 0.8;
  private static final double BEAD_BRIGHTNESS = 8;

  /** In pixels, so that the beads stand alone. */
  private static final double BEAD_SPACING = 12;

  private static final double DEPTH_NM = 300;

  private final int size;
  private final double photons;
  private final double background;
  private final double depth;
  private final long seed;
  private final Lens[] lenses = new Lens[2];
  private final SimulatedCamera camera;

  /** With an astigmatism, in radians, the sample has depth too. */
  public TwoColours(int size, double photons, double background, double astigmatism, long seed) {
    this.size = size;
    this.photons = photons;
    this.background = background;
    this.seed = seed;
    depth = astigmatism == 0 ? 0 : DEPTH_NM;
    for (int colour = 0; colour < 2; colour++) {
      SimulatedPupil pupil = new SimulatedPupil(FWHMS[colour], 0, astigmatism, 0, 0);
      lenses[colour] = depth == 0 ? new FlatLens(pupil) : new DeepLens(pupil, 2 * depth);
    }
    camera = new SimulatedCamera(Sensor.CCD, size, random(0));
  }

  private RandomGenerator random(int... purpose) {
    int[] key = Arrays.copyOf(purpose, purpose.length + 1);
    key[purpose.length] = Long.hashCode(seed);
    return new Well19937c(key);
  }

  /** Each colour's movie, with its truth as the first colour sees it. */
  public List<Simulation> movie(int frames, double perFrame) {
    RandomGenerator random = random(1);
    Specimen filaments = new Specimen(size, depth, true, random, random(2));
    List<double[]> centres =
        Stream.generate(filaments::draw)
            .limit(Math.max(3, size * size / 120))
            .collect(Collectors.toList());
    List<Simulation> colours = new ArrayList<>();
    for (int colour = 0; colour < 2; colour++) {
      Dye dye = new Dye(LIGHT[colour] * photons, 0.35, random);
      TruthRows rows = dye.blink(filaments, frames, perFrame, BLINK_FRAMES, 0);
      colours.add(film(colour == 0 ? rows : ontoRings(rows, centres, random), colour, 3));
    }
    return colours;
  }

  private static TruthRows ontoRings(
      TruthRows blinks, List<double[]> centres, RandomGenerator random) {
    Map<Integer, double[]> places = new HashMap<>();
    TruthRows moved = new TruthRows(blinks.frames());
    for (int frame = 0, row = 0; frame < blinks.frames(); frame++) {
      for (; row < blinks.rows.size() && blinks.rows.get(row).frame() == frame; row++) {
        double[] at = places.computeIfAbsent(blinks.blink(row), blink -> onRing(centres, random));
        moved.add(at[0], at[1], at[2], blinks.rows.get(row).amplitude(), blinks.blink(row));
      }
      moved.endFrame();
    }
    return moved;
  }

  private static double[] onRing(List<double[]> centres, RandomGenerator random) {
    double[] at = centres.get(random.nextInt(centres.size())).clone();
    double angle = 2 * Math.PI * random.nextDouble();
    at[0] += RING_RADIUS * Math.cos(angle);
    at[1] += RING_RADIUS * Math.sin(angle);
    return at;
  }

  /** Each colour's images of the same beads, in the first colour's focus. */
  public List<Simulation> beads(int frames) {
    RandomGenerator random = random(4);
    List<double[]> places = new ArrayList<>();
    for (int tries = 0; tries < Math.min(2000, size * size / 20); tries++) {
      double x = 6 + (size - 12) * random.nextDouble();
      double y = 6 + (size - 12) * random.nextDouble();
      if (places.stream().allMatch(at -> Math.hypot(at[0] - x, at[1] - y) > BEAD_SPACING)) {
        places.add(new double[] {x, y});
      }
    }
    List<Simulation> colours = new ArrayList<>();
    for (int colour = 0; colour < 2; colour++) {
      TruthRows rows = new TruthRows(frames);
      for (int frame = 0; frame < frames; frame++) {
        for (int bead = 0; bead < places.size(); bead++) {
          double[] at = places.get(bead);
          rows.add(at[0], at[1], 0, BEAD_BRIGHTNESS * LIGHT[colour] * photons, bead);
        }
        rows.endFrame();
      }
      colours.add(film(rows, colour, 5));
    }
    return colours;
  }

  private Simulation film(TruthRows truth, int colour, int purpose) {
    TruthRows seen = colour == 0 ? truth : asSecondColour(truth);
    double[] haze = SmoothBackground.of(size, background, 0.3, random(purpose, colour));
    return new Simulation(
        size,
        frame -> {
          float[] plane = seen.light(frame, lenses[colour], size);
          camera.expose(plane, haze, random(purpose, colour, frame));
          return plane;
        },
        lenses[colour].motif(FWHMS[colour]),
        truth);
  }

  private TruthRows asSecondColour(TruthRows truth) {
    double cos = 1.006 * Math.cos(0.015);
    double sin = 1.006 * Math.sin(0.015);
    double middle = size / 2.0;
    TruthRows seen = new TruthRows(truth.frames());
    for (int frame = 0, row = 0; frame < truth.frames(); frame++) {
      for (; row < truth.rows.size() && truth.rows.get(row).frame() == frame; row++) {
        Occurrence one = truth.rows.get(row);
        double dx = middle - one.x();
        double dy = one.y() - middle;
        seen.add(
            middle + 1.7 + cos * dx - sin * dy,
            middle - 1.2 + sin * dx + cos * dy,
            truth.z(row) + FOCAL_SHIFT,
            one.amplitude(),
            truth.blink(row));
      }
      seen.endFrame();
    }
    return seen;
  }
}
