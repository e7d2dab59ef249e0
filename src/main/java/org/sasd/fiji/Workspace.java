package org.sasd.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.awt.Rectangle;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.CommandSpec.Source;
import org.sasd.commands.Input;
import org.sasd.commands.Markers;
import org.sasd.commands.Region;
import org.sasd.io.ImageJImages;

/** What is open in Fiji when a command starts: its image, selections, or table. */
final class Workspace {
  final @Nullable ImagePlus image;

  private final CommandSpec spec;
  private final Map<String, String> options;
  private final String table;

  Workspace(CommandSpec spec, Map<String, String> options) {
    this.spec = spec;
    this.options = options;
    table = options.getOrDefault(TableSources.OPTION, "");
    boolean regions =
        spec.source() == Source.TRACES
            && table.isEmpty()
            && WindowManager.getCurrentImage() != null;
    image = spec.source() == Source.IMAGE || regions ? activeImage() : null;
  }

  /** In batch mode, the hidden image that is selected. */
  static ImagePlus activeImage() {
    ImagePlus active = WindowManager.getCurrentImage();
    if (active == null) {
      throw new IllegalArgumentException("Open an image first; Plugins > SaSD > Samples has some.");
    }
    return active;
  }

  Input input() throws IOException {
    if (image != null) {
      return imageInput(image);
    }
    if (spec.source() == Source.NOTHING) {
      return new Input("simulated");
    }
    if (spec.source() == Source.FILE) {
      String file = options.getOrDefault("file", "");
      if (file.isEmpty()) {
        throw new IllegalArgumentException("The option file is missing.");
      }
      return Input.open(spec, Collections.singletonList(Paths.get(file)));
    }
    return isOn("side_view") ? LineSelection.addTo(tableInput()) : tableInput();
  }

  private Input tableInput() throws IOException {
    String title =
        table.isEmpty()
            ? OpenTables.titles().stream().findFirst().orElse(OpenTables.RESULTS)
            : table;
    ResultsTable open = OpenTables.named(title);
    if (open != null && open.size() > 0) {
      return new Input(title).withTable(TableSources.read(open));
    }
    if (table.isEmpty() || !Files.exists(Paths.get(table))) {
      throw new IllegalArgumentException(
          "There is no open table with rows, and no file, named \"" + title + "\".");
    }
    return Input.open(spec, Collections.singletonList(Paths.get(table)));
  }

  private Input imageInput(ImagePlus source) {
    Input input =
        new Input(source.getTitle())
            .withImage(ImageJImages.wrap(source))
            .withPosition(source.getC() - 1, source.getZ() - 1);
    FileInfo file = source.getOriginalFileInfo();
    if (file != null && file.directory != null && file.fileName != null) {
      input.withFile(new File(file.directory, file.fileName));
    }
    boolean traces = spec.source() == Source.TRACES;
    List<Roi> kept =
        traces || isOn("examples") ? KeptSelections.of(source) : Collections.emptyList();
    kept.forEach(roi -> addMarks(roi, input));
    Roi selection = source.getRoi();
    // The last example that was drawn is usually still selected, and is not meant as the region.
    boolean isExample =
        isOn("examples")
            && selection != null
            && kept.stream().anyMatch(roi -> roi.getBounds().equals(selection.getBounds()));
    if (selection != null && (selection.isArea() || traces) && !isExample) {
      input.withRegion(region(selection));
    }
    return input;
  }

  private static void addMarks(Roi roi, Input input) {
    if (!(roi instanceof PointRoi)) {
      input.withMark(region(roi));
      return;
    }
    for (Point point : roi.getContainedPoints()) {
      input.withMark(Region.rectangle(nameOf(roi), point.x, point.y, 1, 1));
    }
  }

  private static Region region(Roi roi) {
    Roi area = roi.isLine() ? Roi.convertLineToArea(roi) : roi;
    Rectangle box = area.getBounds();
    ImageProcessor mask = area.getMask();
    BitSet inside = new BitSet();
    for (int i = 0; i < box.width * box.height; i++) {
      inside.set(i, mask == null || mask.getPixel(i % box.width, i / box.width) != 0);
    }
    return new Region(nameOf(roi), box.x, box.y, box.width, box.height, inside);
  }

  private static String nameOf(Roi roi) {
    return roi.getName() == null ? "selection" : roi.getName();
  }

  private boolean isOn(String option) {
    return options.getOrDefault(option, "").matches("(?i)true|1");
  }

  /** Draws what was found over the image, and hands it to the ROI Manager if that was asked for. */
  void mark(Markers markers) {
    if (image != null && spec.source() == Source.IMAGE && !spec.name().equals("psf")) {
      MarkerOverlay.show(image, markers);
      if (isOn("add_points")) {
        KeptSelections.add(image, markers);
      }
    }
  }
}
