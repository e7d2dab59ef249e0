package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Plot;
import ij.gui.PlotVirtualStack;
import ij.gui.StackWindow;
import ij.process.LUT;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sasd.commands.Chart;
import org.sasd.commands.Results;
import org.sasd.commands.Results.Look;
import org.sasd.commands.Shading;
import org.sasd.io.Folders;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJImages;

/** Shows a command's results, each named after the input. */
final class ResultWindows {
  /** A smaller image is zoomed until it is about this large on the screen. */
  private static final int SMALLEST_WINDOW = 220;

  private ResultWindows() {}

  /** The most important image comes last, so that it is in front and a macro finds it selected. */
  static void show(String inputName, Results results) {
    String prefix = Folders.stem(inputName) + (results.isPartial() ? "-partial-" : "-");
    for (String name : reversed(results.shownTables())) {
      OpenTables.show(prefix + name, TableSources.toImageJ(results.table(name)));
    }
    for (Map.Entry<String, Chart> chart : reversed(results.charts().entrySet())) {
      showChart(prefix + chart.getKey(), chart.getValue());
    }
    for (String name : reversed(results.images().keySet())) {
      ImageData data = results.image(name);
      showImage(
          image(
              prefix + name,
              data.info().isEmpty() ? data.withInfo(results.report().toJson()) : data,
              results.look(name)));
    }
    results.report().warnings().forEach(warning -> IJ.log(inputName + ": " + warning));
    IJ.showStatus(results.summary());
  }

  private static <T> List<T> reversed(Collection<T> items) {
    List<T> list = new ArrayList<>(items);
    Collections.reverse(list);
    return list;
  }

  /** Coloured and in contrast; a virtual stack if a copy would crowd the memory. */
  static ImagePlus image(String title, ImageData data, Look look) {
    double bytes = (double) Float.BYTES * data.width() * data.height() * data.planeCount();
    boolean lazy =
        data.planeCount() > 1
            && bytes > (Runtime.getRuntime().maxMemory() - IJ.currentMemory()) / 5.0;
    ImagePlus image = ImageJImages.toImagePlus(WindowManager.makeUniqueName(title), data, lazy);
    if (image.getType() == ImagePlus.COLOR_RGB) {
      return image;
    }
    if (look == Look.HOT && data.calibration().sliceNanometres() > 0) {
      // The outer slices of a z-stack are all but empty, and would give a useless contrast.
      image.setPosition(1, data.slices() / 2 + 1, 1);
    }
    byte[][] table = new byte[3][256];
    for (int level = 0; level < 256; level++) {
      for (int part = 0; part < 3; part++) {
        table[part][level] = (byte) (Shading.colour(look, level) >> (16 - 8 * part));
      }
    }
    image.setLut(new LUT(table[0], table[1], table[2]));
    setContrast(image, look);
    return image;
  }

  static void setContrast(ImagePlus image, Look look) {
    double[] range = Shading.range(look, (float[]) image.getProcessor().getPixels());
    image.setDisplayRange(range[0], range[1]);
  }

  static void showImage(ImagePlus image) {
    image.show();
    if (image.getWindow() instanceof StackWindow) {
      // A new window's scroll bar starts at the first slice, whichever is on show.
      ((StackWindow) image.getWindow()).updateSliceSelector();
    }
    ImageCanvas canvas = image.getCanvas();
    int side = Math.max(image.getWidth(), image.getHeight());
    for (int step = 0;
        canvas != null && step < 10 && side * canvas.getMagnification() < SMALLEST_WINDOW;
        step++) {
      canvas.zoomIn(0, 0);
    }
  }

  private static void showChart(String title, Chart chart) {
    List<Plot> plots =
        chart.pages().stream().map(page -> plot(title, chart, page)).collect(Collectors.toList());
    if (plots.size() == 1) {
      plots.get(0).show();
    } else if (!plots.isEmpty()) {
      PlotVirtualStack stack =
          new PlotVirtualStack(
              plots.get(0).getProcessor().getWidth(), plots.get(0).getProcessor().getHeight());
      plots.forEach(stack::addPlot);
      new ImagePlus(WindowManager.makeUniqueName(title), stack).show();
    }
  }

  static Plot plot(String title, Chart chart, List<Chart.Series> page) {
    Plot plot = new Plot(WindowManager.makeUniqueName(title), chart.labelX(), chart.labelY());
    for (Chart.Series series : page) {
      plot.setColor(new Color(series.colour()));
      plot.addPoints(series.xs(), series.ys(), series.isLine() ? Plot.LINE : Plot.TRIANGLE);
    }
    plot.setColor(Color.BLACK);
    plot.setLegend(
        page.stream()
            .map(series -> series.name().replaceAll("\\s", " "))
            .collect(Collectors.joining("\n")),
        Plot.TOP_RIGHT);
    double[] limits = Chart.limits(page);
    plot.setLimits(limits[0], limits[1], limits[2], limits[3]);
    return plot;
  }
}
