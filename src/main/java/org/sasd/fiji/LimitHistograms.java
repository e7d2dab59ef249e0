package org.sasd.fiji;

import ij.util.Tools;
import java.awt.GridLayout;
import java.awt.Panel;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Decimals;

/** The histograms in Render's dialog, whose limits are the options that filter. */
@SuppressWarnings("serial")
final class LimitHistograms extends Panel {
  private static final String Z = "z";
  private static final String Z_RANGE = "z_range";

  private final BiConsumer<String, String> setOption;
  private final Map<String, Histogram> histograms = new LinkedHashMap<>();
  private Map<String, double[]> shown = Collections.emptyMap();

  LimitHistograms(BiConsumer<String, String> setOption) {
    super(new GridLayout(1, 0, 6, 0));
    this.setOption = setOption;
    addLimited("photons", "Photons", true);
    addLimited("uncertainty", "Uncertainty (nm)", false);
    addLimited("width", "Width (nm)", true);
    histograms.put(Z, new Histogram("z (nm)", true, this::setDepths));
    histograms.values().forEach(this::add);
  }

  /** Its options are min_ and max_ with its name, where 0 stands for no limit. */
  private void addLimited(String name, String title, boolean hasLower) {
    BiConsumer<Double, Double> onDrag =
        (lower, upper) -> {
          if (hasLower) {
            setOption.accept("min_" + name, text(Math.max(0, lower), 0));
          }
          setOption.accept("max_" + name, text(upper, 0));
        };
    histograms.put(name, new Histogram(title, hasLower, onDrag));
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

  void show(Map<String, double[]> distributions, Map<String, String> options) {
    if (!distributions.equals(shown)) {
      shown = distributions;
      histograms.forEach((name, one) -> one.setValues(shown.getOrDefault(name, new double[0])));
    }
    String[] depths = Arrays.copyOf(options.getOrDefault(Z_RANGE, "").split("[\\s,]+"), 2);
    histograms.forEach(
        (name, one) ->
            one.setLimits(
                name.equals(Z) ? depth(depths[0], -1) : limit(options.get("min_" + name), -1),
                name.equals(Z) ? depth(depths[1], 1) : limit(options.get("max_" + name), 1)));
  }

  private static double depth(@Nullable String text, int side) {
    return Tools.parseDouble(text, side * Double.POSITIVE_INFINITY);
  }

  private static double limit(@Nullable String text, int side) {
    return depth(text, side) == 0 ? side * Double.POSITIVE_INFINITY : depth(text, side);
  }
}
