package org.sasd.traces;

import java.util.Arrays;
import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.progress.Progress;
import org.sasd.solver.Motifs;
import org.sasd.solver.SolverSettings;
import org.sasd.traces.TraceFit.Draft;

/** Frees a calcium transient's shape, starting the Bilinear Lasso from the AR(2) fit. */
final class FreeTransient {
  /** The transient starts where it passes this share of its peak. */
  private static final double ONSET = 0.1;

  private FreeTransient() {}

  /** Baselines and time constants stay those of the AR(2) fit. */
  static List<Draft> refine(
      List<Trace> traces, List<Draft> parametric, TraceSettings settings, Progress progress) {
    double[] longest = new double[0];
    for (Draft draft : parametric) {
      longest = draft.kernels[0].length > longest.length ? draft.kernels[0] : longest;
    }
    int known = traces.stream().mapToInt(trace -> trace.known).sum();
    int size = Math.min(longest.length, known / 2);
    double[][] baselines = parametric.stream().map(d -> d.baseline).toArray(double[][]::new);
    Recording data = new Recording(traces, baselines, settings, size);
    SolverSettings solver =
        SolverSettings.startingFrom(
                Motifs.of(ArrayImgs.doubles(Arrays.copyOf(longest, size), size, 1), 1))
            .withNonnegativeMotifs(true)
            .withCorrelatedNoise(false)
            .withThreshold(settings.threshold);
    Model model = Model.of(data, Recording.solve(data.values, solver, progress));
    double[] kernel = model.kernels[0][0];
    int peak = model.peak(0);
    int onset = peak;
    while (onset > 0 && kernel[onset - 1] > ONSET * kernel[peak]) {
      onset--;
    }
    List<Draft> drafts = model.reframed(new int[] {onset}, size).drafts(new int[1]);
    for (Draft draft : drafts) {
      draft.rise = parametric.get(0).rise;
      draft.decay = parametric.get(0).decay;
    }
    return drafts;
  }
}
