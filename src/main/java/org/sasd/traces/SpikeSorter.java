package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.progress.Progress;
import org.sasd.solver.SolverSettings;

/**
 * Learns each neuron's waveform, and gives each spike to one neuron.
 *
 * <p>Neurons are added one at a time to a whitened recording: by a {@link NeuronSplit}, or as the
 * Bilinear Lasso's kernel for what is still unexplained. Each time, {@link SpikePursuit} alternates
 * with least squares for the waveforms. Those that {@link NeuronIsolation} cannot tell apart are
 * merged in the end.
 */
final class SpikeSorter {
  private static final int SPLITS = 3;
  private static final int TRIAL_ROUNDS = 3;
  private static final int MOST_ROUNDS = 8;

  /** The search ends after so many new waveforms in a row that are no new neurons. */
  private static final int PATIENCE = 2;

  /** For the progress bar: the search's share of the time, and how many neurons auto expects. */
  private static final double SEARCH_SHARE = 0.7;

  private static final int USUAL_NEURONS = 4;

  private final Recording raw;
  private final Recording data;
  private final TraceSettings settings;
  private final int size;
  private final Progress progress;

  /** Whether the last refinement came to rest. */
  private boolean settled;

  SpikeSorter(Recording raw, TraceSettings settings, int size, Progress progress) {
    this.raw = raw;
    this.settings = settings;
    this.size = size;
    this.progress = progress;
    data = NoiseWhitener.whiten(raw, size, progress);
  }

  KernelModel sort() {
    int wanted = settings.count;
    // One more than is asked for shows whether the count is too low.
    SpikeTrains trains = grown(wanted > 0 ? wanted + 1 : TraceSettings.MOST_NEURONS);
    progress.report(SEARCH_SHARE, "Comparing the neurons");
    trains = merged(pruned(merged(trains)));
    int found = trains.count();
    progress.report(0.9, "Refining");
    while (wanted > 0 && trains.count() > wanted) {
      trains = lessOne(trains);
    }
    while (trains.count() < wanted) {
      trains = plusOne(trains);
      found = Math.max(found, trains.isolation(progress).distinct());
    }
    trains = trains.count() == 0 ? withSilentNeuron(trains) : trains;
    KernelModel model = largestFirst(refined(trains, MOST_ROUNDS, false).unwhitened(raw, progress));
    model.converged = settled;
    model.warning = warning(found);
    return model;
  }

  private String warning(int found) {
    if (found == 0) {
      return "has no spikes that repeat and stand clear of the noise";
    }
    if (settings.count == 0) {
      return found < TraceSettings.MOST_NEURONS
          ? ""
          : "may hold more neurons than auto looks for; give their count";
    }
    if (found > settings.count) {
      return "holds more neurons than the count, so some share a kernel or are missed; try the"
          + " count auto";
    }
    return found == settings.count
        ? ""
        : "holds only "
            + found
            + (found == 1 ? " neuron that stands" : " neurons that stand")
            + " apart, so some kernels are no neurons of their own; try the count auto";
  }

  /** Adds waveforms while they shorten the description, until so many neurons are distinct. */
  private SpikeTrains grown(int most) {
    SpikeTrains trains = new SpikeTrains(data, size, new double[0][][], Collections.emptyList());
    int distinct = 0;
    double done = 0;
    for (int fruitless = 0, tried = 0; distinct < most && fruitless < PATIENCE; tried++) {
      int known = distinct;
      int expected = settings.count > 0 ? settings.count : Math.max(USUAL_NEURONS, known + 1);
      int left = Math.max(0, expected - known) + PATIENCE - fruitless;
      // A try takes the longer, the more waveforms there are.
      double share = (tried + 2) / (left * (tried + 2 + (left - 1) / 2.0));
      double next = done + (SEARCH_SHARE - done) * Math.min(0.7, share);
      Progress part = progress.part(done, next);
      done = next;
      double length = length(trains);
      Predicate<SpikeTrains> sound =
          trial -> length(trial) < length && trial.isolation(progress).hasOnlyNeurons();
      Predicate<SpikeTrains> novel =
          sound.and(trial -> trial.isolation(progress).distinct() > known);
      List<SpikeTrains> trials =
          trials(
              trains,
              novel,
              fraction -> part.report(fraction, "Looking for neuron " + (known + 1)));
      trials.removeIf((trials.stream().anyMatch(novel) ? novel : sound).negate());
      if (trials.isEmpty()) {
        break;
      }
      trains = shortest(trials);
      distinct = Math.max(known, trains.isolation(progress).distinct());
      fruitless = distinct > known ? 0 : fruitless + 1;
    }
    return trains;
  }

  private SpikeTrains merged(SpikeTrains trains) {
    return trains.isolation(progress).distinct() == trains.count()
        ? trains
        : merged(clustered(trains.isolation(progress).reduced()));
  }

