package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sasd.convolution.Vectors;
import org.sasd.numerics.TaskProgress;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.traces.TraceFit.Draft;

/** Learns one transient for some calcium traces, alternating with each one's activations. */
final class Calcium {
  private static final int DENSE_ROUNDS = 8;
  private static final int SPARSE_ROUNDS = 25;
  private static final int FINAL_UPDATES = 16;

  /** A change in slowness, and so about the share by which a time constant changes. */
  private static final double TOLERANCE = 0.002;

  private static final double LONGEST_STEP = 0.4;
  private static final double THRESHOLD = 4;
  private static final double LEAST_ASYMMETRY = 3;
  private static final int FEW_EVENTS = 20;

  /** An event below this signal-to-noise ratio cannot be told from two. */
  private static final double RESOLVED = 10;

  /** Low, because a weak event's chances are underrated; it keeps out slivers of strong ones. */
  private static final double LEAST_CHANCE = 0.15;

  /** The most that one event's chances sum to; they are approximate, so it is above 1. */
  private static final double ONE_EVENT = 1.15;

  /** Below this chance of an event, a sample's activation is given as 0. */
  private static final double NEGLIGIBLE = 1e-3;

  private final List<Trace> traces;
  private final TraceSettings settings;
  private final List<SpikeInference> inferences;
  private final double slowest;
  private Kinetics kinetics;

  Calcium(List<Trace> traces, TraceSettings settings) {
    this.traces = traces;
    this.settings = settings;
    inferences = Workers.map(traces.size(), i -> new SpikeInference(traces.get(i)));
    slowest = Math.log(traces.stream().mapToInt(trace -> trace.known).max().orElse(0) / 8.0);
    kinetics = bounded(0.5, 3);
  }

  List<Draft> solve(Progress whole) {
    double parametric = settings.form == Transient.FREE ? 0.7 : 1;
    Progress progress = whole.part(0, parametric);
    for (int round = 0; round < DENSE_ROUNDS; round++) {
      update(2, progress.part(0.3 * round / DENSE_ROUNDS, 0.3 * (round + 1) / DENSE_ROUNDS));
      step(1);
    }
    inferences.forEach(SpikeInference::makeSparse);
    update(4, progress.part(0.3, sparseShare(0)));
    double change = 1;
    for (int round = 0;
        round < SPARSE_ROUNDS && (round < SPARSE_ROUNDS / 2 || change > TOLERANCE);
        round++) {
      update(2, progress.part(sparseShare(round), sparseShare(round + 1)));
      // Shorter steps towards the end settle a transient that wavers with its events.
      change = step(Math.min(1, 2.0 * (SPARSE_ROUNDS - round) / SPARSE_ROUNDS));
    }
    inferences.forEach(SpikeInference::startAveraging);
    update(FINAL_UPDATES, progress.part(sparseShare(SPARSE_ROUNDS), 1));
    boolean converged = change < 10 * TOLERANCE;
    List<Draft> drafts = Workers.map(inferences.size(), i -> draft(i, converged));
    return settings.form == Transient.FREE
        ? FreeTransient.refine(traces, drafts, settings, whole.part(parametric, 1))
        : drafts;
  }

  /** How much of the work is done before a sparse round. The later half is seldom needed. */
  private static double sparseShare(int round) {
    return 0.35 + 0.5 * (1 - Math.pow(1 - (double) round / SPARSE_ROUNDS, 2));
  }

  private void update(int times, Progress progress) {
    TaskProgress tasks = new TaskProgress(progress, inferences.size());
    Workers.forEach(
        inferences.size(),
        i -> {
          inferences.get(i).detrend(kinetics);
          for (int time = 0; time < times; time++) {
            progress.checkCancelled();
            inferences.get(i).update(kinetics);
            tasks.of(i).report((time + 1.0) / times, "Learning the transient");
          }
        });
  }

