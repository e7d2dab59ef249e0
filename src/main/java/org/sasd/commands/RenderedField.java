package org.sasd.commands;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sasd.rendering.Canvas;
import org.sasd.rendering.Points;

/** The part of the sample that Render draws: the option {@code region}. Lengths are in nm. */
final class RenderedField {
  private final boolean all;
  private final boolean fit;

  /** The x, y, width and height, if they were given. */
  private final double[] given;

  RenderedField(String region) {
    all = region.equalsIgnoreCase("all");
    fit = region.equalsIgnoreCase("fit");
    given = all || fit ? new double[0] : Lengths.rectangle(region);
  }

  /** Whether a place lies in a region that was given in numbers; true for any other. */
  boolean contains(double x, double y) {
    return all
        || fit
        || (x >= given[0] && x < given[0] + given[2] && y >= given[1] && y < given[1] + given[3]);
  }

  /**
   * @param table all rows as they were read, so that filters do not change the size of "all"
   * @param drawn what is left of them
   * @param pixel the camera's
   */
  Canvas canvas(Points table, Layers drawn, double pixel, double magnification, Report report) {
    double[] box = all ? fromOrigin(table, pixel) : fit ? bounds(drawn.all) : given;
    double cameraPixels = Math.max(1, box[2] / pixel) * Math.max(1, box[3] / pixel);
    double used = Pictures.affordable(magnification, cameraPixels * drawn.count(), report);
    double step = pixel / used;
    if (fit) {
      // On the grid of the whole picture, with a pixel for a row on the far edge.
      for (int axis = 0; axis < 2; axis++) {
        double end = step * (Math.floor((box[axis] + box[axis + 2]) / step) + 1);
        box[axis] = Math.min(box[axis], step * Math.floor(box[axis] / step));
        box[axis + 2] = end - box[axis];
      }
    }
    report.estimate("magnification", used);
    report.estimate("region_nm", Arrays.asList(box[0], box[1], box[2], box[3]));
    return new Canvas(pixels(box[2], step), pixels(box[3], step), step, step, box[0], box[1]);
  }

  /** A rounding error must not add one. */
  private static int pixels(double length, double step) {
    return (int) Math.max(1, Math.ceil(length / step - 1e-9));
  }

  /** Whole camera pixels from 0, so that the picture lies over the movie. */
  private static double[] fromOrigin(Points points, double pixel) {
    double columns = Math.floor(Math.max(0, range(points, points::x).getMax()) / pixel) + 1;
    double rows = Math.floor(Math.max(0, range(points, points::y).getMax()) / pixel) + 1;
    return new double[] {0, 0, columns * pixel, rows * pixel};
  }

  private static double[] bounds(Points points) {
    DoubleSummaryStatistics x = range(points, points::x);
    DoubleSummaryStatistics y = range(points, points::y);
    return new double[] {x.getMin(), y.getMin(), x.getMax() - x.getMin(), y.getMax() - y.getMin()};
  }

  private static DoubleSummaryStatistics range(Points points, IntToDoubleFunction coordinate) {
    return IntStream.range(0, points.size()).mapToDouble(coordinate).summaryStatistics();
  }

  boolean shows(Canvas canvas, double x, double y) {
    return canvas.covers(x, y) && contains(x, y);
  }

  /** Counts the points that the canvas does not show, and returns a sentence on why; or "". */
  String describeOutside(Points points, Canvas canvas, Report report) {
    int outside = 0;
    int negative = 0;
    for (int i = 0; i < points.size(); i++) {
      outside += shows(canvas, points.x(i), points.y(i)) ? 0 : 1;
      negative += points.x(i) < 0 || points.y(i) < 0 ? 1 : 0;
    }
    report.estimate("localizations_outside", outside);
    if (outside == 0) {
      return "";
    }
    String start = outside + (outside == 1 ? " lies" : " lie") + " outside the ";
    if (!all) {
      if (outside == points.size()) {
        report.warn("No localisation lies in the region, which is taken in nanometres.");
      }
      return " " + start + "region.";
    }
    if (outside > points.size() / 20) {
      report.warn(
          outside
              + " localisations lie outside the image, which begins at 0 in x and y; set the option"
              + " region to fit.");
    }
    String moved = "beyond its far edge once the drift is taken off";
    return " "
        + start
        + "picture, "
        + (negative == outside
            ? "at a negative x or y"
            : negative == 0 ? moved : negative + " at a negative x or y and the rest " + moved)
        + "; the region \"fit\" takes in all.";
  }
}
