package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.measure.ResultsTable;
import java.awt.Window;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.CommandSpec.Source;
import org.sasd.commands.Input;
import org.sasd.commands.Markers;
import org.sasd.io.ImageJImages;
import org.sasd.io.ImageJTables;

/** What a command takes from what is open in Fiji: its image, selections, or table. */
final class Workspace {
  final Map<String, String> options;

  /** Whether someone started it from the menu, and no macro waits for its windows. */
  final boolean interactive;

  /** The image to fit or to measure, if the command has one. */
  final @Nullable ImagePlus image;

  private final CommandSpec spec;
  private final @Nullable ImagePlus active;
  private final String table;

  /** In batch mode, {@code active} is the hidden image that is selected. */
  Workspace(
      CommandSpec spec,
      Map<String, String> options,
      @Nullable ImagePlus active,
      boolean interactive) {
    this.interactive = interactive;
    this.spec = spec;
    this.options = options;
    this.active = active;
    table = options.getOrDefault(TableSources.OPTION, "");
    boolean regions = spec.source() == Source.TRACES && table.isEmpty() && active != null;
    image = spec.source() == Source.IMAGE || regions ? require(active) : null;
  }

  static ImagePlus require(@Nullable ImagePlus active) {
    if (active == null) {
      throw new IllegalArgumentException("Open an image first; Plugins > SaSD > Samples has some.");
    }
    return active;
  }

  /** What {@link #input} will be called, without reading it. */
  String name() {
    return image != null
        ? image.getTitle()
        : spec.source() == Source.NOTHING ? "simulated" : new File(table).getName();
  }

  /** The window of the image or the table, which no other window is to cover. */
  @Nullable Window window() {
    return image != null
        ? image.getWindow()
        : table.isEmpty() ? null : WindowManager.getWindow(table);
  }

  /** The image that a macro would have to select. */
  @Nullable ImagePlus selected() {
    return image == null && isOn("side_view") && LineSelection.of(active) != null ? active : image;
  }

  /** The frame on show, from 0. */
  int frame() {
    return image == null ? 0 : (image.getNFrames() > 1 ? image.getT() : image.getZ()) - 1;
  }

  /** Equal as long as {@link #input} would be, but for changes to pixels and cells. */
  List<Object> state() {
    if (image == null) {
      ResultsTable open = OpenTables.named(table);
      Roi line = isOn("side_view") ? LineSelection.of(active) : null;
      return Arrays.asList(table, open, open == null ? 0 : open.size(), Selections.outline(line));
    }
    return Arrays.asList(
        image.getTitle(),
        image.isProcessor(),
        Arrays.toString(image.getDimensions()),
        image.getCalibration().toString() + image.getCalibration().frameInterval,
        image.getC(),
        image.getNFrames() > 1 ? image.getZ() : 0,
        beads(),
        Selections.outline(image.getRoi()),
        kept(image).stream().map(Selections::outline).collect(Collectors.toList()));
  }

  /** Of every cell of the open table, so it is not cheap. */
  int tableHash() {
    ResultsTable open = OpenTables.named(table);
    return open == null
        ? 0
        : IntStream.rangeClosed(0, open.getLastColumn())
            .filter(open::columnExists)
            .map(column -> Arrays.hashCode(open.getColumnAsDoubles(column)))
            .sum();
  }

  Input input() throws IOException {
    if (image != null) {
      return imageInput(image);
    }
    if (spec.source() == Source.NOTHING) {
      return new Input(name());
    }
    if (spec.source() == Source.FILE) {
      String file = options.getOrDefault("file", "");
      if (file.isEmpty()) {
        throw new IllegalArgumentException("The option file is missing.");
      }
      return Input.open(spec, Collections.singletonList(Paths.get(file)));
    }
    return isOn("side_view") ? LineSelection.addTo(tableInput(), active) : tableInput();
  }

  private Input tableInput() throws IOException {
    String title =
        table.isEmpty()
            ? OpenTables.titles().stream().findFirst().orElse(SystemTable.TITLE)
            : table;
    ResultsTable open = OpenTables.named(title);
    if (open != null && open.size() > 0) {
      return new Input(title).withTable(ImageJTables.read(open));
    }
    if (table.isEmpty() || !Files.exists(Paths.get(table))) {
      throw new IllegalArgumentException(
          "There is no open table with rows, and no file, named \"" + title + "\".");
    }
    return Input.open(spec, Collections.singletonList(Paths.get(table)));
  }

  private List<Roi> kept(ImagePlus source) {
    return spec.source() == Source.TRACES || isOn("examples")
        ? KeptSelections.of(source)
        : Collections.emptyList();
  }

  private Input imageInput(ImagePlus source) {
    if (!source.isProcessor()) {
      throw new IllegalArgumentException("The image " + source.getTitle() + " has been closed.");
    }
    Input input =
        new Input(source.getTitle())
            .withImage(ImageJImages.wrap(isReviewed() ? copyIfSmall(source) : source))
            .withPosition(source.getC() - 1, source.getZ() - 1);
    FileInfo file = source.getOriginalFileInfo();
    if (file != null && file.directory != null && file.fileName != null) {
      input.withFile(new File(file.directory, file.fileName));
    }
    ImagePlus beads = beads();
    if (beads != null) {
      input.withBeads(ImageJImages.wrap(beads));
    }
    boolean traces = spec.source() == Source.TRACES;
    List<Roi> kept = kept(source);
    kept.forEach(roi -> Selections.addMarks(roi, input));
    Roi selection = source.getRoi();
    // The last example that was drawn is usually still selected, and is not meant as the region.
    boolean isExample =
        isOn("examples")
            && selection != null
            && kept.stream().anyMatch(roi -> roi.getBounds().equals(selection.getBounds()));
    if (selection != null && (selection.isArea() || traces) && !isExample) {
      input.withRegion(Selections.region(selection));
    }
    return input;
  }

  /** Whether the results go to a {@link MotifWindow}, which makes its images only when asked. */
  boolean isReviewed() {
    return interactive && spec.name().equals("motifs");
  }

  /**
   * A copy that outlasts the closing or editing of the image, unless that would crowd the memory.
   */
  private static ImagePlus copyIfSmall(ImagePlus source) {
    if (source.getStack().isVirtual()
        || source.getSizeInBytes() > (IJ.maxMemory() - IJ.currentMemory()) / 5.0) {
      return source;
    }
    ImagePlus copy = source.createImagePlus();
    copy.setStack(
        source.getStack().duplicate(),
        source.getNChannels(),
        source.getNSlices(),
        source.getNFrames());
    copy.setCalibration(source.getCalibration());
    return copy;
  }

  /** The open image that is to align the colours, if the option names one. */
  private @Nullable ImagePlus beads() {
    String title = options.getOrDefault("align", "");
    return title.isEmpty() ? null : WindowManager.getImage(title);
  }

  private boolean isOn(String option) {
    return options.getOrDefault(option, "").matches("(?i)true|1");
  }

  /** The image, if the command draws what it finds over it. */
  @Nullable ImagePlus marked() {
    return spec.source() == Source.IMAGE && !spec.name().equals("psf") ? image : null;
  }

  /** Draws what was found over the image, and hands it to the ROI Manager if that was asked for. */
  void mark(Markers markers) {
    ImagePlus marked = marked();
    if (marked != null) {
      MarkerOverlay.show(marked, markers);
      if (isOn("add_points")) {
        KeptSelections.add(marked, markers);
      }
    }
  }
}
