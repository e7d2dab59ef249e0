package org.sasd.traces;

/** What a trace records. */
public enum TraceKind {
  /** Fluorescence: one transient, nonnegative events and a drifting baseline. */
  CALCIUM,
  /** An electrode: one waveform of either sign for each neuron, with a steady amplitude. */
  SPIKES,
  /** Free kernels, signed activations and a constant bias. */
  GENERAL
}
