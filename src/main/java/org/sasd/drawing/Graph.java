package org.sasd.drawing;

import java.util.Arrays;

/** A wide plot, with numbered axes and a caption that names them and each series. */
public final class Graph {
  static final int WIDTH = 3 * Panel.SIDE;

  private static final int HEIGHT = 230;
  private static final int LEFT = 64;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = Panel.MARGIN;
  private static final int BOTTOM = HEIGHT - Panel.MARGIN;
  private static final int GRID = 0xE8E8E8;

  final Raster raster = new Raster(WIDTH, HEIGHT, Raster.WHITE);

  private final double[] limits;
  private double captionEnd;

  /** {@code limits} are the least and greatest x, then y. */
  public Graph(String labelX, String labelY, double[] limits) {
    this.limits = limits.clone();
    captionEnd =
        new Lettering(raster, Panel.TEXT, Raster.INK)
            .write(labelY + " against " + labelX + ":", 1.5, 7.5);
    Lettering pen = new Lettering(raster, 8, Raster.INK);
    for (double x : RoundNumbers.ticks(limits[0], limits[1], 12)) {
      raster.fill((int) column(x), TOP, 1, BOTTOM - TOP, GRID);
      pen.writeCentred(RoundNumbers.text(x), (int) column(x) + 0.5, BOTTOM + 6.5);
    }
    for (double y : RoundNumbers.ticks(limits[2], limits[3], 5)) {
      String text = RoundNumbers.text(y);
      raster.fill(LEFT, (int) row(y), RIGHT - LEFT, 1, GRID);
      pen.write(text, LEFT - 3.5 - pen.widthOf(text), (int) row(y) - 3.5);
    }
  }

  private double column(double x) {
    return LEFT + (RIGHT - LEFT) * (x - limits[0]) / (limits[1] - limits[0]);
  }

  private double row(double y) {
    return TOP + (BOTTOM - TOP) * (limits[3] - y) / (limits[3] - limits[2]);
  }

  /** Adds a line that is broken at NaN, or else a short upright stroke at each point. */
  public void add(String name, double[] xs, double[] ys, int colour, boolean line) {
    captionEnd = new Lettering(raster, Panel.TEXT, colour).write(name, captionEnd + 12, 7.5);
    double[] columns = Arrays.stream(xs).map(this::column).toArray();
    double[] rows = Arrays.stream(ys).map(this::row).toArray();
    for (int i = line ? 1 : 0; i < xs.length; i++) {
      double toRow = line ? rows[i - 1] : rows[i] - 6;
      raster.line(columns[i], rows[i], columns[line ? i - 1 : i], toRow, 1, colour);
    }
  }
}
