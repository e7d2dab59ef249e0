package org.sasd.traces;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What was found in one trace, in its units. Immutable: arrays are copies. Times are in samples,
 * and kernels count from 0.
 */
public final class TraceFit {
  private final Trace trace;
  private final Draft draft;
  private final List<Event> events;
  private final double unexplained;

  /** A fit on the trace's own scale, while it is being filled in. */
  static final class Draft {
    final double[][] kernels;
    final int[] origins;
    final double[] baseline;
    final double[] fitted;
    final List<Event> activations = new ArrayList<>();
    final List<Event> events = new ArrayList<>();
    double rise = Double.NaN;
    double decay = Double.NaN;
    boolean converged = true;
    String warning = "";

    Draft(double[][] kernels, double[] baseline, double[] fitted) {
      this.kernels = kernels;
      this.baseline = baseline;
      this.fitted = fitted;
      origins = new int[kernels.length];
    }
  }

  TraceFit(Trace trace, Draft draft) {
    this.trace = trace;
    this.draft = draft;
    events =
        Collections.unmodifiableList(
            draft.events.stream()
                .filter(this::isInside)
                .map(event -> event.scaled(trace.scale))
                .sorted(Comparator.comparingInt(Event::sample).thenComparingInt(Event::kernel))
                .collect(Collectors.toList()));
    unexplained = meanSquareAbout(draft.fitted);
  }

  /** For a trace in which nothing could be looked for. */
  static TraceFit skipped(Trace trace, int count, String why) {
    double[] level = new double[trace.values.length];
    Draft draft = new Draft(new double[Math.max(1, count)][0], level, level);
    draft.warning = why;
    return new TraceFit(trace, draft);
  }

  private boolean isInside(Event event) {
    return event.sample >= 0 && event.sample < trace.length;
  }

  private double meanSquareAbout(double[] model) {
    double sum = 0;
    for (int t = 0; t < trace.values.length; t++) {
      double miss = trace.values[t] - model[t];
      sum += Double.isNaN(miss) ? 0 : miss * miss;
    }
    return sum / trace.known;
  }

  /** The number of kernels; at least 1. */
  public int count() {
    return draft.kernels.length;
  }

  /**
   * A kernel of unit norm; if traces share their events, the norm is over all of them. Empty if the
   * trace was skipped, and zeros if no neuron was found for it.
   */
  public double[] kernel(int kernel) {
    return draft.kernels[kernel].clone();
  }

  /** The kernel's sample that events mark: a calcium transient's first, and otherwise the peak. */
  public int origin(int kernel) {
    return draft.origins[kernel];
  }

  /**
   * The paper's x, as long as the trace. For an autoregressive transient it is the expected value,
   * so an event whose time is in doubt is spread over several samples.
   */
  public double[] activations(int kernel) {
    double[] activations = new double[trace.length];
    for (Event entry : draft.activations) {
      if (entry.kernel == kernel && isInside(entry)) {
        activations[entry.sample] += entry.amplitude * trace.scale;
      }
    }
    return activations;
  }

  /** In the order of time. */
  public List<Event> events() {
    return events;
  }

  /** The events and the baseline together. It bridges gaps, and is NaN after the last sample. */
  public double[] fitted() {
    return trace.restored(draft.fitted);
  }

  public double[] baseline() {
    return trace.restored(draft.baseline);
  }

  /** The root mean square of the residual. */
  public double noise() {
    return Math.sqrt(unexplained) * trace.scale;
  }

  /** The share of the variance about the baseline that the kernels explain. */
  public double explainedVariance() {
    double total = meanSquareAbout(draft.baseline);
    return total > 0 ? Math.max(0, 1 - unexplained / total) : 0;
  }

  /** The time constant of a calcium transient's rise: 0 for AR(1), NaN for other kinds. */
  public double riseTime() {
    return draft.rise;
  }

  /** The time constant of a calcium transient's decay; NaN for other kinds. */
  public double decayTime() {
    return draft.decay;
  }

  public boolean converged() {
    return draft.converged;
  }

  /** What is amiss, in words that follow the trace's name, such as "is flat". */
  public Optional<String> warning() {
    if (!draft.warning.isEmpty()) {
      return Optional.of(draft.warning);
    }
    // Noise reaches 5 deviations here and there, and a free kernel adds what it fits of it.
    double excess = events.stream().mapToDouble(e -> Math.pow(e.signalToNoise, 2) - 25).sum();
    return excess > (Double.isNaN(draft.decay) ? 2 * count() * draft.kernels[0].length : 25)
        ? Optional.empty()
        : Optional.of("has no events that stand clear of the noise");
  }
}
