package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.commands.Chart.Series;
import org.sasd.io.Decimals;
import org.sasd.io.Table;
import org.sasd.preprocessing.Robust;
import org.sasd.traces.Event;
import org.sasd.traces.Sharing;
import org.sasd.traces.TraceFit;
import org.sasd.traces.TraceKind;

/** Turns the fits of traces into tables, charts and the report. */
final class TraceOutputs {
  private static final int OVERVIEW_TRACES = 4;
  private static final int MOST_WARNINGS = 10;
  private static final int FIT_COLOUR = 0x202020;

  private final TraceSource source;
  private final List<TraceFit> fits;
  private final boolean calcium;
  private final boolean spikes;
  private final boolean channels;

  /** The most kernels that any trace has. */
  private final int mostKernels;

  /** The traces whose events are listed: of an electrode's channels, only one. */
  private final List<Integer> listed;

  /** Seconds per sample, or 1 if times are in samples. */
  private final double step;

  TraceOutputs(TraceSource source, List<TraceFit> fits, TraceKind kind, Sharing sharing) {
    this.source = source;
    this.fits = fits;
    calcium = kind == TraceKind.CALCIUM;
    spikes = kind == TraceKind.SPIKES;
    channels = sharing == Sharing.EVENTS;
    mostKernels = fits.stream().mapToInt(TraceFit::count).max().orElse(1);
    step = source.isTimed() ? source.interval : 1;
    IntStream all = IntStream.range(0, fits.size());
    listed =
        channels
            ? Arrays.asList(all.filter(i -> fits.get(i).kernel(0).length > 0).findFirst().orElse(0))
            : all.boxed().collect(Collectors.toList());
  }

  void addTo(Results results) {
    Table events = events();
    results.add("events", events);
    results.add("summary", summary());
    results.addFile("kernels", kernels());
    results.addFile("activations", activations());
    results.addFile("fitted", fitted());
    String axis = source.isTimed() ? "Time (s)" : "Sample";
    Chart traces = new Chart(axis, "Signal");
    Chart kernels = new Chart(axis, "Kernel");
    double[] times = IntStream.range(0, source.samples).mapToDouble(source::time).toArray();
    for (int i = 0; i < fits.size(); i++) {
      traces.withPage(tracePage(i, times));
      kernels.withPage(kernelPage(i));
    }
    results.add("traces", traces);
    results.add("kernels", kernels);
    Chart activations = new Chart(axis, "Activation");
    listed.forEach(trace -> activations.withPage(activationPage(trace, times)));
    results.add("activations", activations);
    results.markExtra("activations");
    results.setOverview(
        () -> {
          Overview overview = new Overview();
          IntStream.range(0, Math.min(OVERVIEW_TRACES, fits.size()))
              .forEach(page -> overview.chart(traces, page));
          return overview.chart(kernels, listed.get(0));
        });
    report(results.report(), events.rows());
    double decay = Robust.median(fits.stream().mapToDouble(TraceFit::decayTime).toArray());
    int neurons = fits.get(listed.get(0)).count();
    results.setSummary(
        "Found "
            + counted(events.rows(), "event")
            + " in "
            + counted(fits.size(), channels ? "channel" : "trace")
            + (spikes && listed.size() == 1 && neurons > 1 ? ", from " + neurons + " neurons" : "")
            + (Double.isNaN(decay) || events.rows() == 0
                ? "."
                : (fits.size() > 1 ? "; the median decay time is " : "; the decay time is ")
                    + Decimals.significant(decay * step, 3)
                    + (source.isTimed() ? " s." : " samples.")));
  }

