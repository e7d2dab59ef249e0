package org.sasd.fiji;

import ij.util.Java2;
import java.awt.Canvas;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.sasd.io.Decimals;
import org.sasd.preprocessing.Robust;

/** A histogram with limits to drag. A limit at the edge is lifted, and is then infinite. */
@SuppressWarnings("serial")
final class Histogram extends Canvas {
  private static final int BINS = 48;
  private static final int MARGIN = 6;
  private static final Color KEPT = new Color(0x3C78B4);
  private static final Color LEFT_OUT = new Color(0xC4C4C4);
  private static final Color LIMIT = new Color(0xD55E00);

  private final String title;
  private final boolean hasLower;
  private final BiConsumer<Double, Double> onDrag;
  private final int[] counts = new int[BINS];
  private final double[] limits = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
  private double low = Double.NaN;
  private double high = Double.NaN;
  private int dragged;

  /** {@code onDrag} is given the lower and the upper limit. */
  Histogram(String title, boolean hasLower, BiConsumer<Double, Double> onDrag) {
    this.title = title;
    this.hasLower = hasLower;
    this.onDrag = onDrag;
    setBackground(Color.WHITE);
    setCursor(Cursor.getPredefinedCursor(Cursor.E_RESIZE_CURSOR));
    MouseAdapter mouse =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            dragged = hasLower && 2 * event.getX() < column(limits[0]) + column(limits[1]) ? 0 : 1;
            dragTo(event.getX());
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            dragTo(event.getX());
          }
        };
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
  }

  /** The axis leaves out a few strays, which would squeeze the rest into one bar. */
  void setValues(double[] values) {
    low = Robust.quantile(values, 0.002);
    high = Robust.quantile(values, 0.99);
    Arrays.fill(counts, 0);
    Arrays.stream(values)
        .filter(value -> value >= low && value < high)
        .forEach(value -> counts[Math.min(BINS - 1, (int) (BINS * share(value)))]++);
    repaint();
  }

  double[] axis() {
    return new double[] {low, high};
  }

  void setLimits(double lower, double upper) {
    if (lower != limits[0] || upper != limits[1]) {
      limits[0] = lower;
      limits[1] = upper;
      repaint();
    }
  }

  private void dragTo(int x) {
    if (!(high > low)) {
      return;
    }
    double share = Math.max(0, Math.min(1, (x - MARGIN) / (getWidth() - 2.0 * MARGIN)));
    // As round as a pixel of the axis allows.
    double step = Math.pow(10, Math.floor(Math.log10((high - low) / 50)));
    double[] moved = limits.clone();
    moved[dragged] =
        share == dragged
            ? (dragged == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
            : step * Math.rint((low + share * (high - low)) / step);
    if (moved[0] < moved[1]) {
      setLimits(moved[0], moved[1]);
      onDrag.accept(moved[0], moved[1]);
    }
  }

  private double share(double value) {
    return Math.max(0, Math.min(1, (value - low) / (high - low)));
  }

  private int column(double value) {
    return MARGIN + (int) Math.round(share(value) * (getWidth() - 2 * MARGIN));
  }

  @Override
  public Dimension getPreferredSize() {
    int line = getFontMetrics(getFont()).getHeight();
    return new Dimension(10 * line, 7 * line);
  }

  @Override
  public void paint(Graphics pen) {
    pen.clearRect(0, 0, getWidth(), getHeight());
    Java2.setAntialiasedText(pen, true);
    FontMetrics font = pen.getFontMetrics();
    int top = font.getHeight() + MARGIN;
    int bottom = getHeight() - top;
    pen.drawString(title, MARGIN, font.getHeight());
    if (!(high > low)) {
      pen.setColor(Color.GRAY);
      pen.drawString(low == high ? "all alike" : "not in the table", MARGIN, getHeight() / 2);
      return;
    }
    int most = Arrays.stream(counts).reduce(1, Math::max);
    double bin = (high - low) / BINS;
    for (int i = 0; i < BINS; i++) {
      double middle = low + (i + 0.5) * bin;
      int left = column(low + i * bin);
      int height = (int) Math.ceil((double) (bottom - top) * counts[i] / most);
      pen.setColor(middle >= limits[0] && middle <= limits[1] ? KEPT : LEFT_OUT);
      pen.fillRect(left, bottom - height, column(low + (i + 1) * bin) - left, height);
    }
    for (int end = 0; end < 2; end++) {
      pen.setColor(LIMIT);
      if (end == 1 || hasLower) {
        pen.fillRect(column(limits[end]) - 1, top, 2, bottom - top);
        pen.fillRect(column(limits[end]) - 3, top, 6, 10);
      }
      // Below each end: the limit if there is one, or else the end of the axis.
      boolean set = Double.isFinite(limits[end]);
      String text = Decimals.significant(set ? limits[end] : end == 0 ? low : high, set ? 6 : 3);
      pen.setColor(set ? LIMIT : Color.GRAY);
      pen.drawString(
          text,
          end == 0 ? MARGIN : getWidth() - MARGIN - font.stringWidth(text),
          getHeight() - MARGIN);
    }
  }
}
