package org.sasd.commands;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sasd.io.Table;

/** What some rows of a table of detections hold of each kind. Kinds count from 0. Immutable. */
final class Tally {
  private final double[] motifs;
  private final double[] amplitudes;
  private final int[] rows;

  Tally(Table detections, IntStream rows) {
    motifs = detections.numbers("motif");
    amplitudes = detections.numbers("amplitude");
    this.rows = rows.toArray();
  }

  int count(int kind) {
    return (int) amplitudes(kind).count();
  }

  double meanAmplitude(int kind) {
    return amplitudes(kind).average().orElse(0);
  }

  /** The sum of the squared amplitudes. */
  double energy(int kind) {
    return amplitudes(kind).map(a -> a * a).sum();
  }

  /** Of the energy of all kinds. */
  double share(int kind) {
    double all = IntStream.of(rows).mapToDouble(row -> amplitudes[row] * amplitudes[row]).sum();
    return all > 0 ? energy(kind) / all : 0;
  }

  private DoubleStream amplitudes(int kind) {
    return IntStream.of(rows)
        .filter(row -> motifs[row] == kind + 1)
        .mapToDouble(row -> amplitudes[row]);
  }
}
