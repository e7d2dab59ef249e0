package org.sasd.fiji;

import ij.IJ;
import ij.ImageJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.macro.MacroRunner;
import ij.measure.ResultsTable;
import ij.plugin.Duplicator;
import ij.plugin.frame.Recorder;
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
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JSlider;

/** Goes through the dialogs in a real ImageJ, and fails by throwing. It sees only the windows. */
public final class ScreenUser {
  private ScreenUser() {}

  /** Takes the folder of test images, and an empty one. */
  public static void main(String[] arguments) {
    try {
      new ImageJ(null, ImageJ.STANDALONE);
      findsMotifs(arguments[0], new File(arguments[1], "saved"));
      localisesAndRenders(arguments[0]);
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
        () -> markers(scan).stream().allMatch(roi -> roi.getBounds().x > 120));
    pressOk(dialog);
    Window results = window("Motifs of defects.tif");
    check("only the input is open", WindowManager.getImageCount() == 1);
    int found = points(scan);
    EventQueue.invokeAndWait(() -> parts(results, JSlider.class).get(0).setValue(300));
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
    pressOk(dialog);
    window("movie-super-resolution");
    window("movie-blinks");
    check("the gain is logged", IJ.getLog().contains("counts per photon"));

    Recorder recorder = new Recorder();
    GenericDialog render = open("Render Localizations");
    check(
        "the newest table is first",
        parts(render, Choice.class).get(0).getSelectedItem().equals("movie-localizations"));
    window("Preview");
    ImagePlus preview = WindowManager.getImage("Preview");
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
    recorder.close();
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
        .filter(PointRoi.class::isInstance)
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