  /** Without the rare neurons whose spikes are better told as overlaps of others'. */
  private SpikeTrains pruned(SpikeTrains start) {
    SpikeTrains trains = refined(start, TRIAL_ROUNDS, false);
    for (int k = trains.count() - 1; k >= 0 && trains.count() > 1; k--) {
      int own = trains.of(k).size();
      if (own > trains.spikes.size() / trains.count() / 2) {
        continue;
      }
      SpikeTrains fewer = refined(trains.without(k), 2, false);
      // Telling an overlap as one spike saves a penalty, which does not make it a neuron.
      double saved = penalty() * Math.max(0, fewer.spikes.size() - trains.spikes.size());
      trains = length(fewer) < length(trains) + saved ? fewer : trains;
    }
    return trains;
  }

  private SpikeTrains lessOne(SpikeTrains trains) {
    return shortest(
        IntStream.range(0, trains.count())
            .mapToObj(k -> clustered(trains.without(k)))
            .collect(Collectors.toList()));
  }

  /** Fits with one more waveform. Splits are tried only until one is good enough. */
  private List<SpikeTrains> trials(
      SpikeTrains trains, Predicate<SpikeTrains> enough, DoubleConsumer done) {
    List<SpikeTrains> trials = new ArrayList<>();
    done.accept(0);
    List<NeuronSplit> splits = NeuronSplit.of(trains);
    while (trials.size() < Math.min(SPLITS, splits.size()) && trials.stream().noneMatch(enough)) {
      trials.add(clustered(splits.get(trials.size()).applied()));
      done.accept(trials.size() / (SPLITS + 2.0));
    }
    withUnexplained(trains).ifPresent(start -> trials.add(clustered(start)));
    return trials;
  }

  /** For a count that is given, whatever fits best. */
  private SpikeTrains plusOne(SpikeTrains trains) {
    List<SpikeTrains> trials = trials(trains, trial -> true, fraction -> {});
    return trials.isEmpty() ? withSilentNeuron(trains) : shortest(trials);
  }

  private SpikeTrains withSilentNeuron(SpikeTrains trains) {
    return trains.plus(new double[data.values.length][size], Collections.emptyList());
  }

  /** Refined without overlaps, or one neuron's spikes would pass for sums of others'. */
  private SpikeTrains clustered(SpikeTrains start) {
    return refined(start.refitted(progress), TRIAL_ROUNDS, true);
  }

  private Optional<SpikeTrains> withUnexplained(SpikeTrains trains) {
    Recording rest = data.without(trains.windows(trains.spikes));
    if (Recording.isFlat(rest.values) || rest.known < 2L * size) {
      return Optional.empty();
    }
    SolverSettings solver = SolverSettings.forSize(size, 1).withStarts(2).withSeed(settings.seed);
    KernelModel lasso =
        KernelModel.of(data, Recording.solve(rest.values, solver, progress.quiet()));
    return Optional.of(
        trains.plus(
            lasso.kernels[0],
            lasso.events.stream()
                .map(event -> new Spike(0, event.sample * Spike.PHASES, event.amplitude))
                .collect(Collectors.toList())));
  }

  private SpikeTrains refined(SpikeTrains start, int rounds, boolean exclusive) {
    SpikeTrains trains = start;
    double length = Double.POSITIVE_INFINITY;
    settled = false;
    for (int round = 0; round < rounds && !settled; round++) {
      trains = new SpikePursuit(trains, settings, exclusive, progress).run().refitted(progress);
      settled = length(trains) > length - 1 - 0.1 * trains.spikes.size();
      length = length(trains);
    }
    return trains;
  }

  private double length(SpikeTrains trains) {
    return trains.descriptionLength(penalty());
  }

  /** A low threshold lists more spikes, but does not make noise a neuron. */
  private double penalty() {
    return Math.pow(Math.max(settings.threshold, SpikePursuit.THRESHOLD), 2);
  }

  private SpikeTrains shortest(List<SpikeTrains> fits) {
    return Collections.min(fits, Comparator.comparingDouble(this::length));
  }

  private KernelModel largestFirst(KernelModel model) {
    List<Integer> order =
        IntStream.range(0, model.kernels.length).boxed().collect(Collectors.toList());
    order.sort(Comparator.comparingDouble(k -> -model.usualAmplitude(k)));
    KernelModel sorted = new KernelModel(raw, order.size(), size);
    Arrays.setAll(sorted.kernels, k -> model.kernels[order.get(k)]);
    for (Event spike : model.events) {
      sorted.events.add(
          new Event(
              order.indexOf(spike.kernel), spike.sample, spike.amplitude, spike.signalToNoise));
    }
    sorted.activations.addAll(sorted.events);
    return sorted;
  }
}
