package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sasd.progress.Progress;

/**
 * Finds the spikes of known waveforms in whitened noise: greedily at first, and then by replacing
 * each few that overlap with the best none, one, two or three.
 *
 * <p>A spike costs a fixed penalty, more the farther it is from its neuron's usual amplitude, and
 * more again if the neuron is refractory. All costs and gains are in units of χ².
 */
final class SpikePursuit {
  /** In deviations; noise passes it about once in 100,000 samples. */
  static final double THRESHOLD = 4.5;

  /** What a spike in the refractory period costs, if that period is only assumed. */
  private static final double TOO_SOON = 40;

  /** A spike differs from its waveform by about this share, along any other waveform. */
  private static final double MISMATCH = 0.04;

  private static final int PASSES = 3;
  private static final int LARGEST_GROUP = 4;

  /** How many spikes are tried as the first of a pair, and of three. */
  private static final int PAIRS = 60;

  private static final int TRIPLES = 12;

  private final SpikeTrains trains;
  private final Progress progress;
  private final TemplateBank bank;
  private final SpikeAmplitudes[] priors;
  private final double penalty;
  private final boolean exclusive;

  /** The least of the neurons' fixed costs, which the penalty is taken to include. */
  private final double cheapest;

  /** Durations, as a {@link Spike} counts time. */
  private final int duration;

  private final int refractory;
  private final double tooSoon;

  /** By neuron and time: how many of its spikes lie within the refractory period. */
  private final byte[][] firing;

  private List<Spike> spikes = new ArrayList<>();

  /**
   * @param exclusive whether no two spikes may lie close, be they of different neurons
   */
  SpikePursuit(SpikeTrains trains, TraceSettings settings, boolean exclusive, Progress progress) {
    this.exclusive = exclusive;
    this.trains = trains;
    this.progress = progress;
    bank = new TemplateBank(trains, progress);
    priors = new SpikeAmplitudes[trains.count()];
    Arrays.setAll(priors, trains::amplitudes);
    penalty = Math.pow(settings.threshold > 0 ? settings.threshold : THRESHOLD, 2);
    cheapest =
        Arrays.stream(priors)
            .filter(prior -> prior.precision > 0)
            .mapToDouble(prior -> prior.fixedCost)
            .min()
            .orElse(0);
    duration = trains.size * Spike.PHASES;
    boolean known = settings.refractory > 0;
    refractory =
        exclusive
            ? duration / 3
            : known
                ? Math.min(settings.refractory, trains.data.length) * Spike.PHASES
                : duration / 3;
    tooSoon = known || exclusive ? Double.POSITIVE_INFINITY : TOO_SOON;
    firing = new byte[priors.length][];
    Arrays.setAll(firing, k -> exclusive && k > 0 ? firing[0] : new byte[bank.end - bank.first]);
  }

  /** The same waveforms with new spikes. */
  SpikeTrains run() {
    for (int pass = 0; pass < PASSES; pass++) {
      if (!addPeaks() && exclusive) {
        break;
      }
      for (int group = 1; group <= (exclusive ? 1 : LARGEST_GROUP); group++) {
        revise(group, pass == 1);
      }
    }
    dropPatches();
    List<Spike> found = new ArrayList<>();
    for (Spike spike : spikes) {
      // The pull towards the usual amplitude served the choice; the amplitude given is measured.
      double rest = Math.max(-spike.amplitude, bank.correlation(spike.neuron, spike.time));
      bank.subtract(spike, rest);
      found.add(bank.onWaveform(spike.withAmplitude(spike.amplitude + rest)));
    }
    found.removeIf(spike -> spike.amplitude == 0);
    return trains.withSpikes(found);
  }

  /** Puts a spike into the model for a sign of 1, and takes it out for -1. */
  private void put(Spike spike, int sign) {
    bank.subtract(spike, sign * spike.amplitude);
    byte[] row = firing[spike.neuron];
    int at = spike.time - bank.first;
    for (int i = Math.max(0, at - refractory + 1); i < Math.min(row.length, at + refractory); i++) {
      row[i] = (byte) (row[i] + sign);
    }
  }

