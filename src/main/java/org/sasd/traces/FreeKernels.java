package org.sasd.traces;

import java.util.Arrays;
import org.sasd.progress.Progress;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/**
 * Learns free kernels with signed activations.
 *
 * <p>The shifts of a smooth kernel are so alike that the Bilinear Lasso prefers wrong kernels. The
 * differences of a trace have the same activations and a rougher kernel, so they are tried too.
 */
final class FreeKernels {
  /** The shift coherence above which a kernel counts as smooth. */
  private static final double SMOOTH = 0.9;

  private static final int MOST_DIFFERENCES = 2;

  private final Recording data;
  private final TraceSettings settings;
  private final int size;

  FreeKernels(Recording data, TraceSettings settings, int size) {
    this.data = data;
    this.settings = settings;
    this.size = size;
  }

  KernelModel learn(Progress progress) {
    Solution plain = solve(data.values, size, progress.part(0, 0.4));
    KernelModel best = KernelModel.of(data, plain);
    double[][] values = data.values;
    boolean smooth = plain.motifs().shiftCoherence(0) > SMOOTH;
    for (int order = 1; smooth && order <= MOST_DIFFERENCES; order++) {
      values = Arrays.stream(values).map(this::differences).toArray(double[][]::new);
      if (Recording.isFlat(values)) {
        break;
      }
      Progress part = progress.part(0.1 + 0.3 * order, 0.4 + 0.3 * order);
      KernelModel rough = KernelModel.of(data, solve(values, size + order, part));
      // The rough kernel's energy need not lie where the smooth one's does.
      int[] from = new int[settings.count];
      Arrays.fill(from, -size / 2);
      KernelModel wide = rough.reframed(from, 2 * size);
      KernelFit.refit(wide, 40, progress);
      KernelModel model = wide.cropped(size);
      KernelFit.refit(model, 20, progress);
      best = !model.activations.isEmpty() && model.cost() < best.cost() ? model : best;
    }
    return best;
  }

  private Solution solve(double[][] values, int width, Progress progress) {
    SolverSettings solver =
        SolverSettings.forSize(width, 1)
            .withCount(settings.count)
            .withSignedActivations(true)
            .withCorrelatedNoise(false)
            .withBoundary(settings.boundary)
            .withThreshold(settings.threshold)
            .withSeed(settings.seed);
    return Recording.solve(values, solver, progress);
  }

  private double[] differences(double[] values) {
    double[] steps = new double[values.length];
    Arrays.setAll(
        steps, t -> data.index(t - 1) < 0 ? Double.NaN : values[t] - values[data.index(t - 1)]);
    return steps;
  }
}