  private static String counted(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private Table events() {
    List<Event> events = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    for (int trace : listed) {
      for (Event event : fits.get(trace).events()) {
        events.add(event);
        owners.add(trace);
      }
    }
    Table table =
        new Table(events.size())
            .withNumbers("trace", 0, row -> owners.get(row) + 1)
            .withNumbers("kernel", 0, row -> events.get(row).kernel() + 1)
            .withNumbers("sample", 0, row -> events.get(row).sample());
    return timed(table, row -> source.time(events.get(row).sample()))
        .withNumbers("amplitude", Table.SIGNIFICANT, row -> events.get(row).amplitude())
        .withNumbers("snr", 1, row -> events.get(row).signalToNoise());
  }

  private Table timed(Table table, IntToDoubleFunction times) {
    return source.isTimed() ? table.withNumbers("time [s]", 6, times) : table;
  }

  private Table summary() {
    Table table =
        new Table(fits.size())
            .withNumbers("trace", 0, row -> row + 1)
            .withText("name", source.names::get)
            .withNumbers("events", 0, row -> fits.get(row).events().size())
            .withNumbers("noise", Table.SIGNIFICANT, row -> fits.get(row).noise())
            .withNumbers("explained", 4, row -> fits.get(row).explainedVariance());
    String unit = source.isTimed() ? " [s]" : " [samples]";
    return !calcium
        ? table
        : table
            .withNumbers("rise" + unit, 4, row -> step * fits.get(row).riseTime())
            .withNumbers("decay" + unit, 4, row -> step * fits.get(row).decayTime());
  }

  private String columnName(int trace, int kernel) {
    return source.names.get(trace) + (mostKernels > 1 ? " kernel " + (kernel + 1) : "");
  }

  private String activationName(int trace, int kernel) {
    return channels ? "kernel " + (kernel + 1) : columnName(trace, kernel);
  }

  private int longestKernel() {
    return fits.stream().mapToInt(fit -> fit.kernel(0).length).max().orElse(0);
  }

  private Table kernels() {
    Table table = new Table(longestKernel());
    for (int trace = 0; trace < fits.size(); trace++) {
      for (int k = 0; k < fits.get(trace).count(); k++) {
        double[] kernel = Arrays.copyOf(fits.get(trace).kernel(k), table.rows());
        table = table.withNumbers(columnName(trace, k), Table.SIGNIFICANT, row -> kernel[row]);
      }
    }
    return table;
  }

  private Table activations() {
    Table table = new Table(source.samples);
    for (int trace : listed) {
      for (int k = 0; k < fits.get(trace).count(); k++) {
        double[] values = fits.get(trace).activations(k);
        table = table.withNumbers(activationName(trace, k), Table.SIGNIFICANT, row -> values[row]);
      }
    }
    return table;
  }

  private Table fitted() {
    Table table = timed(new Table(source.samples), source::time);
    for (int trace = 0; trace < fits.size(); trace++) {
      double[] values = fits.get(trace).fitted();
      // A float's digits would lose a small signal on a large offset.
      boolean offset = Math.abs(Robust.median(values)) > 1e4 * fits.get(trace).noise();
      int digits = offset ? Table.EXACT : Table.SIGNIFICANT;
      table = table.withNumbers(source.names.get(trace), digits, row -> values[row]);
    }
    return table;
  }

  private List<Series> tracePage(int trace, double[] times) {
    TraceFit fit = fits.get(trace);
    double[] values = source.values.get(trace);
    List<Series> page = new ArrayList<>();
    page.add(new Series(source.names.get(trace), times, values, Chart.GREY, true));
    page.add(new Series("fit", times, fit.fitted(), FIT_COLOUR, true));
    double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    double high = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
    for (int k = 0; k < fits.get(trace).count(); k++) {
      int kernel = k;
      double[] xs =
          fit.events().stream()
              .filter(event -> event.kernel() == kernel)
              .mapToDouble(event -> times[event.sample()])
              .toArray();
      double[] ys = new double[xs.length];
      Arrays.fill(ys, low - 0.05 * (k + 1) * (high - low));
      String name = mostKernels > 1 ? "events " + (k + 1) : "events";
      page.add(new Series(name, xs, ys, Markers.colour(k), false));
    }
    return page;
  }

  private List<Series> activationPage(int trace, double[] times) {
    return IntStream.range(0, fits.get(trace).count())
        .mapToObj(
            k ->
                new Series(
                    activationName(trace, k),
                    times,
                    fits.get(trace).activations(k),
                    Markers.colour(k),
                    true))
        .collect(Collectors.toList());
  }

  private List<Series> kernelPage(int trace) {
    List<Series> page = new ArrayList<>();
    for (int k = 0; k < fits.get(trace).count(); k++) {
      double[] ys = fits.get(trace).kernel(k);
      int origin = fits.get(trace).origin(k);
      double[] xs = IntStream.range(0, ys.length).mapToDouble(i -> (i - origin) * step).toArray();
      page.add(new Series(columnName(trace, k), xs, ys, Markers.colour(k), true));
    }
    return page;
  }

  private void report(Report report, int events) {
    report.estimate("traces", fits.size());
    report.estimate("samples", source.samples);
    report.estimate("rate_hz", 1 / source.interval);
    report.estimate("events", events);
    report.estimate("kernels", fits.stream().map(TraceFit::count).collect(Collectors.toList()));
    report.estimate("kernel_length", longestKernel());
    report.estimate(
        "kernel_origins",
        fits.stream()
            .map(
                fit ->
                    IntStream.range(0, fit.count())
                        .mapToObj(fit::origin)
                        .collect(Collectors.toList()))
            .collect(Collectors.toList()));
    report.estimate("noise", each(TraceFit::noise));
    report.estimate("explained_variance", each(TraceFit::explainedVariance));
    if (calcium) {
      String unit = source.isTimed() ? "_s" : "_samples";
      report.estimate("rise" + unit, each(fit -> step * fit.riseTime()));
      report.estimate("decay" + unit, each(fit -> step * fit.decayTime()));
    }
    List<Integer> unsettled = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      String name = "Trace " + (i + 1) + " (" + source.names.get(i) + ") ";
      fits.get(i).warning().ifPresent(words -> warnings.add(name + words + "."));
      if (!fits.get(i).converged()) {
        unsettled.add(i + 1);
      }
    }
    report.convergence("converged", unsettled.isEmpty());
    report.convergence("unconverged_traces", unsettled);
    warnings.stream().limit(MOST_WARNINGS).forEach(report::warn);
    if (warnings.size() > MOST_WARNINGS) {
      report.warn(
          "There are such warnings for "
              + counted(warnings.size() - MOST_WARNINGS, "more trace")
              + "; see the summary table.");
    }
  }

  private List<Double> each(ToDoubleFunction<TraceFit> figure) {
    return fits.stream().map(figure::applyAsDouble).collect(Collectors.toList());
  }
}
