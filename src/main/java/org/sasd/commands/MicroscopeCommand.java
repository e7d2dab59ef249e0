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
      description =
          "The median number of photons from a molecule that is on for a whole frame. A"
              + " bead gives eight times as many.",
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
      description =
          "Adds coma and astigmatism to a movie's PSF, each with this RMS wavefront error.",
      min = "0",
      max = "1",
      style = Option.ADVANCED,
      persist = false)
  private double aberration;

  @Parameter(
      label = "Depth (nm)",
      description =
          "How far above and below the focus the molecules lie; 400 is usual in a cell."
              + " With a depth, a table of localisations has a z column.",
      min = "0",
      max = "1500",
      style = Option.ADVANCED,
      persist = false)
  private double depth;

  @Parameter(
      label = "Cylindrical lens (radians)",
      description =
          "The RMS wavefront error of the astigmatism that encodes z for 3D localisation;"
              + " 0.7 is usual.",
      min = "-2",
      max = "2",
      style = Option.ADVANCED,
      persist = false)
  private double astigmatism;

  @Parameter(
      label = "Its angle (degrees)",
      description =
          "The orientation of the cylindrical lens: the direction, from x towards y, in"
              + " which a spot of positive z is narrow.",
      min = "-360",
      max = "360",
      style = Option.ADVANCED,
      persist = false)
  private double astigmatism_angle;

  @Parameter(
      label = "Spherical aberration (radians)",
      description =
          "The RMS wavefront error of spherical aberration, which makes spots differ above"
              + " and below the focus.",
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
          "How much a movie's background varies over the field, up and down, as a fraction"
              + " of its level.",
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
          "Problems to add to a movie, separated by commas: carpet (all dyes are on in the"
              + " first frames), steady (the structure glows without blinking), beam (uneven"
              + " illumination), bleaching, fiducials (two beads), drift, and clipped (the"
              + " background was subtracted and negative values set to 0).",
      style = Option.ADVANCED,
      persist = false)
  private String troubles = "none";

  @Parameter(
      label = "Drift (nm)",
      description = "About how far the sample drifts over a table of localisations.",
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
