package org.sasd.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * Simulates molecules that blink along filaments, seen through a diffraction-limited lens by a
 * camera with pixels of 100 nm, a gain of 2 counts a photon and an offset of 100. Each method
 * returns a changed copy.
 *
 * <pre>{@code
 * Movies scene = Movies.LIFELIKE.withAstigmatism(0.7, 0).withCamera(Sensor.SCMOS);
 * Simulation movie = scene.simulate(1);
 * Simulation beads = scene.simulateBeads(81, 20, 1);
 * }</pre>
 *
 * <p>The light is of 680 nm in a sample of index 1.33, and the spot's width sets the numerical
 * aperture: 1.28 by default. Below a width of 2.76 pixels it stays at 1.3, and the light gets
 * bluer.
 */
public final class Movies implements Cloneable {
  /** 64 by 64 pixels, 100 frames of 30 molecules with 2500 photons, on a background of 30. */
  public static final Movies DEFAULTS = new Movies();

  /**
   * As in a cell: depths within ±400 nm, blinks of 2 frames, 4000 photons that vary by 50%, a
   * background of 60 that varies by 40%, and a lens with 0.1 radians of each aberration.
   */
  public static final Movies LIFELIKE =
      DEFAULTS
          .withDepth(400)
          .withBlinks(2)
          .withLight(4000, 60)
          .withBrightnessSpread(0.5)
          .withUnevenBackground(0.4)
          .withPsf(2.8, 0.1)
          .withSphericalAberration(0.1);

  private static final double DEEPEST_NM = 1500;

  /** How many molecules a bead outshines. */
  private static final double BEAD_BRIGHTNESS = 8;

  /** Each has its own random numbers, so that changing one leaves the others as they are. */
  private enum Part {
    DEPTHS,
    HAZE,
    CHIP,
    BEADS,
    TROUBLES
  }

  private int size = 64;
  private int frames = 100;
  private double emitters = 30;
  private double photons = 2500;
  private double background = 30;
  private double fwhm = 2.8;
  private double aberration;
  private boolean filaments = true;
  private double spread = 0.35;
  private double unevenness;
  private double depth;
  private double astigmatism;
  private double degrees;
  private double spherical;
  private double blinkFrames;
  private double diffusion;
  private Sensor sensor = Sensor.CCD;
  private Set<Trouble> troubles = Collections.emptySet();

  private Movies() {}

  /** Square frames of this side. */
  public Movies withSize(int size, int frames) {
    return with(m -> m.size = size).with(m -> m.frames = frames);
  }

  /** The mean number of molecules that are on in a frame. */
  public Movies withEmitters(double perFrame) {
    return with(m -> m.emitters = perFrame);
  }

  /** A molecule's median photons in a whole frame, and the background's photons a pixel. */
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

  /** The standard deviation of the logarithm of a molecule's photons; 0.35 by default. */
  public Movies withBrightnessSpread(double spread) {
    return with(m -> m.spread = within("brightness spread", spread, 0, 2));
  }

  /** The background varies smoothly over the field, by this share of itself to either side. */
  public Movies withUnevenBackground(double share) {
    return with(m -> m.unevenness = within("background's unevenness", share, 0, 1));
  }

  /** Molecules lie up to this far from focus on either side, at most 1500 nm. */
  public Movies withDepth(double nanometres) {
    return with(m -> m.depth = within("depth", nanometres, 0, DEEPEST_NM));
  }

  /**
   * A cylindrical lens of so many radians RMS; 0.7 is usual. At a positive z it makes a spot narrow
   * along the angle, which turns from x towards y, and long across it.
   */
  public Movies withAstigmatism(double radians, double degrees) {
    return with(m -> m.astigmatism = within("astigmatism", radians, -2, 2))
        .with(m -> m.degrees = within("astigmatism's angle", degrees, -360, 360));
  }

  /** In radians RMS, of either sign. It makes the two sides of focus differ. */
  public Movies withSphericalAberration(double radians) {
    return with(m -> m.spherical = within("spherical aberration", radians, -1, 1));
  }

