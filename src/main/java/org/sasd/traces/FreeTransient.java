package org.sasd.traces;

import java.util.Arrays;
import java.util.Comparator;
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
    double[] longest =
        parametric.stream()
            .map(d -> d.kernels[0])
            .max(Comparator.comparingInt(k -> k.length))
            .get();
    int known = traces.stream().mapToInt(trace -> trace.known).sum();
    int size = Math.min(longest.length, known / 2);
    double[][] baselines = parametric.stream().map(d -> d.baseline).toArray(double[][]::new);
    Recording data = new Recording(traces, baselines, settings, size);
    if (Recording.isFlat(data.values)) {
      return parametric;
    }
    SolverSettings solver =
        SolverSettings.startingFrom(
                Motifs.of(ArrayImgs.doubles(Arrays.copyOf(longest, size), size, 1), 1))
            .withNonnegativeMotifs(true)
            .withCorrelatedNoise(false)
            .withThreshold(settings.threshold);
    KernelModel model = KernelModel.of(data, Recording.solve(data.values, solver, progress));
    double[] kernel = model.kernels[0][0];
    int peak = model.peak(0);
    int onset = peak;
    while (onset > 0 && kernel[onset - 1] > ONSET * kernel[peak]) {
      onset--;
    }
    List<Draft> drafts = model.reframed(new int[] {onset}, size).drafts(new int[1]);
    for (int i = 0; i < drafts.size(); i++) {
      Draft draft = drafts.get(i);
      draft.rise = parametric.get(i).rise;
      draft.decay = parametric.get(i).decay;
      // A free kernel would find events in noise by fitting it.
      drafts.set(i, parametric.get(i).events.isEmpty() ? parametric.get(i) : draft);
    }
    return drafts;
  }
}
