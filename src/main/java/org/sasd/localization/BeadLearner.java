package org.sasd.localization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.CameraNoise;
import org.sasd.localization.internal.camera.NoiseSkew;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.learning.Bead;
import org.sasd.localization.internal.learning.ResidualPsf;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.localization.internal.psf.PsfVolume;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** Learns a PSF of any shape from beads through focus, by aligning them and fitting it in turn. */
final class BeadLearner {
  /** More beads than this no longer improve the PSF. */
  private static final int ENOUGH_BEADS = 30;

  private static final int ROUNDS = 5;
  private static final int MOST_PLANES = 41;

  /** The PSF of an objective with a high aperture is smooth over this many nanometres. */
  private static final double USUAL_PLANE_DISTANCE = 70;

  /** In nanometres. It stands in for the step between slices, if that is not known. */
  private static final double USUAL_DEPTH_OF_FIELD = 1000;

  /** The PSF reaches 6 widths from its centre. */
  private static final int KNOTS = 49;

  /** The ones that the PSF is fitted to. */
  final List<Bead> beads = new ArrayList<>();

  final double planeNanometres;

  /** Whether that distance is known, and not just assumed. */
  final boolean scaled;

  final PhotonTransferCurve units;
  PsfVolume volume;

  /** The rest: they are in the way, and their light is only taken off. */
  private final List<EmitterParameters> interfering = new ArrayList<>();

  private final Progress progress;

  /** The distance between slices is in nanometres; NaN if it is not known. */
  BeadLearner(CorrectedMovie stack, BeadFinder found, double distance, Progress progress) {
    scaled = !Double.isNaN(distance);
    double step = scaled ? distance : USUAL_DEPTH_OF_FIELD / found.sharpSlices;
    this.progress = progress;
    units = stack.sample.roughNoise();
    int slices = found.end - found.first;
    double range = (slices - 1) * step;
    int most = MOST_PLANES / 2;
    int half = (int) Math.max(1, Math.min(most, range / Math.max(step, USUAL_PLANE_DISTANCE) / 2));
    planeNanometres = range / (2 * half);
    volume =
        new PsfVolume(found.fwhm / PsfPlane.KNOTS_PER_FWHM, new float[2 * half + 1][KNOTS * KNOTS]);
    for (EmitterParameters spot : chosen(found, stack.field)) {
      beads.add(new Bead(spot, volume, slices, step / planeNanometres));
    }
    found.beads.stream()
        .filter(spot -> beads.stream().noneMatch(bead -> bead.spot == spot))
        .forEach(interfering::add);
    for (int s = 0; s < slices; s++) {
      progress.checkCancelled();
      Tile slice = stack.tile(found.first + s).normalized(units);
      for (Bead bead : beads) {
        bead.read(s, slice);
      }
    }
    Workers.forEach(
        beads.size(),
        b ->
            beads
                .get(b)
                .prepare(around(beads.get(b)), found.sharpest - found.first, units.normalized()));
  }

  /** The beads that are clear of the border and of each other; if none is, the clearest. */
  private static List<EmitterParameters> chosen(BeadFinder found, Box field) {
    double room = 1.8 * found.fwhm + found.orbit;
    double[] rooms =
        found.beads.stream()
            .mapToDouble(
                bead ->
                    Math.min(
                        Math.min(
                            Math.min(bead.x, field.right - bead.x),
                            Math.min(bead.y, field.bottom - bead.y)),
                        found.beads.stream()
                            .filter(other -> other != bead)
                            .mapToDouble(other -> Math.sqrt(bead.squaredDistance(other)) / 2)
                            .min()
                            .orElse(room)))
            .toArray();
    double least = Math.min(room, Robust.quantile(rooms, 1));
    return IntStream.range(0, rooms.length)
        .filter(b -> rooms[b] >= least)
        .mapToObj(found.beads::get)
        // The brightest are the likeliest to be clumps, and the faintest tell least.
        .sorted(Comparator.comparingDouble(bead -> Math.abs(Math.log(bead.counts))))
        .limit(ENOUGH_BEADS)
        .collect(Collectors.toList());
  }

  private List<EmitterParameters> around(Bead bead) {
    return Stream.concat(beads.stream().map(other -> other.spot), interfering.stream())
        .filter(
            spot ->
                spot != bead.spot
                    && spot.squaredDistance(bead.spot) < Math.pow(2.5 * volume.radius(), 2))
        .collect(Collectors.toList());
  }

