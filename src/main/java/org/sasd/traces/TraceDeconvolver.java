package org.sasd.traces;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.sasd.numerics.TaskProgress;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/**
 * Learns the kernels and events of traces.
 *
 * <pre>{@code
 * TraceSettings settings = TraceSettings.of(TraceKind.SPIKES).withCount(3).withSize(72);
 * TraceFit fit = TraceDeconvolver.deconvolve(voltage, settings, Progress.SILENT);
 * List<Event> spikes = fit.events();
 * }</pre>
 */
public final class TraceDeconvolver {
  private static final int LEAST_SAMPLES = 16;
  private static final int USUAL_SIZE = 64;

  private TraceDeconvolver() {}

  /** The fit of one trace. */
  public static TraceFit deconvolve(double[] trace, TraceSettings settings, Progress progress) {
    return deconvolve(Collections.singletonList(trace), settings, progress).get(0);
  }

  /**
   * One fit for each trace, in their order, and the same on any number of threads.
   *
   * @param traces evenly sampled, of any lengths; a value that is not finite is a gap. One that is
   *     empty, flat or too short gets a fit without events and with a {@link TraceFit#warning}.
   */
  public static List<TraceFit> deconvolve(
      List<double[]> traces, TraceSettings settings, Progress progress) {
    List<Trace> all = Workers.map(traces.size(), i -> Trace.of(traces.get(i)));
    List<Trace> usable =
        all.stream().filter(trace -> fault(trace, settings).isEmpty()).collect(Collectors.toList());
    List<TraceFit> found =
        settings.sharing == Sharing.NOTHING && usable.size() != 1
            ? apart(usable, settings, progress)
            : together(usable, settings, progress);
    List<TraceFit> fits = new ArrayList<>();
    int next = 0;
    for (Trace trace : all) {
      String fault = fault(trace, settings);
      fits.add(
          fault.isEmpty() ? found.get(next++) : TraceFit.skipped(trace, settings.count, fault));
    }
    return Collections.unmodifiableList(fits);
  }

  private static String fault(Trace trace, TraceSettings settings) {
    if (trace.known == 0) {
      return "is empty";
    }
    if (trace.scale == 0) {
      return "is flat";
    }
    return trace.known < Math.max(LEAST_SAMPLES, 2L * settings.size)
        ? "is too short to learn a kernel from"
        : "";
  }

  private static List<TraceFit> apart(
      List<Trace> traces, TraceSettings settings, Progress progress) {
    TaskProgress tasks = new TaskProgress(progress, traces.size());
    return Workers.map(
        traces.size(),
        i -> {
          // The traces are at different stages, whose names would flicker.
          Progress own =
              Progress.of(
                  (fraction, stage) -> tasks.of(i).report(fraction, "Deconvolving"),
                  progress::isCancelled);
          TraceFit fit = together(traces.subList(i, i + 1), settings, own).get(0);
          own.report(1, "");
          return fit;
        });
  }

  private static List<TraceFit> together(
      List<Trace> traces, TraceSettings settings, Progress progress) {
    if (traces.isEmpty()) {
      return Collections.emptyList();
    }
    if (settings.kind == TraceKind.CALCIUM) {
      List<TraceFit.Draft> drafts = new Calcium(traces, settings).solve(progress);
      return Workers.map(traces.size(), i -> new TraceFit(traces.get(i), drafts.get(i)));
    }
    int longest = traces.stream().mapToInt(trace -> trace.known).max().orElse(0);
    int size = settings.size > 0 ? settings.size : Math.min(USUAL_SIZE, longest / 4);
    boolean spikes = settings.kind == TraceKind.SPIKES;
    Recording recording = Recording.of(Trace.onOneScale(traces), settings, size);
    if (Recording.isFlat(recording.values)) {
      return traces.stream()
          .map(trace -> TraceFit.skipped(trace, settings.count, "has nothing but a baseline"))
          .collect(Collectors.toList());
    }
    KernelModel model =
        spikes
            ? new SpikeSorter(recording, settings, size, progress).sort()
            : new FreeKernels(recording, settings, size).learn(progress);
    return model.fits();
  }
}
