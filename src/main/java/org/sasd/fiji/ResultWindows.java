package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Plot;
import ij.gui.PlotVirtualStack;
import ij.gui.StackWindow;
import ij.text.TextWindow;
import java.awt.Color;
import java.awt.Frame;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sasd.commands.Chart;
import org.sasd.commands.Figures;
import org.sasd.commands.Results;
import org.sasd.commands.Results.Look;
import org.sasd.commands.Shading;
import org.sasd.io.Folders;
import org.sasd.io.ImageData;

/** Shows a command's results, each named after the input. */
final class ResultWindows {
  /** A smaller image is zoomed until it is about this large on the screen. */
  private static final int SMALLEST_WINDOW = 220;

  private static final String INDENT = "    ";

  private ResultWindows() {}

  /** Comes before the windows, or a new Log would take the place of the table in front. */
  static void log(String inputName, Results results, String folder) {
    boolean wasOpen = WindowManager.getWindow("Log") != null;
    IJ.log(inputName + ": " + results.summary().replace(". ", ".\n" + INDENT));
    Window log = WindowManager.getWindow("Log");
    if (log != null && !wasOpen && Prefs.getLocation(TextWindow.LOG_LOC_KEY) == null) {
      WindowPlacement.alongBottom(log);
    }
    List<String> figures = Figures.key(results.report());
    if (!figures.isEmpty()) {
      IJ.log(INDENT + String.join("; ", figures));
    }
    if (!folder.isEmpty() && !results.isPartial()) {
      IJ.log(INDENT + "saved in " + folder);
    }
    results.report().notes().forEach(note -> IJ.log(INDENT + note));
    results.report().warnings().forEach(warning -> IJ.log(inputName + ": Warning: " + warning));
  }

  /**
   * The most important image comes last, so that it is in front and a macro finds it selected.
   *
   * @param interactive false in a macro, which gets no window for the extra outputs
   */
  static void show(String inputName, Results results, boolean interactive) {
    List<Frame> earlier = Arrays.asList(interactive ? Frame.getFrames() : new Frame[0]);
    for (String name : reversed(results.shownTables())) {
      String title = title(inputName, results, name);
      if (name.equals(results.shownTables().get(0))) {
        OpenTables.showMain(title, results.table(name));
      } else if (interactive || !results.isExtra(name)) {
        OpenTables.show(title, results.resultsTable(name));
      } else {
        OpenTables.hide(title, results.resultsTable(name));
      }
    }
    for (Map.Entry<String, Chart> chart : reversed(results.charts().entrySet())) {
      if (interactive || !results.isExtra(chart.getKey())) {
        showChart(title(inputName, results, chart.getKey()), chart.getValue());
      }
    }
    for (String name : reversed(results.images().keySet())) {
      if (interactive || !results.isExtra(name)) {
        showImage(inputName, results, name);
      }
    }
    if (interactive) {
      WindowPlacement.cascade(
          Stream.of(Frame.getFrames())
              .filter(frame -> !earlier.contains(frame))
              .collect(Collectors.toList()));
    }
  }

  private static String title(String inputName, Results results, String output) {
    return Folders.stem(inputName) + (results.isPartial() ? "-partial-" : "-") + output;
  }

  static void showTable(String inputName, Results results, String name) {
    OpenTables.show(title(inputName, results, name), results.resultsTable(name));
  }

  static void showImage(String inputName, Results results, String name) {
    ImagePlus image = results.imagePlus(name);
    image.setTitle(WindowManager.makeUniqueName(title(inputName, results, name)));
    showImage(image);
  }

  private static <T> List<T> reversed(Collection<T> items) {
    List<T> list = new ArrayList<>(items);
    Collections.reverse(list);
    return list;
  }

  static ImagePlus image(String title, ImageData data, Look look) {
    return Shading.imagePlus(WindowManager.makeUniqueName(title), data, look);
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
        IntStream.range(0, chart.pages().size())
            .mapToObj(page -> plot(title, chart, page))
            .collect(Collectors.toList());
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

  static Plot plot(String title, Chart chart, int index) {
    List<Chart.Series> page = chart.pages().get(index);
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
