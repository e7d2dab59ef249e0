package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;

/** A plot, for a front end to draw. It has one page for each trace, or just one. */
public final class Chart {
  /** For data that other series are drawn over. */
  static final int GREY = 0x999999;

  private final String labelX;
  private final String labelY;
  private final List<List<Series>> pages = new ArrayList<>();

  Chart(String labelX, String labelY) {
    this.labelX = labelX;
    this.labelY = labelY;
  }

  Chart withPage(List<Series> series) {
    pages.add(Collections.unmodifiableList(series));
    return this;
  }

  public String labelX() {
    return labelX;
  }

  public String labelY() {
    return labelY;
  }

  public List<List<Series>> pages() {
    return Collections.unmodifiableList(pages);
  }

  /** The least and greatest x, then y, that a page shows, with a little room above and below. */
  public static double[] limits(List<Series> page) {
    DoubleSummaryStatistics x = range(page, series -> series.xs);
    DoubleSummaryStatistics y = range(page, series -> series.ys);
    if (x.getCount() == 0 || y.getCount() == 0) {
      return new double[] {0, 1, 0, 1};
    }
    double room = y.getMax() > y.getMin() ? 0.05 * (y.getMax() - y.getMin()) : 1;
    return new double[] {
      x.getMin(),
      x.getMax() > x.getMin() ? x.getMax() : x.getMin() + 1,
      y.getMin() - room,
      y.getMax() + room
    };
  }

  private static DoubleSummaryStatistics range(List<Series> page, Function<Series, double[]> axis) {
    return page.stream()
        .map(axis)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** A line, broken at NaN, or a set of marks. */
  public static final class Series {
    private final String name;
    private final double[] xs;
    private final double[] ys;
    private final int colour;
    private final boolean line;

    Series(String name, double[] xs, double[] ys, int colour, boolean line) {
      this.name = name;
      this.xs = xs;
      this.ys = ys;
      this.colour = colour;
      this.line = line;
    }

    public String name() {
      return name;
    }

    public double[] xs() {
      return xs.clone();
    }

    public double[] ys() {
      return ys.clone();
    }

    /** As 0xRRGGBB. */
    public int colour() {
      return colour;
    }

    public boolean isLine() {
      return line;
    }
  }
}