  /**
   * Molecules turn on at any time and stay on for an exponential time of this mean, so they fill
   * their first and last frame in part. With 0, each fills exactly one frame.
   */
  public Movies withBlinks(double meanFrames) {
    return with(m -> m.blinkFrames = within("length of a blink", meanFrames, 0, 1e6));
  }

  /** The RMS step along each of x and y from one frame of a blink to the next. */
  public Movies withDiffusion(double nanometres) {
    return with(m -> m.diffusion = within("diffusion", nanometres, 0, 1e4));
  }

  public Movies withCamera(Sensor sensor) {
    return with(m -> m.sensor = sensor);
  }

  /** With these troubles and no others. A stack of beads has none. */
  public Movies withTroubles(Trouble... troubles) {
    return with(m -> m.troubles = new HashSet<>(Arrays.asList(troubles)));
  }

  public Simulation simulate(long seed) {
    RandomGenerator random = new Well19937c(seed);
    Specimen specimen = new Specimen(size, depth, filaments, random, generator(seed, Part.DEPTHS));
    Dye dye = new Dye(photons, spread, random);
    TruthRows truth =
        blinkFrames == 0
            ? dye.flash(specimen, frames, emitters)
            : dye.blink(
                specimen, frames, emitters, blinkFrames, diffusion / SimulatedPupil.PIXEL_NM);
    boolean flat = depth == 0 && astigmatism == 0 && spherical == 0;
    Lens lens = flat ? new FlatLens(pupil()) : new DeepLens(pupil(), depth);
    TroubledScene scene = scene(troubles, seed);
    scene.label(specimen, lens);
    return film(scene.molecules(truth, BEAD_BRIGHTNESS * photons), lens, scene, seed, 0);
  }

  /**
   * A stack through focus of beads on a loose grid, eight times as bright as the molecules. It has
   * the movie's size, lens and background, and with the same seed its very camera.
   *
   * <p>Slices take the place of frames, and beads that of blinks. A later slice looks like a
   * molecule of greater z. The middle one is in focus, but for the beads' heights of 25 nm RMS.
   */
  public Simulation simulateBeads(int slices, double stepNanometres, long seed) {
    double reach = (slices - 1) * stepNanometres / 2;
    if (slices < 1 || !(stepNanometres > 0 && reach <= DEEPEST_NM)) {
      throw new IllegalArgumentException(
          "A stack of beads needs a positive step, and slices that span at most 3000 nm.");
    }
    RandomGenerator random = generator(seed, Part.BEADS);
    Dye dye = new Dye(BEAD_BRIGHTNESS * photons, 0.3, random);
    TruthRows truth = Beads.stack(size, fwhm, slices, stepNanometres, dye, random);
    // Far from any frame's number, so that the noise is not the movie's.
    return film(
        truth,
        new DeepLens(pupil(), reach),
        scene(Collections.emptySet(), seed),
        seed,
        Integer.MIN_VALUE);
  }

  private TroubledScene scene(Set<Trouble> some, long seed) {
    return new TroubledScene(some, size, frames, photons, generator(seed, Part.TROUBLES));
  }

  private SimulatedPupil pupil() {
    return new SimulatedPupil(fwhm, aberration, astigmatism, degrees, spherical);
  }

  private Simulation film(
      TruthRows truth, Lens lens, TroubledScene scene, long seed, int firstExposure) {
    double[] haze = SmoothBackground.of(size, background, unevenness, generator(seed, Part.HAZE));
    SimulatedCamera chip = new SimulatedCamera(sensor, size, generator(seed, Part.CHIP));
    IntFunction<float[]> planes =
        frame -> {
          float[] plane = truth.light(frame, lens, size);
          chip.expose(
              plane,
              scene.background(haze, frame),
              new Well19937c(new int[] {Long.hashCode(seed), firstExposure + frame}));
          return plane;
        };
    return new Simulation(size, scene.saved(planes), lens.motif(fwhm), truth);
  }

  private static RandomGenerator generator(long seed, Part part) {
    return new Well19937c(new int[] {Long.hashCode(seed), -1, part.name().hashCode()});
  }

  private static double within(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          "The "
              + name
              + " must be from "
              + (int) least
              + " to "
              + (int) most
              + ", not "
              + value
              + ".");
    }
    return value;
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
