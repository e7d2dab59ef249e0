package org.sasd.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.RandomGeneratorFactory;
import org.sasd.Internal;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/**
 * Simulates fluorescent objects that differ from each other, in photons with their shot noise. An
 * occurrence's amplitude is its height.
 *
 * @hidden
 */
@Internal
public final class VariedObjects {
  /** In pixels, of a nucleus of size 1. */
  public static final double NUCLEUS_RADIUS = 9;

  /** The deviations of a spot in focus, in pixels and in slices. */
  private static final double SPOT_SIGMA = 1.3;

  private static final double SPOT_SIGMA_Z = 1.6;
  private static final int MOTIF_SIDE = 31;
  private static final int TRIES = 50;

  private VariedObjects() {}

  /** Textured discs of many sizes, stretches and heights. They touch, as far as there is room. */
  public static Simulation nuclei(
      int side, int count, double height, double background, long seed) {
    Random random = new Random(seed);
    List<Occurrence> truth = new ArrayList<>();
    for (int tried = 0; tried < TRIES * count && truth.size() < count; tried++) {
      Occurrence o =
          new Occurrence(
                  0,
                  0,
                  side * random.nextDouble(),
                  side * random.nextDouble(),
                  height * spread(random, 0.25),
                  0)
              .deformed(
                  spread(random, 0.15),
                  1 + 0.5 * random.nextDouble(),
                  180 * random.nextDouble() - 90);
      if (truth.stream()
          .allMatch(
              t ->
                  Math.hypot(t.x() - o.x(), t.y() - o.y())
                      > NUCLEUS_RADIUS * (t.size() + o.size()))) {
        truth.add(o);
      }
    }
    float[] light = new float[side * side];
    truth.forEach(o -> drawNucleus(o, 6 * random.nextDouble(), light, side));
    float[] motif = new float[MOTIF_SIDE * MOTIF_SIDE];
    drawNucleus(
        new Occurrence(0, 0, MOTIF_SIDE / 2.0, MOTIF_SIDE / 2.0, 1, 0), 0, motif, MOTIF_SIDE);
    float[] counts = exposed(light, side, background, random);
    return new Simulation(side, side, 1, frame -> counts.clone(), motif(motif), truth);
  }

  private static double spread(Random random, double logDeviation) {
    return Math.exp(logDeviation * random.nextGaussian());
  }

  /** Where two overlap, the brighter one shows. */
  private static void drawNucleus(Occurrence o, double phase, float[] light, int side) {
    double cos = Math.cos(Math.toRadians(o.stretchAngle()));
    double sin = Math.sin(Math.toRadians(o.stretchAngle()));
    double radius = NUCLEUS_RADIUS * o.size();
    for (int y = (int) Math.max(0, o.y() - 2 * radius);
        y < Math.min(side, o.y() + 2 * radius);
        y++) {
      for (int x = (int) Math.max(0, o.x() - 2 * radius);
          x < Math.min(side, o.x() + 2 * radius);
          x++) {
        double along = (x + 0.5 - o.x()) * cos + (y + 0.5 - o.y()) * sin;
        double across = (y + 0.5 - o.y()) * cos - (x + 0.5 - o.x()) * sin;
        double distance =
            Math.hypot(along / Math.sqrt(o.stretch()), across * Math.sqrt(o.stretch()));
        double texture =
            1 + 0.15 * Math.sin(0.8 * along + phase) * Math.sin(0.7 * across + 2 * phase);
        double value = o.amplitude() * texture / (1 + Math.exp((distance - radius) / 0.7));
        light[y * side + x] = (float) Math.max(light[y * side + x], value);
      }
    }
  }

  /** Spots in a z stack, which widen away from their focus. Slices are drawn when asked for. */
  public static Simulation spots(
      int side, int slices, int count, double height, double background, long seed) {
    Random random = new Random(seed);
    List<Occurrence> truth = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      truth.add(
          new Occurrence(
                  0,
                  0,
                  inside(side, random),
                  inside(side, random),
                  height * spread(random, 0.25),
                  0)
              .atDepth(inside(slices, random)));
    }
    float[] motif = new float[MOTIF_SIDE * MOTIF_SIDE];
    drawSpot(new Occurrence(0, 0, MOTIF_SIDE / 2.0, MOTIF_SIDE / 2.0, 1, 0), 0, motif, MOTIF_SIDE);
    return new Simulation(
        side,
        side,
        slices,
        slice -> {
          float[] light = new float[side * side];
          truth.forEach(o -> drawSpot(o, slice, light, side));
          return exposed(light, side, background, new Random(new Random(seed + slice).nextLong()));
        },
        motif(motif),
        truth);
  }

  private static double inside(int length, Random random) {
    double margin = Math.min(2, length / 4.0);
    return margin + (length - 2 * margin) * random.nextDouble();
  }

  private static void drawSpot(Occurrence o, int slice, float[] light, int side) {
    double defocus = (slice + 0.5 - o.z()) / SPOT_SIGMA_Z;
    if (Math.abs(defocus) > 4) {
      return;
    }
    double sigma = SPOT_SIGMA * Math.sqrt(1 + defocus * defocus / 4);
    double peak = o.amplitude() * Math.exp(-defocus * defocus / 2);
    for (int y = (int) Math.max(0, o.y() - 4 * sigma); y < Math.min(side, o.y() + 4 * sigma); y++) {
      for (int x = (int) Math.max(0, o.x() - 4 * sigma);
          x < Math.min(side, o.x() + 4 * sigma);
          x++) {
        double distance = Math.hypot(x + 0.5 - o.x(), y + 0.5 - o.y()) / sigma;
        light[y * side + x] += (float) (peak * Math.exp(-distance * distance / 2));
      }
    }
  }

  /** On a background that rises by a half from left to right. */
  private static float[] exposed(float[] light, int side, double background, Random random) {
    float[] counts = new float[light.length];
    RandomGenerator generator = RandomGeneratorFactory.createRandomGenerator(random);
    for (int at = 0; at < light.length; at++) {
      counts[at] =
          (float)
              Poisson.draw(generator, light[at] + background * (0.8 + 0.4 * (at % side) / side));
    }
    return counts;
  }

  private static Motifs motif(float[] values) {
    return Motifs.of(ArrayImgs.floats(values, MOTIF_SIDE, MOTIF_SIDE), 1);
  }
}
