package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/**
 * Judges which neurons of a fit are really apart. A second waveform always fits a neuron that
 * drifts or bursts better than one does; but only between two neurons are there few spikes.
 */
final class NeuronIsolation {
  /** Fewer spikes cannot show a gap. */
  static final int FEWEST = 4;

  /** The least depth of a gap, in deviations of its count. */
  private static final double CLEAR = 2;

  /** A neuron whose usual spike is stronger than this is never taken for noise. */
  private static final double WEAK = 2 * SpikePursuit.THRESHOLD;

  private final SpikeTrains trains;
  private final Progress progress;

  /** The waveforms that are no neuron's. */
  private final BitSet spurious = new BitSet();

  /** Those that are not apart from a more frequent one. */
  private final BitSet variants = new BitSet();

  private double narrowest = CLEAR;
  private int kept;
  private int absorbed;

  NeuronIsolation(SpikeTrains trains, Progress progress) {
    this.progress = progress;
    this.trains = trains;
    List<Integer> neurons = new ArrayList<>();
    for (int k = 0; k < trains.count(); k++) {
      if (isNeuron(k)) {
        neurons.add(k);
      } else {
        spurious.set(k);
      }
    }
    neurons.sort(Comparator.comparingInt(k -> -trains.of(k).size()));
    for (int i = 0; i < neurons.size(); i++) {
      for (int frequent : neurons.subList(0, i)) {
        compare(frequent, neurons.get(i));
      }
    }
  }

  private void compare(int frequent, int rare) {
    double gap = gap(frequent, rare);
    if (gap < CLEAR) {
      variants.set(rare);
    }
    if (gap < narrowest) {
      narrowest = gap;
      kept = frequent;
      absorbed = rare;
    }
  }

  /** How many neurons can be told apart. */
  int distinct() {
    return trains.count() - spurious.cardinality() - variants.cardinality();
  }

  /** Whether each waveform is some neuron's, if perhaps not its only one. */
  boolean hasOnlyNeurons() {
    return spurious.isEmpty();
  }

  /** Without a waveform that is no neuron's, or else with the two that are least apart as one. */
  SpikeTrains reduced() {
    if (!spurious.isEmpty()) {
      return trains.without(spurious.nextSetBit(0));
    }
    int delay = delay(kept, absorbed);
    return trains
        .map(spike -> spike.neuron == absorbed ? spike.givenTo(kept).delayed(delay) : spike)
        .without(absorbed);
  }

  private boolean isNeuron(int k) {
    return repeats(k)
        && !isNoise(k)
        && IntStream.range(0, trains.count())
            .noneMatch(l -> energy(l) > energy(k) && isLocked(k, l));
  }

  /** Whether enough spikes are like the mean of the others, as a few artefacts are not. */
  private boolean repeats(int k) {
    double[][] snippets = snippets(k, 0);
    return snippets.length >= FEWEST
        && Arrays.stream(places(snippets, new double[snippets[0].length]))
                .filter(place -> place > 0)
                .count()
            >= FEWEST;
  }

  /** Noise that is not Gaussian, or not steady, makes weak spikes too; but of either sign alike. */
  private boolean isNoise(int k) {
    if (trains.amplitudes(k).usual > WEAK) {
      return false;
    }
    SpikeTrains negative =
        new SpikePursuit(trains.negative(k), TraceSettings.of(TraceKind.SPIKES), true, progress)
            .run();
    double own =
        (double) trains.of(k).stream().filter(s -> s.amplitude > SpikePursuit.THRESHOLD).count();
    int mirrored = negative.spikes.size();
    if (3 * mirrored <= own) {
      return false;
    }
    // Those of another neuron would all differ from this waveform in the same way.
    double[] misfit =
        mean(
            negative.spikes.stream()
                .map(s -> s.cut(negative.residual(), trains.size))
                .toArray(double[][]::new));
    return Vectors.dot(misfit, misfit) < 2 * misfit.length * (1 / own + 1.0 / mirrored);
  }

  private double energy(int neuron) {
    return trains.of(neuron).stream().mapToDouble(s -> s.amplitude * s.amplitude).sum();
  }

  /** Whether most spikes of k lie at one lag from one of l, as a piece of l's waveform would. */
  private boolean isLocked(int k, int l) {
    int duration = trains.size * Spike.PHASES;
    int[] others = trains.of(l).stream().mapToInt(spike -> spike.time).toArray();
    List<Spike> own = trains.of(k);
    IntStream.Builder near = IntStream.builder();
    int from = 0;
    for (Spike spike : own) {
      while (from < others.length && others[from] < spike.time - 2 * duration) {
        from++;
      }
      for (int j = from; j < others.length && others[j] < spike.time + 2 * duration; j++) {
        near.add(others[j] - spike.time);
      }
    }
    int[] lags = near.build().sorted().toArray();
    int most = own.size() / 2;
    return IntStream.range(most, lags.length)
        .anyMatch(i -> lags[i] - lags[i - most] < duration / 4);
  }

  /** The time in l's waveform from which it is most like k's. */
  private int delay(int k, int l) {
    double[] waveform = trains.waveform(k, 0);
    int reach = trains.size * Spike.PHASES / 3;
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int delay = -reach; delay <= reach; delay++) {
      double match = Vectors.dot(waveform, trains.waveform(l, delay));
      if (match > most) {
        most = match;
        best = delay;
      }
    }
    return best;
  }

  /**
   * On the line through two neurons' mean snippets: by how many deviations fewer spikes lie between
   * them than at the rarer one.
   */
  private double gap(int k, int l) {
    double[][] first = snippets(k, 0);
    double[][] second = snippets(l, delay(k, l));
    double[] from = places(first, mean(second));
    double[] to = places(second, mean(first));
    double start = Robust.median(from);
    double end = -Robust.median(to);
    if (start <= end) {
      return -1;
    }
    double[] all =
        DoubleStream.concat(Arrays.stream(from), Arrays.stream(to).map(v -> -v))
            .map(v -> (v - start) / (end - start))
            .toArray();
    double peak = Math.min(near(all, 0), near(all, 1));
    double valley = Math.min(near(all, 0.5), Math.min(near(all, 0.35), near(all, 0.65)));
    return (peak - valley) / Math.sqrt(Math.max(1, peak + valley));
  }

  private static double near(double[] places, double middle) {
    return (double) Arrays.stream(places).filter(v -> Math.abs(v - middle) < 1.0 / 6).count();
  }

  private double[][] snippets(int neuron, int delay) {
    return trains.of(neuron).stream().map(s -> trains.snippet(s, delay)).toArray(double[][]::new);
  }

  private static double[] mean(double[][] snippets) {
    double[] mean = new double[snippets[0].length];
    Arrays.stream(snippets).forEach(one -> Vectors.addScaled(mean, 1.0 / snippets.length, one));
    return mean;
  }

  /**
   * How far each snippet lies from the middle between another mean and its own, towards its own.
   * That is taken without it, or its noise would pull the line its way.
   */
  private static double[] places(double[][] snippets, double[] other) {
    double[] mean = mean(snippets);
    int n = snippets.length;
    return Arrays.stream(snippets)
        .mapToDouble(
            snippet -> {
              double place = 0;
              for (int i = 0; i < mean.length; i++) {
                double own = (n * mean[i] - snippet[i]) / (n - 1);
                place += (own - other[i]) * (snippet[i] - (own + other[i]) / 2);
              }
              return place;
            })
        .toArray();
  }
}
