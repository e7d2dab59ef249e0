package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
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
import org.jspecify.annotations.Nullable;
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
  private static final int LOG_LINE = 90;
  private static final String DEPTH = "depth";

  private ResultWindows() {}

  /** Comes before the windows, or a new Log would take the place of the table in front. */
  static void log(String inputName, Results results, String folder, @Nullable Window subject) {
    boolean wasOpen = WindowManager.getWindow("Log") != null;
    IJ.log(inputName + ": " + results.summary().replace(". ", ".\n" + INDENT));
    Window log = WindowManager.getWindow("Log");
    if (log != null && !wasOpen && Prefs.getLocation(TextWindow.LOG_LOC_KEY) == null) {
      WindowPlacement.alongBottom(log, subject);
    } else if (log != null && !wasOpen) {
      WindowPlacement.uncover(subject, log);
    }
    List<String> figures = Figures.key(results.report());
    if (!figures.isEmpty()) {
      logWrapped(INDENT, String.join("; ", figures));
    }
    if (!folder.isEmpty() && !results.isPartial()) {
      IJ.log(INDENT + "saved in " + folder);
    }
    results.report().notes().forEach(note -> logWrapped(INDENT, note));
    results.report().warnings().forEach(text -> logWrapped("", inputName + ": Warning: " + text));
    if (log != null && !IJ.isMacro() && !results.report().warnings().isEmpty()) {
      log.toFront();
    }
  }

  /** The Log breaks no lines. A macro gets whole ones, which it can search. */
  private static void logWrapped(String indent, String text) {
    String lines = IJ.isMacro() ? text : StatusText.wrapped(text, LOG_LINE);
    IJ.log(indent + lines.replace("\n", "\n" + INDENT));
  }

  /**
   * The most important image comes last, so that it is in front and a macro finds it selected.
   *
   * @param interactive false in a macro, which gets no window for the extra outputs
   * @param subject the input's window, which is left uncovered
   */
  static void show(
      String inputName, Results results, boolean interactive, @Nullable Window subject) {
    List<Frame> earlier = Arrays.asList(interactive ? Frame.getFrames() : new Frame[0]);
    MacroRecorder.unrecordedUntilSettled(() -> open(inputName, results, interactive));
    if (!interactive) {
      return;
    }
    List<Window> opened =
        reversed(
            Stream.of(Frame.getFrames())
                .filter(frame -> frame.isShowing() && !earlier.contains(frame))
                .collect(Collectors.<Window>toList()));
    WindowPlacement.arrange(subject, opened);
    if (results.images().containsKey(DEPTH) && !results.isPartial()) {
      opened.stream()
          .filter(ImageWindow.class::isInstance)
          .findFirst()
          .ifPresent(front -> MacroRecorder.select(((ImageWindow) front).getImagePlus()));
    }
  }

  private static void open(String inputName, Results results, boolean interactive) {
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
        ImageWindow window = showChart(title(inputName, results, chart.getKey()), chart.getValue());
        ignoreIfNotInMacros(window, results, chart.getKey());
      }
    }
    List<String> images = reversed(results.images().keySet());
    // Macros rely on finding the flat picture selected.
    if (interactive && images.remove(DEPTH)) {
      images.add(DEPTH);
    }
    for (String name : images) {
      if (interactive || !results.isExtra(name)) {
        openImage(inputName, results, name);
      }
    }
  }

  private static void ignoreIfNotInMacros(
      @Nullable ImageWindow window, Results results, String name) {
    if (results.isExtra(name) || results.isPartial()) {
      MacroRecorder.ignore(window);
    }
  }

  private static String title(String inputName, Results results, String output) {
    return Folders.stem(inputName) + (results.isPartial() ? "-partial-" : "-") + output;
  }

  /** One output, when the user asks for it. */
  static void showTable(String inputName, Results results, String name) {
    String title = title(inputName, results, name);
    boolean wasOpen = WindowManager.getWindow(title) != null;
    OpenTables.show(title, results.resultsTable(name));
    if (!wasOpen) {
      placeBesideInput(inputName, WindowManager.getWindow(title));
    }
  }

  /** One output, when the user asks for it. */
  static void showImage(String inputName, Results results, String name) {
    Runnable open = () -> placeBesideInput(inputName, openImage(inputName, results, name));
    if (results.isExtra(name)) {
      MacroRecorder.unrecorded(open);
    } else {
      open.run();
    }
  }

  private static void placeBesideInput(String inputName, @Nullable Window window) {
    ImagePlus input = WindowManager.getImage(inputName);
    if (window != null) {
      WindowPlacement.beside(input == null ? null : input.getWindow(), window);
    }
  }

  private static @Nullable ImageWindow openImage(String inputName, Results results, String name) {
    ImagePlus image = results.imagePlus(name);
    image.setTitle(WindowManager.makeUniqueName(title(inputName, results, name)));
    showImage(image);
    ignoreIfNotInMacros(image.getWindow(), results, name);
    return image.getWindow();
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

  private static @Nullable ImageWindow showChart(String title, Chart chart) {
    List<Plot> plots =
        IntStream.range(0, chart.pages().size())
            .mapToObj(page -> plot(title, chart, page))
            .collect(Collectors.toList());
    if (plots.size() == 1) {
      return plots.get(0).show();
    } else if (!plots.isEmpty()) {
      PlotVirtualStack stack =
          new PlotVirtualStack(
              plots.get(0).getProcessor().getWidth(), plots.get(0).getProcessor().getHeight());
      plots.forEach(stack::addPlot);
      ImagePlus pages = new ImagePlus(WindowManager.makeUniqueName(title), stack);
      pages.show();
      return pages.getWindow();
    }
    return null;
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
