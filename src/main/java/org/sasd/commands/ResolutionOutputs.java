package org.sasd.commands;

import java.util.ArrayList;
import java.util.List;
import org.sasd.commands.Chart.Series;
import org.sasd.io.Decimals;
import org.sasd.io.Table;
import org.sasd.progress.Progress;
import org.sasd.rendering.RingCorrelation;

/** The Fourier ring correlation of each channel, as a plot, a table and a resolution. */
final class ResolutionOutputs {
  /** The transforms of the ring correlation, whatever the table. */
  private static final double BYTES = 130e6;

  private ResolutionOutputs() {}

  /** Returns a clause for the summary; empty if there is no resolution to state. */
  static String addTo(Results results, Layers layers, Progress progress) {
    Report report = results.report();
    if (Memory.available(BYTES) < BYTES) {
      report.warn("There is too little memory to measure the resolution; " + Memory.ADVICE);
      return "";
    }
    List<Series> curves = new ArrayList<>();
    List<Double> resolutions = new ArrayList<>();
    List<String> stated = new ArrayList<>();
    Table table = null;
    double highest = 0;
    for (int layer = 0; layer < layers.count(); layer++) {
      progress.checkCancelled();
      progress.report((double) layer / layers.count(), "Measuring the resolution");
      RingCorrelation rings = new RingCorrelation(layers.points(layer));
      double[] frequencies = rings.frequencies();
      double[] correlations = rings.correlations();
      String where = layers.count() == 1 ? "" : " in " + layers.label(layer);
      table =
          (table == null ? new Table(frequencies.length) : table)
              .withNumbers("frequency" + where + " [1/nm]", 6, i -> frequencies[i])
              .withNumbers("correlation" + where, 4, i -> correlations[i]);
      highest = Math.max(highest, frequencies[frequencies.length - 1]);
      resolutions.add(rings.resolution());
      String name = "no resolution" + where;
      if (Double.isNaN(rings.resolution())) {
        report.note(
            "No resolution is stated"
                + where
                + ": the two halves of the rows have too few places in common, or their ring"
                + " correlation never crosses 1/7.");
      } else {
        stated.add(Decimals.significant(rings.resolution(), 3) + " nm" + where);
        name = "resolution " + stated.get(stated.size() - 1);
      }
      curves.add(new Series(name, frequencies, correlations, layers.plotColour(layer), true));
      results.addFile("frc", table);
    }
    double[] level = {RingCorrelation.THRESHOLD, RingCorrelation.THRESHOLD};
    curves.add(new Series("1/7", new double[] {0, highest}, level, Chart.GREY, true));
    results.add("frc", new Chart("Frequency (1/nm)", "Fourier ring correlation").withPage(curves));
    report.estimate("resolution_nm", layers.count() == 1 ? resolutions.get(0) : resolutions);
    String start = layers.count() == 1 ? "; the" : ". The";
    return stated.isEmpty() ? "" : start + " resolution is " + String.join(" and ", stated);
  }
}