  void learn() {
    update();
    volume = mean(usual());
    for (int round = 0; round < ROUNDS; round++) {
      progress.report((double) round / ROUNDS, "Aligning the beads");
      update();
      Workers.forEach(
          beads.size(), b -> IntStream.range(0, 3).forEach(step -> beads.get(b).align()));
      // The stack's range is the PSF's, so the beads' usual height must stay where it is.
      double height = Robust.median(beads.stream().mapToDouble(bead -> bead.spot.z).toArray());
      beads.forEach(
          bead ->
              bead.spot =
                  new EmitterParameters(
                      bead.spot.x, bead.spot.y, bead.spot.z - height, bead.spot.counts));
      if (round == 0) {
        volume = mean(usual());
      } else if (round == 2) {
        leaveOutClumps();
      }
      update();
      ResidualPsf correction = new ResidualPsf(volume, KNOTS, 0.015, 1.5);
      correction.improve(round < 2 ? usual() : beads, 15, progress);
      volume = volume.plus(1, correction.planes());
    }
    normalize();
    update();
  }

  /**
   * The half of the most usual brightness. The PSF begins with them, so that a clump stands out.
   */
  private List<Bead> usual() {
    return beads.subList(0, (beads.size() + 1) / 2);
  }

  private void update() {
    Workers.forEach(beads.size(), b -> beads.get(b).update(volume, around(beads.get(b))));
  }

  /** The beads' weighted mean, which is a little blurred. */
  private PsfVolume mean(List<Bead> some) {
    float[][] sums = new float[volume.planes.length][KNOTS * KNOTS];
    float[][] weights = new float[sums.length][KNOTS * KNOTS];
    for (Bead bead : some) {
      float[][] both = bead.dataAndOnes();
      bead.addAdjoint(both[0], sums);
      bead.addAdjoint(both[1], weights);
    }
    float[] taps = {0.15f, 0.7f, 0.15f};
    for (int p = 0; p < sums.length; p++) {
      sums[p] = Filters.separable(sums[p], KNOTS, taps, taps);
      weights[p] = Filters.separable(weights[p], KNOTS, taps, taps);
      for (int k = 0; k < sums[p].length; k++) {
        sums[p][k] = weights[p][k] > 0 ? sums[p][k] / weights[p][k] : 0;
      }
    }
    return new PsfVolume(volume.spacing, sums);
  }

  /** Those that fit far worse than most are clumps, dirt, or beads that moved. */
  private void leaveOutClumps() {
    double[] misfits = beads.stream().mapToDouble(Bead::misfit).toArray();
    double most = 1.5 * Robust.quantile(misfits, 0.4) + 0.04;
    for (int b = misfits.length - 1; b >= 0; b--) {
      if (misfits[b] > most) {
        interfering.add(beads.remove(b).spot);
      }
    }
  }

  /** To unit light in focus. */
  private void normalize() {
    double light =
        Vectors.sum(volume.at(volume.focus()).coefficients) * volume.spacing * volume.spacing;
    volume = volume.plus((float) (1 / light - 1), volume.planes);
    beads.forEach(bead -> bead.spot = bead.spot.withCounts(bead.spot.counts * light));
    interfering.replaceAll(spot -> spot.withCounts(spot.counts * light));
  }

  /** The usual share of a bead that the PSF does not explain. */
  double misfit() {
    return Robust.median(beads.stream().mapToDouble(Bead::misfit).toArray());
  }

  /** The camera, from the noise that the PSF leaves on the beads. */
  Camera camera(Consumer<String> assumptions) {
    List<float[]> means = new ArrayList<>();
    List<float[]> residuals = new ArrayList<>();
    List<float[]> dark = new ArrayList<>();
    for (Bead bead : beads.subList(0, Math.min(beads.size(), 6))) {
      float[][] light = bead.light(volume.planes, bead.spot);
      for (int s = 0; s < light.length; s += 1 + light.length / 40) {
        float[] residual = Filters.minus(bead.alone(s), light[s]);
        float[] unlit = new float[residual.length];
        for (int i = 0; i < unlit.length; i++) {
          unlit[i] =
              light[s][i] < 30 ? (float) (residual[i] * Math.sqrt(units.variance)) : Float.NaN;
          light[s][i] += (float) bead.background;
        }
        means.add(light[s]);
        residuals.add(residual);
        dark.add(unlit);
      }
    }
    int width = beads.get(0).box.width();
    CameraNoise noise = CameraNoise.measure(means, residuals, width).inCounts(units);
    return Camera.estimate(noise, new NoiseSkew(dark, width, noise), assumptions);
  }
}
