package org.sasd.localization.internal.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.sasd.convolution.Vectors;
import org.sasd.localization.internal.psf.PsfVolume;
import org.sasd.numerics.ConjugateGradients;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * What a real PSF has that a simpler one lacks: free in form, but smooth, and small where the PSF
 * is faint. Thousands of spots overrule that prior; with a handful, it is most of the answer.
 *
 * <p>It is a blur of hidden values, each with a standard normal prior, times an envelope. In those
 * values conjugate gradients find the smooth, large part first.
 */
public final class ResidualPsf {
  private static final int TASKS = 8;

  /** A step that gains less χ² is the last. */
  private static final double LEAST_GAIN = 0.5;

  private final int knots;
  private final float[][] envelope;
  private final float[][] alongDepth;
  private final float[] taps = {0.35f, 0.87f, 0.35f};
  private final float[][] hidden;

  /**
   * @param size its usual share of the PSF
   * @param depth over how many planes it stays alike
   */
  public ResidualPsf(PsfVolume base, int knots, double size, double depth) {
    this.knots = knots;
    envelope = base.middle(knots);
    int count = envelope.length;
    alongDepth = new float[count][count];
    for (int p = 0; p < count; p++) {
      envelope[p] = Filters.blur(envelope[p], knots, 1.5);
      double peak = Math.max(0, Robust.quantile(Robust.sample(envelope[p], knots * knots), 1));
      for (int k = 0; k < knots * knots; k++) {
        // Tails are less well known than the peak is, for their height.
        envelope[p][k] =
            (float) (size * Math.pow(Math.abs(envelope[p][k]), 0.7) * Math.pow(peak, 0.3));
      }
      for (int q = 0; q < count; q++) {
        alongDepth[p][q] = (float) Math.exp(-Math.pow((p - q) / depth, 2));
        alongDepth[p][q] =
            alongDepth[p][q] > 0.01
                ? alongDepth[p][q] / (float) Math.sqrt(Math.min(count, 1.25 * depth))
                : 0;
      }
    }
    hidden = blank();
  }

  private float[][] blank() {
    return new float[envelope.length][knots * knots];
  }

  public float[][] planes() {
    return shaped(hidden);
  }

  private float[][] shaped(float[][] values) {
    float[][] planes = blurred(values);
    for (int p = 0; p < planes.length; p++) {
      Vectors.multiply(planes[p], envelope[p]);
    }
    return planes;
  }

  private float[][] blurred(float[][] values) {
    float[][] planes = new float[values.length][];
    float[] mixed = new float[knots * knots];
    Arrays.setAll(
        planes,
        p -> Filters.separable(PsfVolume.mix(values, alongDepth[p], mixed), knots, taps, taps));
    return planes;
  }

  /** Takes on what the spots' residuals show, in so many steps. */
  public void improve(List<? extends Patch> patches, int steps, Progress progress) {
    float[][] residual = gathered(patches, Patch::residual);
    addPlanes(residual, -1, hidden);
    new PosteriorEquations(patches).improve(hidden, residual, steps, LEAST_GAIN, progress);
  }

  /** Carries values on each patch back to the hidden ones. */
  private float[][] gathered(List<? extends Patch> patches, Function<Patch, float[]> values) {
    float[][] sum = blank();
    Workers.map(
            TASKS,
            task -> {
              float[][] part = blank();
              for (int s = task; s < patches.size(); s += TASKS) {
                patches.get(s).addAdjoint(values.apply(patches.get(s)), part);
              }
              return part;
            })
        .forEach(part -> addPlanes(sum, 1, part));
    for (int p = 0; p < sum.length; p++) {
      Vectors.multiply(sum[p], envelope[p]);
    }
    return blurred(sum);
  }

  private static void addPlanes(float[][] target, double factor, float[][] source) {
    for (int p = 0; p < target.length; p++) {
      Vectors.addScaled(target[p], (float) factor, source[p]);
    }
  }

  /** The normal equations of the hidden values, with their prior. */
  private final class PosteriorEquations extends ConjugateGradients<float[][]> {
    private final List<? extends Patch> patches;

    PosteriorEquations(List<? extends Patch> patches) {
      this.patches = patches;
    }

    @Override
    protected float[][] times(float[][] values) {
      float[][] change = shaped(values);
      float[][] product = gathered(patches, patch -> patch.response(change));
      addPlanes(product, 1, values);
      return product;
    }

    @Override
    protected float[][] zero() {
      return blank();
    }

    @Override
    protected double dot(float[][] u, float[][] v) {
      return Vectors.dot(u, v);
    }

    @Override
    protected void addScaled(float[][] target, double factor, float[][] source) {
      addPlanes(target, factor, source);
    }
  }
}
