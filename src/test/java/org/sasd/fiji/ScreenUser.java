package org.sasd.fiji;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageWindow;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.macro.MacroRunner;
import ij.measure.ResultsTable;
import ij.plugin.Duplicator;
import ij.plugin.frame.Recorder;
import java.awt.Button;
import java.awt.Canvas;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dialog;
import java.awt.EventQueue;
import java.awt.Frame;
import java.awt.Label;
import java.awt.TextField;
import java.awt.Window;
import java.awt.event.ActionEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.event.WindowEvent;
import java.awt.event.WindowListener;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JSlider;
import javax.swing.JTextPane;

/** Goes through the dialogs in a real ImageJ, and fails by throwing. It sees only the windows. */
public final class ScreenUser {
  private ScreenUser() {}

  /** Takes the folder of test images, and an empty one. */
  public static void main(String[] arguments) {
    try {
      new ImageJ(null, ImageJ.STANDALONE);
      findsMotifs(arguments[0], new File(arguments[1], "saved"));
      localisesAndRenders(arguments[0]);
      keepsASavedPsfForItsMovieOnly(arguments[0]);
      deconvolvesATrace();
      stopsAMacro();
      System.out.println(IJ.getLog() + "all done");
    } catch (Exception | AssertionError e) {
      e.printStackTrace(System.out);
      System.out.println(IJ.getLog());
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void findsMotifs(String images, File saved) throws Exception {
    ImagePlus scan = IJ.openImage(images + "defects.tif");
    scan.show();
    scan.setRoi(0, 0, 100, 100);
    GenericDialog dialog = open("Find Motifs");
    type(dialog, "Kinds of motif", "2");
    type(dialog, "Motif size (pixels)", "21");
    type(dialog, "Save to folder", saved.getPath());
    await("a preview", () -> !markers(scan).isEmpty());
    scan.setRoi(128, 0, 128, 128);
    await(
        "the preview to follow the selection",
        () -> points(scan) > 0 && markers(scan).stream().allMatch(roi -> roi.getBounds().x > 120));
    pressOk(dialog);
    Window results = window("Motifs of defects.tif");
    check("only the input is open", WindowManager.getImageCount() == 1);
    int found = points(scan);
    JSlider slider = parts(results, JSlider.class).get(0);
    EventQueue.invokeAndWait(() -> slider.setValue(0));
    check("more markers", points(scan) > found);
    EventQueue.invokeAndWait(() -> slider.setValue(slider.getMaximum() - 2 * found / 3));
    int strong = points(scan);
    click(results, "Motif 2");
    check("fewer markers", 0 < points(scan) && points(scan) < strong && strong < found);
    click(results, "Detections");
    await("the table of what is kept", () -> rows("defects-detections") == points(scan));

    scan.close();
    click(results, "Residual");
    window("defects-residual");
    WindowManager.getImage("defects-residual").setTitle("next");
    long before = new File(saved, "detections.csv").length();
    pressOk(open("Find Motifs"));
    window("Motifs of next");
    check("a folder of its own", new File(saved, "next/report.json").exists());
    check(
        "the first results are kept",
        before > 0 && new File(saved, "detections.csv").length() == before);
  }

  private static void localisesAndRenders(String images) throws Exception {
    ImagePlus whole = IJ.openImage(images + "movie.tif");
    whole.setRoi(0, 0, 32, 32);
    ImagePlus movie = new Duplicator().run(whole, 1, 10);
    movie.setTitle("movie");
    movie.getCalibration().pixelWidth = 160;
    movie.getCalibration().pixelHeight = 160;
    movie.show();
    GenericDialog dialog = open("Localize Molecules");
    await(
        "the pixel size behind auto",
        () -> parts(dialog, Label.class).stream().anyMatch(label -> label.getText().equals("160")));
    movie.setSlice(7);
    await(
        "the preview to follow the frame",
        () -> markers(movie).stream().anyMatch(roi -> roi.getPosition() == 7));
    Recorder recorder = new Recorder();
    pressOk(dialog);
    await("the line, before the run ends", () -> recorder.getText().contains("Localize Molecules"));
    // So another command that starts now cannot take its place.
    Recorder.setCommand("Invert");
    Recorder.saveCommand();
    window("movie-super-resolution");
    window("movie-blinks");
    check("the gain is logged", IJ.getLog().contains("counts per photon"));
    awaitUncovered(movie, "movie-super-resolution", "movie-localizations", "movie-psf", "Log");

    GenericDialog render = open("Render Localizations");
    check(
        "the newest table is first",
        parts(render, Choice.class).get(0).getSelectedItem().equals("movie-localizations"));
    window("Preview");
    ImagePlus preview = WindowManager.getImage("Preview");
    await("the Recorder to listen again", () -> records(recorder, movie.getWindow()));
    check(
        "a preview is not recorded", onEventThread(() -> !records(recorder, preview.getWindow())));
    double all = preview.getRawStatistics().mean;
    Canvas photons =
        parts(render, Canvas.class).stream()
            .filter(part -> part.getCursor().getType() != 0)
            .findFirst()
            .get();
    await(
        "the picture to follow a limit",
        () -> {
          photons.dispatchEvent(
              new MouseEvent(
                  photons, MouseEvent.MOUSE_PRESSED, 0, 0, photons.getWidth() / 3, 40, 1, false));
          return preview.getRawStatistics().mean < 0.8 * all;
        });
    // Another command must not take the dialog's place in the Recorder.
    Recorder.setCommand(null);
    pressOk(render);
    window("movie-localizations-super-resolution");
    check("the preview is gone", WindowManager.getImage("Preview") == null);
    check(
        "the table's pixel size",
        WindowManager.getImage("movie-localizations-super-resolution").getCalibration().pixelWidth
            == 16);
    await(
        "the recording",
        () -> recorder.getText().matches("(?s).*Render Localizations.*min_photons=[1-9].*"));
    check("no window that a macro lacks", !recorder.getText().contains("Preview"));
    recorder.close();
    zoomsInASecondRender();
  }

  private static void zoomsInASecondRender() throws Exception {
    GenericDialog render = open("Render Localizations");
    check(
        "the unfiltered table is first",
        parts(render, Choice.class).get(0).getSelectedItem().equals("movie-localizations"));
    ImagePlus preview = ((ImageWindow) window("Preview")).getImagePlus();
    EventQueue.invokeAndWait(() -> preview.setRoi(50, 25, 100, 150));
    await(
        "the preview to show the rectangle",
        () -> {
          WindowManager.setCurrentWindow(preview.getWindow());
          return preview.getWidth() == 100;
        });
    check("the zoom keeps its place", preview.getCalibration().getX(0) == 800);
    EventQueue.invokeAndWait(
        () -> render.actionPerformed(new ActionEvent(render.getButtons()[1], 0, "")));
  }

  /** Whether a click on a window is recorded. */
  private static boolean records(Recorder recorder, ImageWindow window) {
    WindowManager.setCurrentWindow(WindowManager.getImage("movie-psf").getWindow());
    String before = recorder.getText();
    for (WindowListener listener : window.getWindowListeners()) {
      listener.windowActivated(new WindowEvent(window, WindowEvent.WINDOW_ACTIVATED));
    }
    return !recorder.getText().equals(before);
  }

  private static void keepsASavedPsfForItsMovieOnly(String images) throws Exception {
    ImagePlus movie = IJ.openImage(images + "movie.tif");
    movie.setStack(movie.getStack().crop(0, 0, 0, 24, 24, 3));
    movie.setCalibration(null);
    movie.setTitle("bare");
    movie.show();
    GenericDialog dialog = open("Localize Molecules");
    Button more =
        parts(dialog, Button.class).stream()
            .filter(button -> button.getLabel().startsWith("Advanced"))
            .findFirst()
            .get();
    EventQueue.invokeAndWait(() -> more.getActionListeners()[0].actionPerformed(null));
    GenericDialog advanced = (GenericDialog) window("Localize Molecules: Advanced");
    type(advanced, "Saved PSF", "src/test/resources/saved/psf-format-1.tif");
    awaitUncovered(movie, "Localize Molecules: bare", "Localize Molecules: Advanced");
    await("the file's name", () -> status(dialog).contains("Saved PSF = psf-format-1.tif"));
    await("a warning", () -> status(dialog).contains("Warning: The pixel size is unknown"));
    await(
        "room for all text",
        () ->
            parts(dialog, JTextPane.class).stream()
                .allMatch(text -> text.getPreferredSize().height <= text.getParent().getHeight()));
    pressOk(dialog);
    await("the run to begin", () -> !dialog.isShowing() && isAtWork("Localize Molecules..."));
    movie.close();
    window("bare-super-resolution");

    GenericDialog next = open("Localize Molecules");
    await("the dialog's first text", () -> !status(next).isEmpty());
    check("the next movie gets no saved PSF", !status(next).contains("Saved PSF"));
    EventQueue.invokeAndWait(
        () -> next.actionPerformed(new ActionEvent(next.getButtons()[1], 0, "")));
  }

  /** Whether the command's thread is past its dialog, or has ended. */
  private static boolean isAtWork(String command) {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(thread -> thread.getKey().getName().equals(command))
        .map(thread -> Arrays.toString(thread.getValue()))
        .allMatch(stack -> stack.contains("SasdCommand.execute"));
  }

  private static String status(GenericDialog dialog) {
    return parts(dialog, JTextPane.class).stream()
        .map(JTextPane::getText)
        .collect(Collectors.joining());
  }

  private static void awaitUncovered(ImagePlus image, String... titles) throws Exception {
    for (String title : titles) {
      Window window = window(title);
      await(
          title + " to move", () -> !window.getBounds().intersects(image.getWindow().getBounds()));
    }
  }

  private static void deconvolvesATrace() throws Exception {
    IJ.doCommand("Calcium Trace");
    window("calcium");
    pressOk(open("Deconvolve Traces"));
    window("calcium-activations");
  }

  private static void stopsAMacro() throws Exception {
    Thread macro =
        new MacroRunner(
                "run('Blinking Movie');  run('Localize Molecules...', 'threads=1'); print('went"
                    + " on');")
            .getThread();
    await(
        "the macro to be at work",
        () -> Arrays.toString(macro.getStackTrace()).contains("Localizer"));
    ImageJ imageJ = IJ.getInstance();
    EventQueue.invokeAndWait(
        () ->
            imageJ.keyPressed(
                new KeyEvent(imageJ, KeyEvent.KEY_PRESSED, 0, 0, KeyEvent.VK_ESCAPE, '\u001b')));
    macro.join();
    check("no window of an exception", WindowManager.getWindow("Exception") == null);
    check("the macro ends", !IJ.getLog().contains("went on") && Interpreter.getInstance() == null);
  }

  private static GenericDialog open(String command) throws Exception {
    IJ.doCommand(command + "...");
    GenericDialog dialog = (GenericDialog) window(command);
    check("the dialog does not block", !dialog.isModal());
    return dialog;
  }

  private static Window window(String title) throws Exception {
    await(title, () -> showing(title).findAny().isPresent());
    return showing(title).findAny().get();
  }

  private static Stream<Window> showing(String title) {
    return Stream.of(Window.getWindows())
        .filter(Window::isShowing)
        .filter(window -> titleOf(window).matches("\\Q" + title + "\\E([: ].*)?"));
  }

  private static String titleOf(Window window) {
    return window instanceof Dialog
        ? ((Dialog) window).getTitle()
        : window instanceof Frame ? ((Frame) window).getTitle() : "";
  }

  private static void type(GenericDialog dialog, String label, String text) {
    List<Component> all = parts(dialog, Component.class);
    int at =
        all.indexOf(
            parts(dialog, Label.class).stream()
                .filter(part -> part.getText().equals(label))
                .findFirst()
                .get());
    ((TextField) all.stream().skip(at).filter(TextField.class::isInstance).findFirst().get())
        .setText(text);
  }

  private static void pressOk(GenericDialog dialog) throws Exception {
    EventQueue.invokeAndWait(
        () -> dialog.actionPerformed(new ActionEvent(dialog.getButtons()[0], 0, "")));
  }

  private static void click(Window window, String text) throws Exception {
    EventQueue.invokeAndWait(
        () ->
            parts(window, AbstractButton.class).stream()
                .filter(button -> button.getText().equals(text))
                .findFirst()
                .get()
                .doClick());
  }

  private static <T> List<T> parts(Component whole, Class<T> type) {
    Stream<Component> children =
        whole instanceof Container
            ? Stream.of(((Container) whole).getComponents())
            : Stream.empty();
    return Stream.concat(
            Stream.of(whole).filter(type::isInstance).map(type::cast),
            children.flatMap(child -> parts(child, type).stream()))
        .collect(Collectors.toList());
  }

  private static List<Roi> markers(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    return Stream.of(overlay == null ? new Roi[0] : overlay.toArray())
        .filter(roi -> roi instanceof PointRoi && !roi.getName().endsWith("provisional"))
        .collect(Collectors.toList());
  }

  private static int points(ImagePlus image) {
    return markers(image).stream().mapToInt(Roi::size).sum();
  }

  private static int rows(String title) {
    ResultsTable table = ResultsTable.getResultsTable(title);
    return table == null ? -1 : table.size();
  }

  /** The limit only turns a hang into a message. */
  private static void await(String what, BooleanSupplier condition) throws Exception {
    for (int tries = 0; !onEventThread(condition); tries++) {
      check("waited for " + what, tries < 1500);
      Thread.sleep(50);
    }
  }

  private static boolean onEventThread(BooleanSupplier condition) {
    return CompletableFuture.supplyAsync(condition::getAsBoolean, EventQueue::invokeLater).join();
  }

  private static void check(String what, boolean holds) {
    if (!holds) {
      throw new AssertionError("FAILED: " + what);
    }
  }
}