  /** A step of Fisher scoring on the transient; returns how far it moved. */
  private double step(double stretch) {
    double[] sum = new double[5];
    for (double[] part :
        Workers.map(inferences.size(), i -> inferences.get(i).smoother.derivatives(kinetics))) {
      Arrays.setAll(sum, i -> sum[i] + part[i]);
    }
    double riseCurvature = sum[2] + 1;
    double decayCurvature = sum[4] + 1;
    double rise =
        (sum[0] * decayCurvature - sum[1] * sum[3])
            / (riseCurvature * decayCurvature - sum[3] * sum[3]);
    Kinetics old = kinetics;
    rise = bounded(old.riseSlowness + limited(stretch * rise), old.decaySlowness).riseSlowness;
    double decay = (stretch * sum[1] - sum[3] * (rise - old.riseSlowness)) / decayCurvature;
    kinetics = bounded(rise, old.decaySlowness + limited(decay));
    return Math.hypot(
        kinetics.riseSlowness - old.riseSlowness, kinetics.decaySlowness - old.decaySlowness);
  }

  private static double limited(double step) {
    return Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step));
  }

  /** A transient that outlasts a sample, ends within the trace, and rises faster than it decays. */
  private Kinetics bounded(double rise, double decay) {
    double slow = Math.max(0.6, Math.min(slowest, decay));
    double fast = Math.max(0, Math.min(slow - 1, rise));
    return new Kinetics(settings.form == Transient.AR1 ? 0 : fast, slow);
  }

  private Draft draft(int index, boolean converged) {
    SpikeInference inference = inferences.get(index);
    inference.smoother.smooth(kinetics);
    double[] values = traces.get(index).values;
    double[] baseline = inference.baseline();
    double[] fitted = inference.signal(kinetics);
    Vectors.addScaled(fitted, 1, baseline);
    int size = settings.size > 0 ? settings.size : Math.min(kinetics.length(), values.length);
    double[] kernel = kinetics.kernel(size);
    Draft draft = new Draft(new double[][] {kernel}, baseline, fitted);
    // A kernel that was cut short has been scaled up to unit norm.
    double factor = kinetics.gain / kernel[0];
    for (int t = 0; t < values.length; t++) {
      if (inference.chances[t] > NEGLIGIBLE) {
        draft.activations.add(new Event(0, t, factor * inference.expected[t], 0));
      }
    }
    events(inference).forEach(event -> draft.events.add(event.scaled(factor)));
    // Enough transients can draw any curve, but real ones rise faster than they fall.
    if (draft.events.size() > FEW_EVENTS && !(inference.asymmetry > LEAST_ASYMMETRY)) {
      draft.events.clear();
      draft.warning = "wanders like slow noise, without sudden rises, so no events are listed";
    }
    draft.rise = kinetics.riseTime();
    draft.decay = kinetics.decayTime();
    draft.converged = converged;
    return draft;
  }

  /** Gathers the activations around each peak, until their chances make one event. */
  private List<Event> events(SpikeInference inference) {
    double[] chances = inference.chances;
    double noise = Math.sqrt(inference.smoother.noise);
    int reach = 5 + (int) kinetics.riseTime();
    List<Integer> order = new ArrayList<>();
    for (int t = 0; t < chances.length; t++) {
      if (inference.expected[t] > noise / (2 * reach + 1)) {
        order.add(t);
      }
    }
    order.sort((s, t) -> Double.compare(inference.expected[t], inference.expected[s]));
    boolean[] taken = new boolean[chances.length];
    List<Event> events = new ArrayList<>();
    for (int peak : order) {
      double chance = 0;
      double amplitude = 0;
      double moment = 0;
      for (int from = peak, to = peak, t = peak; t >= 0 && !taken[t]; ) {
        taken[t] = true;
        chance += chances[t];
        amplitude += inference.expected[t];
        moment += inference.expected[t] * t;
        from = Math.min(from, t);
        to = Math.max(to, t);
        double before =
            from > Math.max(0, peak - reach) && !taken[from - 1] ? chances[from - 1] : -1;
        double after =
            to < Math.min(chances.length - 1, peak + reach) && !taken[to + 1]
                ? chances[to + 1]
                : -1;
        double next = Math.max(before, after);
        boolean whole = chance + next > ONE_EVENT && amplitude > RESOLVED * noise;
        t = next < 0 || whole ? -1 : before > after ? from - 1 : to + 1;
      }
      double ratio = amplitude / noise;
      if (chance > LEAST_CHANCE
          && ratio >= (settings.threshold > 0 ? settings.threshold : THRESHOLD)) {
        events.add(new Event(0, (int) Math.round(moment / amplitude), amplitude, ratio));
      }
    }
    return events;
  }
}
