package org.sasd.traces;

/** One firing of a neuron, timed between the samples. Immutable. */
final class Spike {
  /** The times that are told apart within one sample. */
  static final int PHASES = 4;

  /** A waveform is delayed by mixing so many whole delays, from {@link #LEAD} samples early. */
  static final int TAPS = 6;

  static final int LEAD = TAPS / 2 - 1;

  private static final double[][] WEIGHTS = new double[PHASES][TAPS];

  static {
    for (int phase = 0; phase < PHASES; phase++) {
      for (int tap = 0; tap < TAPS; tap++) {
        double x = tap - LEAD - (double) phase / PHASES;
        WEIGHTS[phase][tap] = phase == 0 ? (tap == LEAD ? 1 : 0) : sinc(x) * sinc(2 * x / TAPS);
      }
    }
  }

  final int neuron;

  /** That of its waveform's first sample, in {@link #PHASES} to a sample. */
  final int time;

  /** The factor on a waveform of unit norm. In whitened noise it is the signal-to-noise ratio. */
  final double amplitude;

  Spike(int neuron, int time, double amplitude) {
    this.neuron = neuron;
    this.time = time;
    this.amplitude = amplitude;
  }

  private static double sinc(double x) {
    return Math.sin(Math.PI * x) / (Math.PI * x);
  }

  /** Lanczos's interpolation. */
  static double weight(int phase, int tap) {
    return WEIGHTS[phase][tap];
  }

  int sample() {
    return Math.floorDiv(time, PHASES);
  }

  int phase() {
    return Math.floorMod(time, PHASES);
  }

  Spike delayed(int delay) {
    return new Spike(neuron, time + delay, amplitude);
  }

  Spike givenTo(int other) {
    return new Spike(other, time, amplitude);
  }

  Spike withAmplitude(double changed) {
    return new Spike(neuron, time, changed);
  }

  /** So many values of each channel from its time on, one channel after another; 0 beyond them. */
  double[] cut(double[][] channels, int size) {
    double[] window = new double[channels.length * size];
    for (int tap = 0; tap < TAPS; tap++) {
      double weight = weight(phase(), tap);
      int start = sample() - LEAD + tap;
      for (int c = 0; c < channels.length && weight != 0; c++) {
        for (int i = Math.max(0, -start); i < Math.min(size, channels[c].length - start); i++) {
          window[c * size + i] += weight * channels[c][start + i];
        }
      }
    }
    return window;
  }
}
