package org.sasd.commands;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sasd.io.Columns;
import org.sasd.rendering.Points;

/** Limits on what was measured of each row. Each may differ between channels, and 0 is none. */
final class RowFilter {
  private final LocalizationTable source;
  private final Points points;
  private IntPredicate passes = i -> true;

  RowFilter(LocalizationTable source, Points points) {
    this.source = source;
    this.points = points;
  }

  /** Each limit is the text of its option. */
  RowFilter byPhotons(String least, String most) {
    String option = limit("photons", least, most, points::photons);
    if (!option.isEmpty()) {
      source.require(Columns.PHOTONS, option);
    }
    return this;
  }

  RowFilter byUncertainty(String most) {
    String option = limit("uncertainty", "0", most, points::uncertainty);
    if (!option.isEmpty()) {
      source.require(Columns.UNCERTAINTY, option);
    }
    return this;
  }

  RowFilter byWidth(String least, String most) {
    String option = limit("width", least, most, widths(source, points));
    if (!option.isEmpty() && !source.hasWidths()) {
      source.require(Columns.WIDTH, option);
    }
    return this;
  }

  /** Returns the name of an option that sets a limit, or "" if neither does. */
  private String limit(String name, String leastText, String mostText, IntToDoubleFunction value) {
    double[] least = PerChannel.values("min_" + name, leastText, source.channels.count());
    double[] most = PerChannel.values("max_" + name, mostText, source.channels.count());
    String option = isSet(least) ? "min_" + name : isSet(most) ? "max_" + name : "";
    if (!option.isEmpty()) {
      passes =
          passes.and(
              i ->
                  isWithin(
                      value.applyAsDouble(i), least[points.channel(i)], most[points.channel(i)]));
    }
    return option;
  }

  static boolean isSet(double[] limits) {
    return Arrays.stream(limits).anyMatch(limit -> limit > 0);
  }

  private static boolean isWithin(double value, double least, double most) {
    return (least == 0 || value >= least) && (most == 0 || value <= most);
  }

  Points apply() {
    return source.notEmpty(points.keeping(passes));
  }

  private static IntToDoubleFunction widths(LocalizationTable source, Points points) {
    IntToDoubleFunction ofRow = source.widths();
    return i -> ofRow.applyAsDouble(points.row(i));
  }

  /** See {@link RenderLocalizations#distributions}. */
  static Map<String, double[]> distributions(LocalizationTable source) {
    Map<String, double[]> samples = new HashMap<>();
    int stride = source.points.size() / 100_000 + 1;
    Points some = source.points.keeping(i -> i % stride == 0);
    addSamples(source, some, "", samples);
    for (int c = 0; source.channels.count() > 1 && c < source.channels.count(); c++) {
      addSamples(source, some.inChannel(c), " " + (c + 1), samples);
    }
    return samples;
  }

  private static void addSamples(
      LocalizationTable source, Points points, String suffix, Map<String, double[]> samples) {
    samples.put("photons" + suffix, finite(points, points::photons));
    samples.put("uncertainty" + suffix, finite(points, points::uncertainty));
    samples.put("width" + suffix, finite(points, widths(source, points)));
    samples.put("z" + suffix, finite(points, points::z));
  }

  private static double[] finite(Points points, IntToDoubleFunction quantity) {
    return IntStream.range(0, points.size())
        .mapToDouble(quantity)
        .filter(Double::isFinite)
        .toArray();
  }
}
