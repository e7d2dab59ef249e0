package org.sasd.traces;

/** One appearance of a kernel in a trace. Immutable. */
public final class Event {
  final int kernel;
  final int sample;
  final double amplitude;
  final double signalToNoise;

  Event(int kernel, int sample, double amplitude, double signalToNoise) {
    this.kernel = kernel;
    this.sample = sample;
    this.amplitude = amplitude;
    this.signalToNoise = signalToNoise;
  }

  /** Counted from 0. */
  public int kernel() {
    return kernel;
  }

  /** Where the kernel's {@link TraceFit#origin} lies, from 0. */
  public int sample() {
    return sample;
  }

  /** The factor on the kernel, in the trace's units. */
  public double amplitude() {
    return amplitude;
  }

  /** The amplitude over the deviation of the noise's correlation with the kernel. */
  public double signalToNoise() {
    return signalToNoise;
  }

  Event moved(int samples) {
    return new Event(kernel, sample + samples, amplitude, signalToNoise);
  }

  Event scaled(double factor) {
    return new Event(kernel, sample, amplitude * factor, signalToNoise);
  }
}
