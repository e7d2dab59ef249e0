package org.sasd.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Decimals;
import org.sasd.io.ImageJImages;

/** The rectangle that the user drew on a rendered picture, as the text of Render's region. */
final class RectangleSelection {
  static final String OPTION = "region";

  /** What a macro gives the option to take the rectangle. */
  private static final String SELECTION = "selection";

  private Object taken = "";

  /** The options, with numbers in place of a region that is "selection". */
  static Map<String, String> resolved(Map<String, String> options, @Nullable ImagePlus active) {
    if (!SELECTION.equalsIgnoreCase(options.get(OPTION))) {
      return options;
    }
    if (active == null || !hasRectangle(active)) {
      throw new IllegalArgumentException(
          "The region is to be the selection, so draw a rectangle on the rendered picture.");
    }
    Map<String, String> resolved = new LinkedHashMap<>(options);
    resolved.put(OPTION, text(active));
    return resolved;
  }

  /** A rectangle belongs to one table, and its magnification would be vast for a whole field. */
  static boolean isPartOfZoom(String option, Map<String, String> options) {
    return !options.getOrDefault(OPTION, "all").matches("(?i)all|fit")
        && (option.equals(OPTION) || option.equals("magnification"));
  }

  /** For a dialog to call often: a rectangle that is finished and was not given before. */
  Optional<String> newlyDrawn() {
    ImagePlus active = WindowManager.getCurrentImage();
    if (active == null || !hasRectangle(active) || !isRendered(active)) {
      return Optional.empty();
    }
    Object drawn = Arrays.asList(active.getID(), active.getRoi().getBounds());
    if (drawn.equals(taken) || active.getRoi().getState() != Roi.NORMAL) {
      return Optional.empty();
    }
    taken = drawn;
    String region = text(active);
    if (active.getWindow() != null
        && WindowPlacement.PREVIEW_NAME.equals(active.getWindow().getName())) {
      // The preview is about to show only that region.
      active.deleteRoi();
      taken = "";
    }
    return Optional.of(region);
  }

  private static boolean hasRectangle(ImagePlus image) {
    return image.getRoi() != null && image.getRoi().getType() == Roi.RECTANGLE;
  }

  /** A rectangle on the movie is meant for Localize, and one on a side view has z for its y. */
  private static boolean isRendered(ImagePlus image) {
    return Objects.toString(image.getInfoProperty(), "").contains("\"magnification\":")
        && !image.getTitle().matches(".*(side-view|from the side).*")
        && image.getCalibration().getUnit().equals("nm");
  }

  private static String text(ImagePlus image) {
    double unit = ImageJImages.wrap(image).calibration().nanometresPerUnit();
    if (Double.isNaN(unit)) {
      throw new IllegalArgumentException(
          "The image \""
              + image.getTitle()
              + "\" has no pixel size; draw the rectangle on the rendered picture.");
    }
    Calibration scale = image.getCalibration();
    Rectangle box = image.getRoi().getBounds();
    return DoubleStream.of(
            (box.x - scale.xOrigin) * scale.pixelWidth,
            (box.y - scale.yOrigin) * scale.pixelHeight,
            box.width * scale.pixelWidth,
            box.height * scale.pixelHeight)
        .mapToObj(length -> Decimals.significant(Math.rint(1000 * length * unit) / 1000, 9))
        .collect(Collectors.joining(","));
  }
}
