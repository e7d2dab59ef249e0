package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sasd.commands.Results.Look;
import org.sasd.io.ImageData;

/**
 * One picture of a run, to check a batch by eye: square panels in a row, then charts below. It has
 * no text, since a cluster may have no fonts.
 */
final class Overview {
  private static final int SIDE = 400;
  private static final int GAP = 6;
  private static final int CHART_HEIGHT = 200;
  private static final int WHITE = 0xFFFFFF;

  private final List<int[]> panels = new ArrayList<>();
  private final List<List<Chart.Series>> charts = new ArrayList<>();

  /** Adds a plane, scaled to fit. */
  Overview image(float[] plane, int width, Look look) {
    return image(plane, width, look, Markers.NONE, 0);
  }

  /** Adds a plane with a ring at each marker of the input's plane {@code index}. */
  Overview image(float[] plane, int width, Look look, Markers markers, int index) {
    int height = plane.length / width;
    double zoom = (double) SIDE / Math.max(width, height);
    int columns = (int) Math.max(1, Math.round(width * zoom));
    float[] scaled = resampled(plane, width, columns, (int) Math.max(1, Math.round(height * zoom)));
    double[] range = Shading.range(look, zoom < 1 ? scaled : plane);
    int[] panel = new int[SIDE * SIDE];
    Arrays.fill(panel, WHITE);
    for (int i = 0; i < scaled.length; i++) {
      double level = 255 * (scaled[i] - range[0]) / (range[1] - range[0]);
      panel[i / columns * SIDE + i % columns] =
          Double.isNaN(level)
              ? 0x404060
              : Shading.colour(look, (int) Math.max(0, Math.min(255, level)));
    }
    double radius = markers.size() > 0 && zoom > 4 ? 5 : 3;
    for (int i = 0; i < markers.size(); i++) {
      for (int step = 0; (markers.plane(i) == index || markers.plane(i) < 0) && step < 32; step++) {
        double angle = Math.PI * step / 16;
        double x = zoom * markers.x(i) + radius * Math.cos(angle);
        plot(
            panel,
            SIDE,
            x,
            zoom * markers.y(i) + radius * Math.sin(angle),
            Markers.colour(markers.kind(i)));
      }
    }
    panels.add(panel);
    return this;
  }

  /** Adds a picture in colour, scaled to fit. */
  Overview colours(ImageData picture) {
    double zoom = (double) SIDE / Math.max(picture.width(), picture.height());
    int columns = (int) Math.max(1, Math.round(picture.width() * zoom));
    int rows = (int) Math.max(1, Math.round(picture.height() * zoom));
    int[] panel = new int[SIDE * SIDE];
    Arrays.fill(panel, WHITE);
    for (int channel = 0; channel < 3; channel++) {
      float[] scaled = resampled(picture.plane(channel), picture.width(), columns, rows);
      for (int i = 0; i < scaled.length; i++) {
        int at = i / columns * SIDE + i % columns;
        panel[at] = (panel[at] << 8 | Math.min(255, Math.round(scaled[i]))) & WHITE;
      }
    }
    panels.add(panel);
    return this;
  }

  /** Adds small planes of one size as a grid in one panel, each scaled to its own peak. */
  Overview montage(List<float[]> planes, int width, Look look) {
    int height = planes.get(0).length / width;
    int columns = (int) Math.ceil(Math.sqrt(planes.size()));
    int stride = columns * (width + 1) - 1;
    float[] grid = new float[stride * ((planes.size() + columns - 1) / columns * (height + 1) - 1)];
    Arrays.fill(grid, Float.NaN);
    for (int p = 0; p < planes.size(); p++) {
      double peak = Shading.range(Look.SIGNED, planes.get(p))[1];
      for (int i = 0; i < width * height; i++) {
        int at =
            (p / columns * (height + 1) + i / width) * stride
                + p % columns * (width + 1)
                + i % width;
        grid[at] = (float) (planes.get(p)[i] / peak);
      }
    }
    return image(grid, stride, look);
  }

  Overview chart(List<Chart.Series> page) {
    charts.add(page);
    return this;
  }

  /** The mean of the pixels that fall in each new one, or the nearest when enlarging. */
  private static float[] resampled(float[] plane, int width, int columns, int rows) {
    long height = plane.length / width;
    float[] out = new float[columns * rows];
    for (int i = 0; i < out.length; i++) {
      int left = (int) ((long) (i % columns) * width / columns);
      int right = (int) Math.max(left + 1, (i % columns + 1L) * width / columns);
      int top = (int) (i / columns * height / rows);
      int bottom = (int) Math.max(top + 1, (i / columns + 1) * height / rows);
      for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
          out[i] += plane[y * width + x] / ((right - left) * (bottom - top));
        }
      }
    }
    return out;
  }

  private static void plot(int[] pixels, int width, double x, double y, int colour) {
    int height = pixels.length / width;
    if (x >= 0 && x < width && y >= 0 && y < height) {
      pixels[width * (int) y + (int) x] = colour;
    }
  }

  boolean isEmpty() {
    return panels.isEmpty() && charts.isEmpty();
  }

  int width() {
    return Math.max(charts.isEmpty() ? 0 : 3, panels.size()) * (SIDE + GAP) - GAP;
  }

  /** As 0xRRGGBB, in row order. */
  int[] pixels() {
    int top = panels.isEmpty() ? 0 : SIDE;
    int[] pixels = new int[width() * (top + charts.size() * CHART_HEIGHT)];
    Arrays.fill(pixels, WHITE);
    for (int p = 0; p < panels.size(); p++) {
      for (int y = 0; y < SIDE; y++) {
        System.arraycopy(panels.get(p), y * SIDE, pixels, y * width() + p * (SIDE + GAP), SIDE);
      }
    }
    for (int c = 0; c < charts.size(); c++) {
      System.arraycopy(
          draw(charts.get(c)),
          0,
          pixels,
          (top + c * CHART_HEIGHT) * width(),
          CHART_HEIGHT * width());
    }
    return pixels;
  }

  private int[] draw(List<Chart.Series> page) {
    int width = width();
    int[] strip = new int[width * CHART_HEIGHT];
    Arrays.fill(strip, WHITE);
    Arrays.fill(strip, 0, width, Chart.GREY);
    double[] limits = Chart.limits(page);
    for (Chart.Series series : page) {
      double[] xs =
          Arrays.stream(series.xs())
              .map(x -> (width - 1) * (x - limits[0]) / (limits[1] - limits[0]))
              .toArray();
      double[] ys =
          Arrays.stream(series.ys())
              .map(y -> CHART_HEIGHT * (limits[3] - y) / (limits[3] - limits[2]))
              .toArray();
      for (int i = series.isLine() ? 1 : 0; i < xs.length; i++) {
        // A mark is a short upright stroke.
        double dx = series.isLine() ? xs[i - 1] - xs[i] : 0;
        double dy = series.isLine() ? ys[i - 1] - ys[i] : -6;
        double steps = Math.ceil(Math.hypot(dx, dy) + 1e-9);
        for (int step = 0; step <= steps; step++) {
          plot(strip, width, xs[i] + dx * step / steps, ys[i] + dy * step / steps, series.colour());
        }
      }
    }
    return strip;
  }
}
