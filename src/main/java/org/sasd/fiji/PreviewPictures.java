package org.sasd.fiji;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.ImageWindow;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Window;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sasd.commands.Chart;
import org.sasd.commands.Markers;
import org.sasd.commands.Results;

/** What a preview puts on the screen, and takes off again. Only for the event thread. */
final class PreviewPictures {
  private static final String MAIN = "Preview";
  private static final String SIDE_VIEW = "side-view";

  private final Map<String, ImagePlus> windows = new HashMap<>();
  private Runnable unmark = () -> {};
  private boolean provisional;

  /** The markers, or else the main picture or plot. Windows are reused, and so keep their zoom. */
  void show(Results results, Workspace workspace, Window dialog) {
    ImagePlus marked = workspace.marked();
    if (marked != null) {
      prepareToMark(marked);
      MarkerOverlay.show(marked, results.markers());
      return;
    }
    Map<String, ImagePlus> pictures = pictures(results);
    windows.entrySet().stream()
        .filter(window -> !pictures.containsKey(window.getKey()))
        .forEach(window -> window.getValue().close());
    Window input = workspace.image == null ? null : workspace.window();
    pictures.forEach((name, picture) -> show(name, picture, input != null ? input : dialog));
  }

  /** If there are none, an earlier preview's markers stay, but not earlier provisional ones. */
  void showProvisional(Markers markers, ImagePlus marked) {
    if (markers.size() > 0) {
      prepareToMark(marked);
      MarkerOverlay.showProvisional(marked, markers);
      provisional = true;
    } else if (provisional) {
      unmark();
    }
  }

  boolean areProvisional() {
    return provisional;
  }

  private void prepareToMark(ImagePlus marked) {
    unmark();
    List<Roi> earlier = MarkerOverlay.markers(marked);
    unmark = () -> MarkerOverlay.replace(marked, earlier);
  }

  private static Map<String, ImagePlus> pictures(Results results) {
    Map<String, ImagePlus> pictures = new LinkedHashMap<>();
    if (results.images().isEmpty()) {
      Chart chart = results.charts().values().iterator().next();
      pictures.put(MAIN, new ImagePlus("", ResultWindows.plot("", chart, 0).getProcessor()));
      return pictures;
    }
    String main =
        results.images().containsKey("depth")
            ? "depth"
            : results.images().keySet().stream()
                .filter(name -> !name.equals(SIDE_VIEW))
                .findFirst()
                .orElse(SIDE_VIEW);
    pictures.put(MAIN, onePlane(results.imagePlus(main)));
    if (results.images().containsKey(SIDE_VIEW)) {
      pictures.put(MAIN + " from the side", onePlane(results.imagePlus(SIDE_VIEW)));
    }
    return pictures;
  }

  /** A preview's window shows one plane, so channels are laid over each other, or side by side. */
  private static ImagePlus onePlane(ImagePlus picture) {
    if (!picture.isComposite()) {
      return picture;
    }
    boolean overlaid = ((CompositeImage) picture).getMode() == CompositeImage.COMPOSITE;
    int count = overlaid ? 1 : picture.getNChannels();
    ImageProcessor plane = new ColorProcessor(count * picture.getWidth(), picture.getHeight());
    for (int c = 0; c < count; c++) {
      picture.setC(c + 1);
      ((CompositeImage) picture).updateImage();
      plane.insert(new ColorProcessor(picture.getImage()), c * picture.getWidth(), 0);
    }
    ImagePlus flat = new ImagePlus("", plane);
    flat.setCalibration(picture.getCalibration());
    flat.setProperty("Info", picture.getInfoProperty());
    return flat;
  }

  private void show(String title, ImagePlus picture, Window subject) {
    ImagePlus open = windows.get(title);
    if (open != null && open.getWindow() != null) {
      boolean resized =
          open.getWidth() != picture.getWidth() || open.getHeight() != picture.getHeight();
      open.setCalibration(picture.getCalibration());
      open.setProcessor(picture.getProcessor());
      if (resized) {
        ResultWindows.showImage(open);
      }
      return;
    }
    picture.setTitle(title);
    windows.put(title, picture);
    ImageWindow window =
        new ImageWindow(picture) {
          /** The user may be typing in the dialog. */
          @Override
          public boolean isAutoRequestFocus() {
            return false;
          }
        };
    window.setName(WindowPlacement.PREVIEW_NAME);
    MacroRecorder.ignore(window);
    ResultWindows.showImage(picture);
    WindowPlacement.beside(subject, window);
  }

  void unmark() {
    unmark.run();
    unmark = () -> {};
    provisional = false;
  }

  void clear() {
    unmark();
    for (ImagePlus picture : windows.values()) {
      picture.changes = false;
      picture.close();
    }
    windows.clear();
  }
}