  private double fixedCost(int neuron, int time) {
    return penalty
        + Math.max(0, priors[neuron].fixedCost - cheapest)
        + (firing[neuron][time - bank.first] != 0 ? tooSoon : 0);
  }

  /** By how much one more spike would lower the cost. */
  private double gain(int neuron, int time, double amplitude) {
    return amplitude * (2 * bank.correlation(neuron, time) - amplitude)
        - priors[neuron].cost(amplitude)
        - fixedCost(neuron, time);
  }

  private double gain(Spike spike) {
    return gain(spike.neuron, spike.time, spike.amplitude);
  }

  private Spike single(int neuron, int time) {
    double measured = Math.max(0, bank.correlation(neuron, time));
    return new Spike(neuron, time, priors[neuron].posterior(measured));
  }

  /** Says whether there were any. */
  private boolean addPeaks() {
    int before = spikes.size();
    List<Spike> peaks = new ArrayList<>();
    double least = Math.sqrt(penalty);
    for (int k = 0; k < priors.length; k++) {
      for (int t = bank.first + 1; t < bank.end - 1; t++) {
        double here = bank.correlation(k, t);
        if (here > least
            && here > bank.correlation(k, t - 1)
            && here >= bank.correlation(k, t + 1)) {
          peaks.add(single(k, t));
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -gain(peak)));
    for (Spike peak : peaks) {
      progress.checkCancelled();
      Spike spike = single(peak.neuron, peak.time);
      if (gain(spike) > 0) {
        put(spike, 1);
        spikes.add(spike);
      }
    }
    return spikes.size() > before;
  }

  /**
   * Takes out each run of so many overlapping spikes, and puts in what fits best.
   *
   * @param thorough whether three are tried too, which is slow
   */
  private void revise(int group, boolean thorough) {
    spikes.sort(Comparator.comparingInt(spike -> spike.time));
    List<Spike> done = new ArrayList<>();
    for (Spike spike : spikes) {
      progress.checkCancelled();
      done.add(spike);
      int first = done.size() - group;
      if (first >= 0 && spike.time - done.get(first).time < duration / 2) {
        List<Spike> run = done.subList(first, done.size());
        List<Spike> best = replaced(new ArrayList<>(run), thorough);
        run.clear();
        done.addAll(best);
      }
    }
    spikes = done;
  }

  private List<Spike> replaced(List<Spike> old, boolean thorough) {
    int reach = Spike.PHASES + duration / 8;
    int from = Math.max(bank.first, old.stream().mapToInt(s -> s.time).min().orElse(0) - reach);
    int to = Math.min(bank.end, old.stream().mapToInt(s -> s.time).max().orElse(0) + reach + 1);
    boolean plain = exclusive || old.stream().allMatch(spike -> isPlain(spike, from, to));
    double worth = 0;
    for (Spike spike : old) {
      put(spike, -1);
      worth += gain(spike);
    }
    Replacement best = new Replacement(old, worth, from, to);
    best.offer(0, Collections.emptyList());
    best.trySingles();
    if (!plain || old.size() > 1) {
      best.tryPairs();
    }
    if (!plain && old.size() > 1 && thorough) {
      best.tryTriples();
    }
    best.chosen.forEach(spike -> put(spike, 1));
    return best.chosen;
  }

  /**
   * Whether a spike is of a usual size and leaves nothing, so that more spikes would do no better.
   */
  private boolean isPlain(Spike spike, int from, int to) {
    double largest = priors[spike.neuron].cost(spike.amplitude);
    for (int k = 0; k < priors.length; k++) {
      for (int t = from; t < to; t++) {
        largest = Math.max(largest, Math.pow(bank.correlation(k, t), 2));
      }
    }
    return largest < penalty / 2;
  }

  /** Drops the spikes that may only mend a far larger one's misfit. */
  private void dropPatches() {
    spikes.sort(Comparator.comparingInt(spike -> spike.time));
    List<Spike> kept = new ArrayList<>();
    for (int i = 0, from = 0; i < spikes.size(); i++) {
      Spike spike = spikes.get(i);
      while (spikes.get(from).time <= spike.time - duration) {
        from++;
      }
      double variance = 0;
      for (int j = from; j < spikes.size() && spikes.get(j).time < spike.time + duration; j++) {
        variance += j == i ? 0 : Math.pow(MISMATCH * spikes.get(j).amplitude, 2);
      }
      if (variance > 0 && spike.amplitude * spike.amplitude < penalty * (1 + variance)) {
        put(spike, -1);
      } else {
        kept.add(spike);
      }
    }
    spikes = kept;
  }

  /** The search for the best spikes between two times. */
  private final class Replacement {
    List<Spike> chosen;
    private double most;
    private final int from;
    private final int to;

    Replacement(List<Spike> old, double worth, int from, int to) {
      chosen = old;
      most = worth;
      this.from = from;
      this.to = to;
    }

    void offer(double gain, List<Spike> others) {
      if (gain > most) {
        most = gain;
        chosen = others;
      }
    }

    void trySingles() {
      for (int k = 0; k < priors.length; k++) {
        for (int t = from; t < to; t++) {
          double measured = bank.correlation(k, t);
          if (measured > 0 && measured * measured - penalty > most) {
            Spike spike = single(k, t);
            offer(gain(spike), Collections.singletonList(spike));
          }
        }
      }
    }

    /** The first of a pair is tried at every other phase, and then fitted to the best second. */
    void tryPairs() {
      likeliest(2, PAIRS).forEach(this::tryPartners);
      if (chosen.size() == 2) {
        chosen.forEach(this::tryPartners);
      }
    }

    /** The first of three is taken at its usual amplitude. */
    void tryTriples() {
      for (Spike candidate : likeliest(Spike.PHASES, TRIPLES)) {
        Spike first = candidate.withAmplitude(priors[candidate.neuron].usual);
        double gain = gain(first);
        if (Double.isFinite(gain)) {
          put(first, 1);
          Replacement others = new Replacement(Collections.emptyList(), most - gain, from, to);
          others.tryPairs();
          put(first, -1);
          if (!others.chosen.isEmpty()) {
            most = others.most + gain;
            chosen = new ArrayList<>(others.chosen);
            chosen.add(first);
            chosen.sort(Comparator.comparingInt(spike -> spike.time));
          }
        }
      }
    }

    /** So many single spikes, of those at every {@code step}th time. */
    private List<Spike> likeliest(int step, int count) {
      List<Spike> candidates = new ArrayList<>();
      for (int k = 0; k < priors.length; k++) {
        for (int t = from; t < to; t += step) {
          candidates.add(single(k, t));
        }
      }
      candidates.sort(Comparator.comparingDouble(spike -> -gain(spike)));
      return candidates.subList(0, Math.min(count, candidates.size()));
    }

    private void tryPartners(Spike one) {
      int k = one.neuron;
      double weightK = 1 + priors[k].precision;
      double pullK = bank.correlation(k, one.time) + priors[k].precision * priors[k].usual;
      double costK = fixedCost(k, one.time) + priors[k].precision * Math.pow(priors[k].usual, 2);
      for (int l = 0; l < priors.length; l++) {
        double weightL = 1 + priors[l].precision;
        double lift = priors[l].precision * priors[l].usual;
        for (int t = from; t < to; t++) {
          double overlap = bank.overlap(one, l, t);
          double pullL = bank.correlation(l, t) + lift;
          double inverse = 1 / Math.max(1e-4, weightK * weightL - overlap * overlap);
          double a = (weightL * pullK - overlap * pullL) * inverse;
          double b = (weightK * pullL - overlap * pullK) * inverse;
          double gain = a * pullK + b * pullL - costK - lift * priors[l].usual;
          if (gain - penalty > most && a > 0 && b > 0) {
            gain -= fixedCost(l, t) + (k == l && Math.abs(t - one.time) < refractory ? tooSoon : 0);
            if (gain > most) {
              most = gain;
              chosen = Arrays.asList(one.withAmplitude(a), new Spike(l, t, b));
              chosen.sort(Comparator.comparingInt(spike -> spike.time));
            }
          }
        }
      }
    }
  }
}
