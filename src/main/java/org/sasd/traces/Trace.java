package org.sasd.traces;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A trace with mean 0 and a deviation near 1, so that no later step depends on its units. */
final class Trace {
  /** Up to the last known sample; NaN in gaps. */
  final double[] values;

  /** The length as it was given. */
  final int length;

  final int known;

  /** The input is {@code scale * values + offset}. The scale of a flat trace is 0. */
  final double scale;

  final double offset;

  private Trace(double[] values, int length, double scale, double offset) {
    this.values = values;
    this.length = length;
    this.scale = scale;
    this.offset = offset;
    known = (int) Arrays.stream(values).filter(Double::isFinite).count();
  }

  static Trace of(double[] raw) {
    int end = raw.length;
    while (end > 0 && !Double.isFinite(raw[end - 1])) {
      end--;
    }
    double[] known = Arrays.stream(raw).filter(Double::isFinite).toArray();
    double first = end == 0 ? 0 : known[0];
    double mean = first + Arrays.stream(known).map(v -> v - first).average().orElse(0);
    // In two steps, because the squares of raw values may underflow or overflow.
    double largest = Arrays.stream(known).map(v -> Math.abs(v - mean)).max().orElse(0);
    double variance =
        Arrays.stream(known).map(v -> Math.pow((v - mean) / largest, 2)).average().orElse(0);
    double scale = largest > 0 ? largest * Math.sqrt(variance) : 0;
    double[] values = new double[end];
    Arrays.setAll(
        values,
        t -> !Double.isFinite(raw[t]) ? Double.NaN : scale > 0 ? (raw[t] - mean) / scale : 0);
    return new Trace(values, raw.length, scale, mean);
  }

  /** The same traces in one unit, so that their amplitudes compare. */
  static List<Trace> onOneScale(List<Trace> traces) {
    double scale = traces.stream().mapToDouble(trace -> trace.scale).max().orElse(1);
    return traces.stream()
        .map(
            trace ->
                new Trace(
                    Arrays.stream(trace.values).map(v -> v * (trace.scale / scale)).toArray(),
                    trace.length,
                    scale,
                    trace.offset))
        .collect(Collectors.toList());
  }

  /** Values on this trace's scale, in the input's units and length. */
  double[] restored(double[] normalised) {
    double[] restored = new double[length];
    Arrays.setAll(restored, t -> t < values.length ? scale * normalised[t] + offset : Double.NaN);
    return restored;
  }
}
