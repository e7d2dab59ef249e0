package org.sasd.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/** Neurons' waveforms and spikes in a whitened recording. Never changed once it is made. */
final class SpikeTrains {
  /** In χ², what each value of a waveform costs to state: twice what it gains from noise. */
  private static final double VALUE_COST = 2;

  /** A spike that leaves so many times the usual misfit has no say in its waveform. */
  private static final double OUTLIER = 3;

  final Recording data;
  final int size;

  /** By neuron, channel and sample; of unit norm. */
  final double[][][] waveforms;

  /** In the order of time. */
  final List<Spike> spikes;

  private @Nullable NeuronIsolation isolation;
  private double squares = Double.NaN;
  private double @Nullable [][] residual;

  SpikeTrains(Recording data, int size, double[][][] waveforms, List<Spike> spikes) {
    this.data = data;
    this.size = size;
    this.waveforms = waveforms;
    this.spikes = new ArrayList<>(spikes);
    this.spikes.sort(Comparator.comparingInt(spike -> spike.time));
  }

  int count() {
    return waveforms.length;
  }

  List<Spike> of(int neuron) {
    return spikes.stream().filter(spike -> spike.neuron == neuron).collect(Collectors.toList());
  }

  SpikeAmplitudes amplitudes(int neuron) {
    return new SpikeAmplitudes(of(neuron), spikes.size());
  }

  SpikeTrains withSpikes(List<Spike> others) {
    return new SpikeTrains(data, size, waveforms, others);
  }

  /** With each spike changed. */
  SpikeTrains map(Function<Spike, Spike> change) {
    return withSpikes(spikes.stream().map(change).collect(Collectors.toList()));
  }

  /** With one more neuron, to which the spikes are given, whatever their own. */
  SpikeTrains plus(double[][] waveform, List<Spike> its) {
    double[][][] more = Arrays.copyOf(waveforms, count() + 1);
    more[count()] = waveform;
    List<Spike> all = new ArrayList<>(spikes);
    its.forEach(spike -> all.add(spike.givenTo(count())));
    return new SpikeTrains(data, size, more, all);
  }

  SpikeTrains without(int neuron) {
    return new SpikeTrains(
        data,
        size,
        IntStream.range(0, count())
            .filter(k -> k != neuron)
            .mapToObj(k -> waveforms[k])
            .toArray(double[][][]::new),
        spikes.stream()
            .filter(spike -> spike.neuron != neuron)
            .map(spike -> spike.neuron > neuron ? spike.givenTo(spike.neuron - 1) : spike)
            .collect(Collectors.toList()));
  }

  /** One neuron alone, in what all leave turned upside down. */
  SpikeTrains negative(int neuron) {
    double[][] turned =
        Arrays.stream(residual())
            .map(c -> Arrays.stream(c).map(v -> -v).toArray())
            .toArray(double[][]::new);
    return new SpikeTrains(data.withValues(turned), size, new double[0][][], new ArrayList<>())
        .plus(waveforms[neuron], of(neuron));
  }

  /** The data less all spikes; 0 in gaps. */
  double[][] residual() {
    if (residual == null) {
      residual = model(data).residual();
    }
    return residual;
  }

  NeuronIsolation isolation(Progress progress) {
    if (isolation == null) {
      isolation = new NeuronIsolation(this, progress);
    }
    return isolation;
  }

  /** The window of the data from {@code delay} after a spike on, less all other spikes. */
  double[] snippet(Spike spike, int delay) {
    double[] snippet = spike.delayed(delay).cut(residual(), size);
    Vectors.addScaled(snippet, spike.amplitude, waveform(spike.neuron, delay));
    return snippet;
  }

  /** A waveform from a time on, with its channels one after another. */
  double[] waveform(int neuron, int from) {
    return new Spike(neuron, from, 1).cut(waveforms[neuron], size);
  }

