package org.sasd.bench;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import javax.imageio.ImageIO;

/** A grid of plots in one picture. Drawing goes to the panel that was opened last. */
final class ExperimentsFigure {
  private static final int[] COLOURS = {0xE69F00, 0x56B4E9, 0x009E73, 0xCC79A7};
  private static final int LEFT = 68;
  private static final int TOP = 30;
  private static final int BOTTOM = 46;

  private final BufferedImage image;
  private final Graphics2D pen;
  private final int columns;
  private final int width;
  private final int height;
  private int panels;
  private Rectangle2D frame = new Rectangle2D.Double();
  private double[] limits = {};

  ExperimentsFigure(int columns, int rows, int width, int height) {
    this.columns = columns;
    this.width = width;
    this.height = height;
    image = new BufferedImage(columns * width, rows * height, BufferedImage.TYPE_INT_RGB);
    pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    pen.setStroke(new BasicStroke(1.4f));
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
  }

  /** Opens the next panel; the limits are the least and greatest x, then y. */
  void panel(String title, String labelX, String labelY, double... newLimits) {
    limits = newLimits;
    int left = panels % columns * width;
    int top = panels / columns * height;
    panels++;
    frame =
        new Rectangle2D.Double(left + LEFT, top + TOP, width - LEFT - 20, height - TOP - BOTTOM);
    pen.setColor(Color.BLACK);
    pen.draw(frame);
    text(title, frame.getCenterX(), frame.getMinY() - 9, 0.5);
    text(labelX, frame.getCenterX(), frame.getMaxY() + 36, 0.5);
    pen.rotate(-Math.PI / 2, left + 18, frame.getCenterY());
    text(labelY, left + 18, frame.getCenterY(), 0.5);
    pen.rotate(Math.PI / 2, left + 18, frame.getCenterY());
  }

  /** Labels the whole numbers of each axis. */
  void ticks(IntFunction<String> across, IntFunction<String> up) {
    pen.setColor(Color.BLACK);
    for (int i = (int) Math.ceil(limits[0]); i <= limits[1]; i++) {
      text(across.apply(i), x(i), frame.getMaxY() + 17, 0.5);
    }
    for (int i = (int) Math.ceil(limits[2]); i <= limits[3]; i++) {
      text(up.apply(i), frame.getMinX() - 6, y(i) + 5, 1);
    }
  }

  /** A colour of -1 is grey. */
  void line(double[] xs, double[] ys, int colour) {
    Path2D path = new Path2D.Double();
    path.moveTo(x(xs[0]), y(ys[0]));
    for (int i = 1; i < xs.length; i++) {
      path.lineTo(x(xs[i]), y(ys[i]));
    }
    pen.setColor(colour < 0 ? Color.LIGHT_GRAY : new Color(COLOURS[colour]));
    pen.setClip(frame);
    pen.draw(path);
    pen.setClip(null);
  }

  void legend(String name, int colour) {
    pen.setColor(new Color(COLOURS[colour]));
    text(name, frame.getMinX() + 8, frame.getMaxY() - 58 + 16 * colour, 0);
  }

  /** A unit square about a point, from black at 0 to white at 1. */
  void cell(int column, int row, float level, String label) {
    pen.setColor(new Color(level, level, level));
    pen.fill(new Rectangle2D.Double(x(column - 0.5), y(row + 0.5), x(1) - x(0), y(0) - y(1)));
    pen.setColor(level > 0.5 ? Color.BLACK : Color.WHITE);
    text(label, x(column), y(row) + 5, 0.5);
    pen.setColor(Color.BLACK);
    pen.draw(frame);
  }

  void save(Path file) throws IOException {
    ImageIO.write(image, "png", file.toFile());
  }

  private void text(String words, double x, double y, double anchor) {
    pen.drawString(
        words, (float) (x - anchor * pen.getFontMetrics().stringWidth(words)), (float) y);
  }

  private double x(double value) {
    return frame.getMinX() + frame.getWidth() * (value - limits[0]) / (limits[1] - limits[0]);
  }

  private double y(double value) {
    return frame.getMaxY() - frame.getHeight() * (value - limits[2]) / (limits[3] - limits[2]);
  }
}
