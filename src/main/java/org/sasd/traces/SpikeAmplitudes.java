package org.sasd.traces;

import java.util.List;
import org.sasd.preprocessing.Robust;

/** The prior on one neuron's amplitudes: a Gaussian with a heavy upper tail. Immutable. */
final class SpikeAmplitudes {
  /** They are taken to vary by at least this share. */
  private static final double LEAST_SPREAD = 0.1;

  /**
   * In χ², the most that it costs to be too large. So the spike of a larger neuron that has no
   * waveform of its own is still one spike, and not a heap of small ones.
   */
  private static final double OUTLIER_COST = 30;

  final double usual;

  /** One over the variance; 0 for a neuron that has no spikes. */
  final double precision;

  /** In χ², what it costs to name the neuron and to state an amplitude to within the noise. */
  final double fixedCost;

  /** From a neuron's spikes, which are among so many in all. */
  SpikeAmplitudes(List<Spike> spikes, int all) {
    double[] amplitudes = spikes.stream().mapToDouble(spike -> spike.amplitude).toArray();
    usual = spikes.isEmpty() ? 0 : Robust.median(amplitudes);
    double spread = Math.max(Math.max(1, LEAST_SPREAD * usual), Robust.deviation(amplitudes));
    precision = spikes.isEmpty() ? 0 : 1 / (spread * spread);
    fixedCost = spikes.isEmpty() ? 0 : 2 * Math.log(spread * all / spikes.size());
  }

  /** In χ², beyond that of the usual amplitude. */
  double cost(double amplitude) {
    double cost = precision * (amplitude - usual) * (amplitude - usual);
    return amplitude > usual ? Math.min(cost, OUTLIER_COST) : cost;
  }

  /** The most probable amplitude of a spike that measures so much. */
  double posterior(double measured) {
    double drawn = (measured + precision * usual) / (1 + precision);
    return Math.pow(measured - drawn, 2) + cost(drawn) < cost(measured) ? drawn : measured;
  }
}
