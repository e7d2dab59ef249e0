package org.sasd.fiji;

import ij.util.Tools;
import java.awt.BorderLayout;
import java.awt.Choice;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Panel;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Decimals;

/** The histograms in Render's dialog, whose limits are the options that filter. */
@SuppressWarnings("serial")
final class LimitHistograms extends Panel {
  private static final String Z = "z";
  private static final String Z_RANGE = "z_range";

  private final BiConsumer<String, String> setOption;
  private final Map<String, Histogram> histograms = new LinkedHashMap<>();
  private final Choice channel = new Choice();
  private Map<String, double[]> shown = Collections.emptyMap();
  private Map<String, String> options = Collections.emptyMap();
  private int shownChannel;

  LimitHistograms(BiConsumer<String, String> setOption) {
    super(new BorderLayout(0, 2));
    this.setOption = setOption;
    addLimited("photons", "Photons", true);
    addLimited("uncertainty", "Uncertainty (nm)", false);
    addLimited("width", "Width (nm)", true);
    histograms.put(Z, new Histogram("z (nm)", true, this::setDepths));
    Panel row = new Panel(new GridLayout(1, 0, 6, 0));
    histograms.values().forEach(row::add);
    add(row, BorderLayout.CENTER);
    // It is there from the start, since a dialog does not grow.
    channel.add("All channels");
    channel.setEnabled(false);
    Panel above = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
    above.add(channel);
    add(above, BorderLayout.NORTH);
  }

  /** Its options are min_ and max_ with its name, where 0 stands for no limit. */
  private void addLimited(String name, String title, boolean hasLower) {
    BiConsumer<Double, Double> onDrag =
        (lower, upper) -> {
          if (hasLower) {
            setLimit("min_" + name, text(Math.max(0, lower), 0));
          }
          setLimit("max_" + name, text(upper, 0));
        };
    histograms.put(name, new Histogram(title, hasLower, onDrag));
  }

  /** For the chosen channel alone, if one is chosen. */
  private void setLimit(String option, String value) {
    String[] each = limits(option);
    for (int c = 0; c < each.length; c++) {
      each[c] = shownChannel == 0 || shownChannel == c + 1 ? value : each[c];
    }
    setOption.accept(
        option, Stream.of(each).allMatch(value::equals) ? value : String.join(",", each));
  }

  /** An option's value for each channel. */
  private String[] limits(String option) {
    String[] given = options.getOrDefault(option, "0").split(",", -1);
    String[] each = new String[Math.max(1, channel.getItemCount() - 1)];
    Arrays.setAll(each, c -> given[c % given.length].trim());
    return each;
  }

  /** None is drawn over all channels if theirs differ. */
  private String shownLimit(String option) {
    String[] each = limits(option);
    return shownChannel > 0
        ? each[shownChannel - 1]
        : Stream.of(each).allMatch(each[0]::equals) ? each[0] : "0";
  }

  private void offerChannels() {
    int count = 0;
    while (shown.containsKey("photons " + (count + 1))) {
      count++;
    }
    while (channel.getItemCount() > count + 1) {
      channel.remove(channel.getItemCount() - 1);
    }
    while (channel.getItemCount() < count + 1) {
      channel.add("Channel " + channel.getItemCount());
    }
    channel.setEnabled(count > 0);
  }

  /** A range needs both ends, so an open one lies at the axis' end. */
  private void setDepths(double lower, double upper) {
    double[] axis = Objects.requireNonNull(histograms.get(Z)).axis();
    setOption.accept(
        Z_RANGE,
        lower <= axis[0] && upper >= axis[1]
            ? "all"
            : text(lower, Math.floor(axis[0])) + "," + text(upper, Math.ceil(axis[1])));
  }

  private static String text(double limit, double otherwise) {
    return Decimals.significant(Double.isFinite(limit) ? limit : otherwise, 6);
  }

  void show(Map<String, double[]> distributions, Map<String, String> newOptions) {
    options = newOptions;
    if (!distributions.equals(shown) || shownChannel != channel.getSelectedIndex()) {
      shown = distributions;
      offerChannels();
      shownChannel = channel.getSelectedIndex();
      String suffix = shownChannel == 0 ? "" : " " + shownChannel;
      histograms.forEach(
          (name, one) -> one.setValues(shown.getOrDefault(name + suffix, new double[0])));
    }
    String[] depths = Arrays.copyOf(options.getOrDefault(Z_RANGE, "").split("[\\s,]+"), 2);
    histograms.forEach(
        (name, one) ->
            one.setLimits(
                name.equals(Z) ? depth(depths[0], -1) : limit(shownLimit("min_" + name), -1),
                name.equals(Z) ? depth(depths[1], 1) : limit(shownLimit("max_" + name), 1)));
  }

  private static double depth(@Nullable String text, int side) {
    return Tools.parseDouble(text, side * Double.POSITIVE_INFINITY);
  }

  private static double limit(@Nullable String text, int side) {
    return depth(text, side) == 0 ? side * Double.POSITIVE_INFINITY : depth(text, side);
  }
}
