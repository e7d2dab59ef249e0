package org.sasd.localization.internal.learning;

import static org.sasd.localization.internal.learning.PupilEquations.ALL;
import static org.sasd.localization.internal.learning.PupilEquations.OWN;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.Cholesky;
import org.sasd.localization.internal.psf.FieldAberrations;
import org.sasd.localization.internal.psf.FieldPsf;
import org.sasd.localization.internal.psf.Pupil;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** One Gauss-Newton step for a pupil's values, and for their variation over the field. */
final class PupilUpdate {
  /** So many spots give the curvature to about a tenth. */
  private static final int CURVATURE_SPOTS = 120;

  /** The middles of the zones along an axis. */
  private static final double[] ZONES = {-2.0 / 3, 0, 2.0 / 3};

  /** The least variation that is worth its cost, in radians RMS over the spots. */
  private static final double LEAST_VARIATION = 0.08;

  /** A little below 0, for a PSF whose tails are fainter than those of diffraction. */
  private static final double LEAST_HALO = -0.05;

  /** The fall in χ² that a step would give if all were linear. */
  final double promised;

  final Pupil pupil;
  final @Nullable FieldAberrations fieldAberrations;

  /** A variation begins only once the PSF is roughly right, and is kept only if it has grown. */
  enum Round {
    EARLY,
    MIDDLE,
    LAST
  }

