package org.sasd.traces;

import java.util.function.Consumer;
import org.sasd.convolution.Boundary;

/** What {@link TraceDeconvolver} looks for. Immutable: each method returns a changed copy. */
public final class TraceSettings implements Cloneable {
  /** The most that a count of 0 finds. */
  static final int MOST_NEURONS = 12;

  final TraceKind kind;
  int count = 1;
  int size;
  Transient form = Transient.AR2;
  Sharing sharing = Sharing.NOTHING;
  Boundary boundary = Boundary.OPEN;
  double threshold;
  int refractory;
  long seed = 1;

  private TraceSettings(TraceKind kind) {
    this.kind = kind;
  }

  /** The defaults for this kind of trace. */
  public static TraceSettings of(TraceKind kind) {
    return new TraceSettings(kind);
  }

  /**
   * How many kernels to learn. For spikes, 0 finds the number of neurons, up to 12; for a calcium
   * trace it is 1.
   */
  public TraceSettings withCount(int count) {
    require(count >= 0, "The number of kernels must not be negative.");
    require(
        count > 0 || kind != TraceKind.GENERAL,
        "The kind general cannot choose its number of kernels; give a count.");
    require(
        count <= 1 || kind != TraceKind.CALCIUM,
        "A calcium trace has one kernel; a count above 1 needs the kind spikes or general.");
    return with(s -> s.count = kind == TraceKind.CALCIUM ? 1 : count);
  }

  /**
   * The fewest samples between two spikes of one neuron. With 0, spikes closer than a third of the
   * kernel's length are only unlikely.
   */
  public TraceSettings withRefractoryPeriod(int samples) {
    require(samples >= 0, "The refractory period must not be negative.");
    return with(s -> s.refractory = samples);
  }

  /** The kernels' length in samples; 0 follows a calcium transient's decay, and is otherwise 64. */
  public TraceSettings withSize(int size) {
    require(size == 0 || size >= 2, "A kernel must be at least 2 samples long.");
    return with(s -> s.size = size);
  }

  /** For calcium traces. */
  public TraceSettings withTransient(Transient form) {
    return with(s -> s.form = form);
  }

  public TraceSettings withSharing(Sharing sharing) {
    require(
        sharing != Sharing.EVENTS || kind != TraceKind.CALCIUM,
        "Calcium traces cannot share their events; that needs the kind spikes or general.");
    return with(s -> s.sharing = sharing);
  }

  public TraceSettings withBoundary(Boundary boundary) {
    require(
        boundary == Boundary.OPEN || kind == TraceKind.GENERAL,
        "A cyclic boundary needs the kind general.");
    return with(s -> s.boundary = boundary);
  }

  /** The least signal-to-noise ratio of an event; 0 chooses it. */
  public TraceSettings withThreshold(double deviations) {
    require(deviations >= 0, "The threshold must not be negative.");
    return with(s -> s.threshold = deviations);
  }

  /** Chooses the starts for free kernels. */
  public TraceSettings withSeed(long seed) {
    return with(s -> s.seed = seed);
  }

  private TraceSettings with(Consumer<TraceSettings> change) {
    try {
      TraceSettings copy = (TraceSettings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