  /**
   * The length of this description of the data, in units of χ².
   *
   * @param penalty what it costs to say when a spike is
   */
  double descriptionLength(double penalty) {
    if (Double.isNaN(squares)) {
      squares = Vectors.dot(residual(), residual());
    }
    double length = squares + VALUE_COST * count() * size * data.values.length;
    for (int k = 0; k < count(); k++) {
      SpikeAmplitudes prior = amplitudes(k);
      for (Spike spike : of(k)) {
        length += penalty + prior.fixedCost + prior.cost(spike.amplitude);
      }
    }
    return length;
  }

  /** With the least-squares waveforms, each with its peak in the right part of its window. */
  SpikeTrains refitted(Progress progress) {
    KernelModel model = model(data.without(outliers()));
    int[] shifts = model.shiftsToPeaks();
    model = model.reframed(shifts, size);
    KernelFit.refit(model, 4, progress);
    List<Spike> moved = new ArrayList<>();
    for (int i = 0; i < spikes.size(); i++) {
      Spike spike = spikes.get(i);
      moved.add(
          spike
              .delayed(Spike.PHASES * shifts[spike.neuron])
              .withAmplitude(model.events.get(i).amplitude));
    }
    return new SpikeTrains(data, size, model.kernels, moved);
  }

  /** The χ² that is left in a spike's window. */
  private double misfit(Spike spike) {
    double[] rest = spike.cut(residual(), size);
    return Vectors.dot(rest, rest);
  }

  /** The samples under some spikes. */
  BitSet windows(Collection<Spike> some) {
    BitSet samples = new BitSet();
    some.forEach(
        spike -> samples.set(Math.max(0, spike.sample()), Math.max(0, spike.sample() + size)));
    return samples;
  }

  /** A neuron's spikes but for those that fit far worse than most, as artefacts and overlaps do. */
  List<Spike> inliers(int neuron) {
    List<Spike> own = of(neuron);
    double usual = Robust.median(own.stream().mapToDouble(this::misfit).toArray());
    own.removeIf(spike -> misfit(spike) > OUTLIER * Math.max(usual, size * data.values.length));
    return own;
  }

  /** The samples under the other spikes. */
  private BitSet outliers() {
    Set<Spike> others = new HashSet<>(spikes);
    IntStream.range(0, count()).forEach(k -> inliers(k).forEach(others::remove));
    return windows(others);
  }

  /** A spike between samples activates several. */
  private KernelModel model(Recording recording) {
    KernelModel model = new KernelModel(recording, count(), size);
    System.arraycopy(waveforms, 0, model.kernels, 0, count());
    for (Spike spike : spikes) {
      model.events.add(new Event(spike.neuron, spike.sample(), spike.amplitude, 0));
      for (int tap = 0; tap < Spike.TAPS; tap++) {
        double share = spike.amplitude * Spike.weight(spike.phase(), tap);
        if (share != 0) {
          model.activations.add(
              new Event(spike.neuron, spike.sample() - Spike.LEAD + tap, share, 0));
        }
      }
    }
    return model;
  }

  /** The spikes on whole samples, with their waveforms in the recording as it was. */
  KernelModel unwhitened(Recording raw, Progress progress) {
    KernelModel model = new KernelModel(raw.without(outliers()), count(), size);
    for (int k = 0; k < count(); k++) {
      List<Spike> own = of(k);
      double offset = usualPhase(own);
      for (Spike spike : own) {
        int sample = (int) Math.round((spike.time - offset) / Spike.PHASES);
        model.events.add(new Event(k, sample, spike.amplitude, spike.amplitude));
      }
    }
    model.activations.addAll(model.events);
    KernelFit.refit(model, 8, progress);
    model = model.reframed(model.shiftsToPeaks(), size);
    KernelFit.refit(model, 8, progress);
    return model;
  }

  /** The circular mean. Rounding about it keeps the spikes' waveforms most alike. */
  private static double usualPhase(List<Spike> spikes) {
    double turn = 2 * Math.PI / Spike.PHASES;
    return Math.atan2(
            spikes.stream().mapToDouble(spike -> Math.sin(turn * spike.phase())).sum(),
            spikes.stream().mapToDouble(spike -> Math.cos(turn * spike.phase())).sum())
        / turn;
  }
}
