package org.sasd.commands;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Sensor;
import org.sasd.simulation.Simulation;
import org.sasd.simulation.Trouble;
import org.sasd.simulation.TwoColours;
import org.scijava.plugin.Parameter;

/** The part of {@link SimulateData} that films molecules and beads: its optics, camera and dye. */
abstract class MicroscopeCommand extends SasdCommand {
  @Parameter(
      label = "Photons",
      description = "A molecule's median photons in a whole frame; a bead has eight times as many.",
      min = "0",
      max = "100000",
      style = Option.ADVANCED,
      persist = false)
  double photons = 2500;

  @Parameter(
      label = "Background (photons)",
      description = "A movie's background in each pixel.",
      min = "0",
      max = "10000",
      style = Option.ADVANCED,
      persist = false)
  double background = 30;

  @Parameter(
      label = "Spot width (pixels)",
      description = "The FWHM of a movie's PSF without aberration; its pixels are 100 nm.",
      min = "1.2",
      max = "14",
      style = Option.ADVANCED,
      persist = false)
  private double fwhm = 2.8;

  @Parameter(
      label = "Aberration (radians)",
      description = "The RMS of both the coma and the astigmatism of a movie's PSF.",
      min = "0",
      max = "1",
      style = Option.ADVANCED,
      persist = false)
  private double aberration;

  @Parameter(
      label = "Depth (nm)",
      description =
          "How far from focus a movie's molecules lie, to either side; 400 is usual in a cell.",
      min = "0",
      max = "1500",
      style = Option.ADVANCED,
      persist = false)
  private double depth;

  @Parameter(
      label = "Cylindrical lens (radians)",
      description = "The RMS of the astigmatism that encodes z; 0.7 is usual.",
      min = "-2",
      max = "2",
      style = Option.ADVANCED,
      persist = false)
  private double astigmatism;

  @Parameter(
      label = "Its angle (degrees)",
      description =
          "The direction, from x towards y, in which the cylindrical lens narrows a spot of"
              + " positive z.",
      min = "-360",
      max = "360",
      style = Option.ADVANCED,
      persist = false)
  private double astigmatism_angle;

  @Parameter(
      label = "Spherical aberration (radians)",
      description = "Its RMS. It makes the two sides of focus differ.",
      min = "-1",
      max = "1",
      style = Option.ADVANCED,
      persist = false)
  private double spherical;

  @Parameter(
      label = "Blink length (frames)",
      description = "The mean time that a molecule stays on. With 0, each fills exactly one frame.",
      min = "0",
      max = "1000000",
      style = Option.ADVANCED,
      persist = false)
  private double blink_frames;

  @Parameter(
      label = "Diffusion (nm)",
      description = "A molecule's RMS step along x and y between the frames of a blink.",
      min = "0",
      max = "10000",
      style = Option.ADVANCED,
      persist = false)
  private double diffusion;

  @Parameter(
      label = "Uneven background",
      description =
          "The share by which a movie's background varies over the field, to either side.",
      min = "0",
      max = "1",
      style = Option.ADVANCED,
      persist = false)
  private double uneven;

  @Parameter(
      label = "Camera",
      description =
          "An EMCCD multiplies the charge and smears it along rows. An sCMOS has an offset and a"
              + " read noise for each pixel.",
      choices = {"ccd", "emccd", "scmos"},
      style = Option.ADVANCED,
      persist = false)
  private String camera = "ccd";

  @Parameter(
      label = "Z step (nm)",
      description = "The step between the slices of a stack of beads.",
      min = "1",
      max = "1000",
      style = Option.ADVANCED,
      persist = false)
  private double z_step = 20;

  @Parameter(
      label = "Troubles",
      description =
          "What befalls a movie: none, or some of carpet, steady, beam, bleaching, fiducials, drift"
              + " and clipped, with commas between.",
      style = Option.ADVANCED,
      persist = false)
  private String troubles = "none";

  @Parameter(
      label = "Drift (nm)",
      description = "How far a table of localisations drifts.",
      min = "0",
      max = "100000",
      style = Option.ADVANCED,
      persist = false)
  private double drift = 250;

  /** A null stands for the usual number, here and below. */
  final void movie(
      int side,
      @Nullable Integer frames,
      @Nullable Double events,
      boolean table,
      int seed,
      Results results) {
    double perFrame = events == null ? side * side / 100.0 : events;
    Trouble[] befalling = troubles();
    int length = frames != null ? frames : table ? 1000 : 100;
    Memory.require(100 * perFrame * length + 200.0 * side * side + 3e7);
    Simulation made =
        scene(side, length).withEmitters(perFrame).withTroubles(befalling).simulate(seed);

    if (table) {
      SimulationOutputs.addLocalizations(made, depth > 0, drift, seed, results);
    } else {
      SimulationOutputs.addImages(made, PixelSize.USUAL, Look.GREY, results);
    }
    SimulationOutputs.addMolecules(
        made, depth > 0 || blink_frames > 0 || befalling.length > 0, results);
  }

  private Trouble[] troubles() {
    try {
      return Arrays.stream(troubles.split("[,\\s]+"))
          .filter(name -> !name.isEmpty() && !name.equals("none"))
          .map(name -> Option.constant(Trouble.class, name))
          .toArray(Trouble[]::new);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "The option troubles must be none, or some of "
              + Arrays.toString(Trouble.values()).toLowerCase(Locale.ROOT)
              + ".",
          e);
    }
  }

  final void beads(int side, @Nullable Integer frames, int seed, Results results) {
    int slices = frames != null ? frames : 81;
    Memory.require((200 + slices / (fwhm * fwhm)) * side * side + 3e7);
    Simulation made = scene(side, slices).simulateBeads(slices, z_step, seed);
    SimulationOutputs.addBeads(made, z_step, results);
  }

  final void colours(
      int side,
      @Nullable Integer frames,
      @Nullable Double events,
      boolean beads,
      int seed,
      Results results) {
    int length = frames != null ? frames : beads ? 10 : 100;
    double perFrame = events == null || beads ? side * side / 200.0 : events;
    Memory.require(400 * perFrame * length + 200.0 * side * side + 6e7);
    TwoColours scene = new TwoColours(side, photons, background, astigmatism, seed);
    ColourSimulation.addTo(results, beads ? scene.beads(length) : scene.movie(length, perFrame));
  }

  private Movies scene(int side, int length) {
    return Movies.DEFAULTS
        .withSize(side, length)
        .withLight(photons, background)
        .withUnevenBackground(uneven)
        .withPsf(fwhm, aberration)
        .withAstigmatism(astigmatism, astigmatism_angle)
        .withSphericalAberration(spherical)
        .withDepth(depth)
        .withBlinks(blink_frames)
        .withDiffusion(diffusion)
        .withCamera(Option.constant(Sensor.class, camera));
  }
}