  PupilUpdate(
      Pupil old,
      FieldPsf psf,
      List<SpotPatch> patches,
      int knots,
      Box field,
      Round round,
      Progress progress) {
    double[] equations = new double[ALL * (ALL + 1)];
    // The PSF is far from linear in a large aberration, so each zone of the field has its own
    // slopes.
    patches.stream()
        .collect(
            Collectors.groupingBy(
                patch -> zone(patch, psf.fieldAberrations, field),
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (zone, some) -> {
              Pupil there =
                  psf.fieldAberrations == null
                      ? old
                      : psf.fieldAberrations.at(ZONES[zone % 3], ZONES[zone / 3]);
              List<float[][]> slopes =
                  slopes(there, psf.middle.spacing, knots, psf.middle.planes.length);
              PupilEquations zoned =
                  new PupilEquations(
                      slopes,
                      patch -> FieldAberrations.terms(u(patch, field), v(patch, field)),
                      progress);
              Vectors.addScaled(
                  equations, 1, zoned.of(some, Math.max(1, some.size() / CURVATURE_SPOTS)));
            });
    double[] values = Arrays.copyOf(old.values, ALL);
    if (psf.fieldAberrations != null) {
      System.arraycopy(psf.fieldAberrations.coefficients, 0, values, OWN, ALL - OWN);
    }
    boolean clearlyVaries =
        psf.fieldAberrations != null
            && size(psf.fieldAberrations, patches, field) > LEAST_VARIATION;
    for (int i = 0; i < ALL; i++) {
      double spread = isHeld(i, psf, clearlyVaries) ? 1e-6 : spread(i);
      equations[i * (ALL + 1)] += 1 / (spread * spread);
      equations[ALL * ALL + i] -= values[i] / (spread * spread);
    }
    keepHalosPositive(equations, values);
    double[] even = new double[ALL];
    double[] step = new double[ALL];
    double gain = solve(equations, ALL, 0, step) - solve(equations, OWN, 0, even);
    Vectors.addScaled(step, 1, values);
    FieldAberrations change =
        new FieldAberrations(old, field.right, field.bottom, Arrays.copyOfRange(step, OWN, ALL));
    double size = size(change, patches, field);
    boolean varies =
        psf.fieldAberrations != null
            ? size > (round == Round.LAST ? LEAST_VARIATION : 0)
            : round != Round.EARLY
                && gain > 6 * (ALL - OWN)
                && size > LEAST_VARIATION / (round == Round.LAST ? 1 : 2);
    // Several values have nearly the same effect, and only a damped step stays where it is linear.
    double damping = 3;
    promised = solve(equations, varies ? ALL : OWN, damping, step);
    do {
      solve(equations, varies ? ALL : OWN, damping, step);
      damping *= 2;
    } while (IntStream.range(0, OWN)
        .anyMatch(i -> Math.abs(step[i]) > Math.max(0.1, 0.6 * Pupil.spread(i))));
    Vectors.addScaled(values, 1, step);
    pupil = new Pupil(Arrays.copyOf(values, OWN), old.medium);
    fieldAberrations =
        varies
            ? new FieldAberrations(
                pupil, field.right, field.bottom, Arrays.copyOfRange(values, OWN, ALL))
            : null;
  }

  /** In radians RMS over the spots. */
  private static double size(
      FieldAberrations fieldAberrations, List<SpotPatch> patches, Box field) {
    return Math.sqrt(
        patches.stream()
            .map(patch -> fieldAberrations.at(u(patch, field), v(patch, field)))
            .mapToDouble(there -> Math.pow(there.distance(fieldAberrations.pupil), 2))
            .average()
            .orElse(0));
  }

  /**
   * In depth, each emitter has a defocus of its own. Spherical aberration varies only once the rest
   * clearly does: under a round PSF either sign of it fits, and each place would choose its own.
   */
  private static boolean isHeld(int unknown, FieldPsf psf, boolean clearlyVaries) {
    return unknown < OWN
        ? unknown == Pupil.WIDEST_HALO || (unknown == Pupil.DEFOCUS && !psf.middle.isFlat())
        : PupilEquations.valueOf(unknown) == Pupil.SPHERICAL && !clearlyVaries;
  }

  /** Negative light about each spot would stand in for a background that is not smooth. */
  private static void keepHalosPositive(double[] equations, double[] values) {
    for (int i = Pupil.HALO; i < Pupil.WIDEST_HALO; i++) {
      if (values[i] < LEAST_HALO) {
        double stiffness = 100 * equations[i * (ALL + 1)];
        equations[i * (ALL + 1)] += stiffness;
        equations[ALL * ALL + i] += stiffness * (1.01 * LEAST_HALO - values[i]);
      }
    }
  }

  private static double spread(int unknown) {
    return unknown < OWN
        ? Pupil.spread(unknown)
        : (unknown - OWN) % FieldAberrations.TERMS < 2 ? 0.3 : 0.05;
  }

  /** For the first so many unknowns; returns the fall in χ² that the step promises. */
  private static double solve(double[] equations, int count, double damping, double[] step) {
    double[] factor = equations.clone();
    Arrays.fill(step, 0);
    for (int i = 0; i < count; i++) {
      factor[i * (ALL + 1)] += damping / Math.pow(spread(i), 2);
      step[i] = equations[ALL * ALL + i];
    }
    Cholesky.factor(factor, count, ALL);
    double promised = Cholesky.forward(factor, count, ALL, step);
    Cholesky.backward(factor, count, ALL, step);
    return promised;
  }

  /** One of three by three, row by row; along an axis with little variation, the middle one. */
  private static int zone(SpotPatch patch, @Nullable FieldAberrations fieldAberrations, Box field) {
    double u = fieldAberrations != null && fieldAberrations.along(1, 0) > 0.3 ? u(patch, field) : 0;
    double v = fieldAberrations != null && fieldAberrations.along(0, 1) > 0.3 ? v(patch, field) : 0;
    return 3 * (int) (1.49 * (v + 1)) + (int) (1.49 * (u + 1));
  }

  private static double u(SpotPatch patch, Box field) {
    return 2 * patch.spot.x / field.right - 1;
  }

  private static double v(SpotPatch patch, Box field) {
    return 2 * patch.spot.y / field.bottom - 1;
  }

  /**
   * The derivative of the PSF's planes by each of the pupil's values; no planes for the held halo.
   */
  private static List<float[][]> slopes(Pupil pupil, double spacing, int knots, int count) {
    float[][] here = pupil.volume(spacing, knots, count).planes;
    float step = 0.01f;
    return Workers.map(
        OWN,
        value -> {
          if (value == Pupil.WIDEST_HALO) {
            return new float[0][];
          }
          float[][] there = pupil.plus(value, step).volume(spacing, knots, count).planes;
          for (int p = 0; p < count; p++) {
            Vectors.addScaled(there[p], -1, here[p]);
            Vectors.scale(there[p], 1 / step);
          }
          return there;
        });
  }
}
