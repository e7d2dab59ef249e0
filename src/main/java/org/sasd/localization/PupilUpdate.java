package org.sasd.localization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** One Gauss-Newton step for a pupil's values, and for their variation over the field. */
final class PupilUpdate {
  private static final int OWN = Pupil.VALUES;
  private static final int ALL = OWN + Variation.MODES.length * Variation.TERMS;
  private static final int TASKS = 8;

  /** The least variation that is worth its cost, in radians RMS over the spots. */
  private static final double LEAST_VARIATION = 0.08;

  /** A little below 0, for a PSF whose tails are fainter than those of diffraction. */
  private static final double LEAST_HALO = -0.05;

  /** The fall in χ² that a step would give if all were linear. */
  final double promised;

  final Pupil pupil;
  final @Nullable Variation variation;

  /**
   * @param mayVary whether the pupil may begin to vary over the field, should the spots show that
   */
  PupilUpdate(
      Pupil old,
      FieldPsf psf,
      List<SpotPatch> patches,
      int knots,
      Box field,
      boolean mayVary,
      Progress progress) {
    double[] equations =
        equations(
            slopes(old, psf.middle.spacing, knots, psf.middle.planes.length),
            patches,
            field,
            progress);
    double[] values = Arrays.copyOf(old.values, ALL);
    if (psf.variation != null) {
      System.arraycopy(psf.variation.coefficients, 0, values, OWN, ALL - OWN);
    }
    for (int i = 0; i < ALL; i++) {
      // In depth, each emitter has a defocus of its own.
      double spread = i == Pupil.DEFOCUS && !psf.middle.isFlat() ? 1e-6 : spread(i);
      equations[i * (ALL + 1)] += 1 / (spread * spread);
      equations[ALL * ALL + i] -= values[i] / (spread * spread);
    }
    keepHalosPositive(equations, values);
    double[] even = new double[ALL];
    double[] step = new double[ALL];
    double gain = solve(equations, ALL, 0, step) - solve(equations, OWN, 0, even);
    Vectors.addScaled(step, 1, values);
    Variation change =
        new Variation(old, field.right, field.bottom, Arrays.copyOfRange(step, OWN, ALL));
    double size =
        patches.stream()
            .mapToDouble(p -> Math.pow(change.at(u(p, field), v(p, field)).distance(old), 2))
            .average()
            .orElse(0);
    boolean varies =
        Math.sqrt(size) > LEAST_VARIATION
            && (psf.variation != null || (mayVary && gain > 10 * (ALL - OWN)));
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
    variation =
        varies
            ? new Variation(pupil, field.right, field.bottom, Arrays.copyOfRange(values, OWN, ALL))
            : null;
  }

  /** Negative light about each spot would stand in for a background that is not smooth. */
  private static void keepHalosPositive(double[] equations, double[] values) {
    for (int i = Pupil.HALO; i < Pupil.DEFOCUS; i++) {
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
        : (unknown - OWN) % Variation.TERMS < 2 ? 0.3 : 0.05;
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

  private static double u(SpotPatch patch, Box field) {
    return 2 * patch.spot.x / field.right - 1;
  }

  private static double v(SpotPatch patch, Box field) {
    return 2 * patch.spot.y / field.bottom - 1;
  }

  /** The derivative of the PSF's planes by each of the pupil's values. */
  private static List<float[][]> slopes(Pupil pupil, double spacing, int knots, int count) {
    float[][] here = pupil.volume(spacing, knots, count).planes;
    float step = 0.01f;
    return Workers.map(
        OWN,
        value -> {
          float[][] there = pupil.plus(value, step).volume(spacing, knots, count).planes;
          for (int p = 0; p < count; p++) {
            Vectors.addScaled(there[p], -1, here[p]);
            Vectors.scale(there[p], 1 / step);
          }
          return there;
        });
  }

  /** The lower triangle of the normal equations, then their right side. */
  private static double[] equations(
      List<float[][]> slopes, List<SpotPatch> patches, Box field, Progress progress) {
    double[] sum = new double[ALL * (ALL + 1)];
    Workers.map(
            TASKS,
            task -> {
              double[] part = new double[sum.length];
              for (int s = task; s < patches.size(); s += TASKS) {
                progress.checkCancelled();
                add(patches.get(s), slopes, field, part);
              }
              return part;
            })
        .forEach(part -> Vectors.addScaled(sum, 1, part));
    return sum;
  }

  private static void add(SpotPatch patch, List<float[][]> slopes, Box field, double[] equations) {
    float[][] responses = slopes.stream().map(patch::response).toArray(float[][]::new);
    double[][] products = new double[OWN][OWN + 1];
    for (int i = 0; i < OWN; i++) {
      for (int j = 0; j <= i; j++) {
        products[i][j] = Vectors.dot(responses[i], responses[j]);
        products[j][i] = products[i][j];
      }
      products[i][OWN] = Vectors.dot(responses[i], patch.residual());
    }
    double[] terms = Variation.terms(u(patch, field), v(patch, field));
    int[] modes = new int[ALL];
    double[] factors = new double[ALL];
    for (int i = 0; i < ALL; i++) {
      modes[i] = i < OWN ? i : Variation.MODES[(i - OWN) / Variation.TERMS];
      factors[i] = i < OWN ? 1 : terms[(i - OWN) % Variation.TERMS];
      for (int j = 0; j <= i; j++) {
        equations[i * ALL + j] += factors[i] * factors[j] * products[modes[i]][modes[j]];
      }
      equations[ALL * ALL + i] += factors[i] * products[modes[i]][OWN];
    }
  }
}
