package org.sasd.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.sasd.solver.Occurrence;

/**
 * Simulates molecules that blink along filaments, seen through a diffraction-limited lens by a
 * camera with a gain of 2 counts a photon and an offset of 100. Each method returns a changed copy.
 */
public final class Movies implements Cloneable {
  /** 64 by 64 pixels, 100 frames of 30 molecules with 2500 photons, on a background of 30. */
  public static final Movies DEFAULTS = new Movies();

  private static final double GAIN = 2;
  private static final double OFFSET = 100;
  private static final double READ_NOISE = 1.3;

  private int size = 64;
  private int frames = 100;
  private double emitters = 30;
  private double photons = 2500;
  private double background = 30;
  private double fwhm = 2.8;
  private double aberration;
  private boolean filaments = true;

  private Movies() {}

  /** Square frames of this side. */
  public Movies withSize(int size, int frames) {
    return with(m -> m.size = size).with(m -> m.frames = frames);
  }

  /** The mean number of molecules that are on in a frame. */
  public Movies withEmitters(double perFrame) {
    return with(m -> m.emitters = perFrame);
  }

  /** A molecule's median photons, which vary by 35%, and the background's photons a pixel. */
  public Movies withLight(double photons, double background) {
    return with(m -> m.photons = photons).with(m -> m.background = background);
  }

  /** The perfect lens's width in pixels, and its coma and astigmatism in radians RMS each. */
  public Movies withPsf(double fwhm, double aberration) {
    return with(m -> m.fwhm = fwhm).with(m -> m.aberration = aberration);
  }

  /** With molecules anywhere in the field, and not along filaments. */
  public Movies scattered() {
    return with(m -> m.filaments = false);
  }

  public Simulation simulate(long seed) {
    RandomGenerator random = new Well19937c(seed);
    Lens lens = new Lens(fwhm, aberration);
    List<double[]> places = filaments ? filaments(random) : new ArrayList<>();
    List<Occurrence> truth = new ArrayList<>();
    int[] starts = new int[frames + 1];
    for (int frame = 0; frame < frames; frame++) {
      for (int n = Poisson.draw(random, emitters); n > 0; n--) {
        double[] at =
            filaments
                ? places.get(random.nextInt(places.size()))
                : new double[] {size * random.nextDouble(), size * random.nextDouble()};
        double light = photons * Math.exp(0.35 * random.nextGaussian());
        truth.add(new Occurrence(frame, 0, at[0], at[1], light, Double.NaN));
      }
      starts[frame + 1] = truth.size();
    }
    return new Simulation(
        size,
        size,
        frames,
        frame ->
            expose(
                truth.subList(starts[frame], starts[frame + 1]),
                lens,
                new Well19937c(new int[] {Long.hashCode(seed), frame})),
        lens.motif(),
        truth);
  }

  /** Points along gently bending curves, a quarter of a pixel thick. */
  private List<double[]> filaments(RandomGenerator random) {
    List<double[]> places = new ArrayList<>();
    double step = 0.05;
    for (int curve = 0; curve < Math.max(3, size / 6); curve++) {
      double[] start = {
        size * (0.15 + 0.7 * random.nextDouble()), size * (0.15 + 0.7 * random.nextDouble())
      };
      double heading = 2 * Math.PI * random.nextDouble();
      double bend = 0.0012 * random.nextGaussian();
      for (int way = -1; way <= 1; way += 2) {
        double x = start[0];
        double y = start[1];
        for (int i = 0; i < 15 * size; i++) {
          x += way * step * Math.cos(heading + way * bend * i);
          y += way * step * Math.sin(heading + way * bend * i);
          double[] place = {x + 0.1 * random.nextGaussian(), y + 0.1 * random.nextGaussian()};
          if (Math.min(place[0], place[1]) > 0 && Math.max(place[0], place[1]) < size) {
            places.add(place);
          }
        }
      }
    }
    return places;
  }

  private float[] expose(List<Occurrence> molecules, Lens lens, RandomGenerator random) {
    float[] plane = new float[size * size];
    for (Occurrence molecule : molecules) {
      lens.add(molecule.x(), molecule.y(), molecule.amplitude(), plane, size);
    }
    for (int i = 0; i < plane.length; i++) {
      double electrons =
          Poisson.draw(random, plane[i] + background) + READ_NOISE * random.nextGaussian();
      plane[i] = (float) Math.min(65535, Math.rint(OFFSET + GAIN * electrons));
    }
    return plane;
  }

  private Movies with(Consumer<Movies> change) {
    try {
      Movies copy = (Movies) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
