package org.sasd.commands;

import java.io.IOException;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Boundary;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.traces.Sharing;
import org.sasd.traces.TraceDeconvolver;
import org.sasd.traces.TraceFit;
import org.sasd.traces.TraceKind;
import org.sasd.traces.TraceSettings;
import org.sasd.traces.Transient;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** From traces to their kernels and events. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "traces",
    label = "Deconvolve Traces...",
    description =
        "Learns the transient of calcium traces or the waveforms on an electrode, and finds their"
            + " events.",
    visible = false,
    headless = true)
public final class DeconvolveTraces extends SasdCommand {
  private static final double SPIKE_SECONDS = 0.003;
  private static final double REFRACTORY_SECONDS = 0.001;

  @Parameter(
      label = "Traces",
      description = "With axes sample and trace.",
      required = false,
      autoFill = false,
      persist = false)
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> traces;

  @Parameter(
      label = "Traces from",
      description =
          "The title of an open table, or a file, with one trace in each column. Leave it"
              + " empty to measure the traces in the ROIs of the active movie.",
      style = Option.FIJI,
      persist = false)
  private Object table = "";

  @Parameter(
      label = "Kind",
      description =
          "What was recorded: the fluorescence of a calcium indicator, the voltage of an"
              + " extracellular electrode, or any signal in which a waveform repeats with either"
              + " sign.",
      choices = {"calcium", "spikes", "general"},
      persist = false)
  private String kind = "calcium";

  @Parameter(
      label = "Kernels",
      description =
          "How many waveforms (kernels) to learn. For spikes this is the number of neurons,"
              + " which auto estimates.",
      min = "1",
      max = "32",
      required = false,
      persist = false)
  private @Nullable Integer count = 1;

  @Parameter(
      label = "Kernel length (samples)",
      description =
          "The length of a waveform. For calcium, auto follows the decay of the transient."
              + " For spikes it takes 3 ms if the sampling rate is known; otherwise it takes 64"
              + " samples.",
      min = "2",
      max = "100000",
      required = false,
      persist = false)
  private @Nullable Integer size;

  @Parameter(
      label = "Sampling rate (Hz)",
      description = "Auto takes it from a time column, or from the movie's frame interval.",
      min = "0.000001",
      required = false,
      persist = false)
  private @Nullable Double rate;

  @Parameter(
      label = "Traces share",
      description =
          "What several traces have in common: nothing, so that each is fitted alone; their"
              + " kernels, as cells with the same indicator do; or their events, as the channels"
              + " of a tetrode do.",
      choices = {"nothing", "kernels", "events"},
      persist = false)
  private String share = "nothing";

  @Parameter(
      label = "Calcium transient",
      description =
          "The shape of a calcium transient: an exponential rise and decay (ar2), an"
              + " instant rise and an exponential decay (ar1), or any nonnegative shape (free).",
      choices = {"ar2", "ar1", "free"},
      style = Option.ADVANCED,
      persist = false)
  private String shape = "ar2";

  @Parameter(
      label = "Threshold (SNR)",
      description =
          "The lowest signal-to-noise ratio at which an event is listed. Auto takes 4 to" + " 4.5.",
      min = "1",
      max = "1000",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double threshold;

  @Parameter(
      label = "Boundary",
      description =
          "Open lets events begin before the trace or end after it. Cyclic, for the kind"
              + " general only, joins the trace's end to its start, as in the paper.",
      choices = {"open", "cyclic"},
      style = Option.ADVANCED,
      persist = false)
  private String boundary = "open";

  @Parameter(
      label = "Seed",
      description =
          "The seed of the random starting guesses for spikes and general kernels. The same"
              + " seed gives the same result.",
      style = Option.ADVANCED,
      persist = false)
  private int seed = 1;

  @Parameter(
      label = "Channel",
      description = "The number of the movie's channel to measure. Auto takes the one on show.",
      style = Option.ADVANCED + "," + Option.FIJI,
      persist = false)
  private String channel = Option.AUTO;

  public DeconvolveTraces() {}

  @Override
  CommandSpec.Source source() {
    return CommandSpec.Source.TRACES;
  }

  @Override
  Input scriptInput() throws IOException {
    if (traces != null) {
      return new Input("traces").withTable(TraceSource.tableOf(traces));
    }
    return ScriptInputs.table(table, CommandSpec.of(this));
  }

  @Override
  double writingShare(Input input) {
    return 0.08;
  }

  @Override
  void compute(Input input, Results results, Progress progress) {
    TraceKind traceKind = Option.constant(TraceKind.class, kind);
    Sharing sharing = Option.constant(Sharing.class, share);
    TraceSettings settings =
        TraceSettings.of(traceKind)
            .withCount(count == null ? 0 : count)
            .withSharing(sharing)
            .withTransient(Option.constant(Transient.class, shape))
            .withBoundary(Option.constant(Boundary.class, boundary))
            .withThreshold(threshold == null ? 0 : threshold)
            .withSeed(seed);
    boolean firstOnly = input.previewFrame >= 0 && sharing != Sharing.EVENTS;
    double reading = input.tables.isEmpty() ? 0.3 : 0;
    TraceSource source =
        new TraceSource(
            input, channel, rate, firstOnly, results.report(), progress.part(0, reading));
    results.setWhole(source.whole);
    if (size != null) {
      settings = settings.withSize(size);
    } else if (traceKind == TraceKind.SPIKES && source.isTimed()) {
      settings = settings.withSize((int) Math.max(16, Math.round(SPIKE_SECONDS / source.interval)));
    }
    if (traceKind == TraceKind.SPIKES && source.isTimed()) {
      // Rounding in a time column must not add a sample.
      settings =
          settings.withRefractoryPeriod(
              (int) Math.ceil(0.999 * REFRACTORY_SECONDS / source.interval));
    }
    int kernels = count != null ? count : traceKind == TraceKind.SPIKES ? 6 : 1;
    int all = source.values.size();
    int atOnce = sharing == Sharing.NOTHING ? Math.min(all, Workers.threads()) : all;
    Memory.require(source.samples * ((80.0 + 8 * kernels) * all + (160.0 + 30 * kernels) * atOnce));
    List<TraceFit> fits =
        TraceDeconvolver.deconvolve(source.values, settings, progress.part(reading, 1));
    new TraceOutputs(source, fits, traceKind, sharing).addTo(results);
  }
}
