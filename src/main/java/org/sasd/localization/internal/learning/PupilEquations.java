package org.sasd.localization.internal.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.psf.FieldAberrations;
import org.sasd.localization.internal.psf.Pupil;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * The normal equations of a pupil's values and of their variation over the field.
 *
 * <p>Every spot adds to the gradient, which decides where the steps end. The curvature costs twenty
 * times as much and only sets their length, so a few spots stand in for the others there.
 */
final class PupilEquations {
  static final int OWN = Pupil.VALUES;
  static final int ALL = OWN + FieldAberrations.MODES.size() * FieldAberrations.TERMS;

  private static final int TASKS = 8;

  private final List<float[][]> slopes;
  private final Function<SpotPatch, double[]> fieldTerms;
  private final Progress progress;

  /**
   * @param slopes the derivative of the PSF's planes by each value; no planes for one that is held
   * @param fieldTerms the {@link FieldAberrations#terms} at a spot's place
   */
  PupilEquations(
      List<float[][]> slopes, Function<SpotPatch, double[]> fieldTerms, Progress progress) {
    this.slopes = slopes;
    this.fieldTerms = fieldTerms;
    this.progress = progress;
  }

  /** The lower triangle, from one spot in {@code stride}, then the right side. */
  double[] of(List<SpotPatch> patches, int stride) {
    List<SpotPatch> sorted = new ArrayList<>(patches);
    sorted.sort(Comparator.comparingDouble(patch -> -patch.significance));
    double[] sum = new double[ALL * (ALL + 1)];
    Workers.map(
            TASKS,
            task -> {
              double[] part = new double[sum.length];
              List<SpotPatch> mine = new ArrayList<>();
              for (int s = task * stride; s < sorted.size(); s += TASKS * stride) {
                progress.checkCancelled();
                List<SpotPatch> alike = sorted.subList(s, Math.min(sorted.size(), s + stride));
                addCurvature(alike, part);
                mine.addAll(alike);
              }
              addGradient(mine, part);
              return part;
            })
        .forEach(part -> Vectors.addScaled(sum, 1, part));
    return sum;
  }

  /** That of spots of like significance, from the middle one. */
  private void addCurvature(List<SpotPatch> alike, double[] equations) {
    SpotPatch patch = alike.get(alike.size() / 2);
    double weight =
        alike.stream().mapToDouble(one -> one.significance).sum() / (patch.significance + 1e-30);
    float[][] responses =
        slopes.stream()
            .map(
                slope ->
                    slope.length == 0 ? new float[patch.residual().length] : patch.response(slope))
            .toArray(float[][]::new);
    double[][] products = new double[OWN][OWN];
    for (int i = 0; i < OWN; i++) {
      for (int j = 0; j <= i; j++) {
        products[i][j] = weight * Vectors.dot(responses[i], responses[j]);
        products[j][i] = products[i][j];
      }
    }
    double[] factors = factors(patch);
    for (int i = 0; i < ALL; i++) {
      for (int j = 0; j <= i; j++) {
        equations[i * ALL + j] +=
            factors[factorOf(i)] * factors[factorOf(j)] * products[valueOf(i)][valueOf(j)];
      }
    }
  }

  /** The residuals are carried back to the PSF's planes, where one product serves all spots. */
  private void addGradient(List<SpotPatch> patches, double[] equations) {
    float[][] like = slopes.get(0);
    float[][][] byFactor = new float[1 + FieldAberrations.TERMS][like.length][like[0].length];
    for (SpotPatch patch : patches) {
      patch.addAdjoint(patch.residual(), factors(patch), byFactor);
    }
    for (int i = 0; i < ALL; i++) {
      equations[ALL * ALL + i] += Vectors.dot(slopes.get(valueOf(i)), byFactor[factorOf(i)]);
    }
  }

  /** The field's terms, and then 1 for the values themselves. */
  private double[] factors(SpotPatch patch) {
    double[] factors = Arrays.copyOf(fieldTerms.apply(patch), FieldAberrations.TERMS + 1);
    factors[FieldAberrations.TERMS] = 1;
    return factors;
  }

  private static int factorOf(int unknown) {
    return unknown < OWN ? FieldAberrations.TERMS : (unknown - OWN) % FieldAberrations.TERMS;
  }

  /** The pupil's value that an unknown changes. */
  static int valueOf(int unknown) {
    return unknown < OWN
        ? unknown
        : FieldAberrations.MODES.get((unknown - OWN) / FieldAberrations.TERMS);
  }
}
