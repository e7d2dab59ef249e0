package org.sasd.commands;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;
import org.sasd.io.Folders;
import org.sasd.io.ImageData;
import org.sasd.io.ImageFile;
import org.sasd.io.Table;
import org.sasd.io.TableFile;

/** What a front end hands to a command. The methods named {@code with...} change and return it. */
public final class Input implements Closeable {
  final String name;
  final List<Path> files = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final List<Table> tables = new ArrayList<>();
  final List<Region> marks = new ArrayList<>();
  final PreviewCache cache = new PreviewCache();
  @Nullable Region region;

  /** The corners of the line selection in nanometres, if there is one; its width, or 0. */
  double[] line = {};

  double lineWidth;

  /** The channel and slice on show, from 0; -1 where there is no window. */
  int channel = -1;

  int slice = -1;
  int previewFrame = -1;
  @Nullable ImageData beads;
  @Nullable Consumer<ImageData> watcher;

  private @Nullable ImageData image;
  private @Nullable ImageFile file;

  /** An input with nothing in it yet. */
  public Input(String name) {
    this.name = name;
  }

  /** Opens the files that a command reads. Images stay open until this is closed. */
  public static Input open(CommandSpec spec, List<Path> paths) throws IOException {
    if (paths.isEmpty()) {
      return new Input(spec.name());
    }
    Path first = paths.get(0);
    Input input = new Input(String.valueOf(first.toAbsolutePath().normalize().getFileName()));
    input.files.addAll(paths);
    if (spec.readsImages()) {
      input.file = ImageFile.open(first);
      input.files.addAll(input.file.files());
      return input.withImage(input.file.image());
    }
    for (Path path : paths) {
      boolean folder = spec.source() == CommandSpec.Source.LOCALIZATIONS && Files.isDirectory(path);
      for (Path table :
          folder
              ? Folders.localizationParts(path, input.warnings::add)
              : Collections.singletonList(path)) {
        input.tables.add(TableFile.read(table, input.warnings::add));
      }
    }
    return input;
  }

  /** The name of the image, table or file. */
  public String name() {
    return name;
  }

  public Input withImage(ImageData newImage) {
    image = newImage;
    warnings.addAll(newImage.notes());
    return this;
  }

  /** The file that an open image came from, which results must not replace. */
  public Input withFile(File source) {
    if (source.isFile()) {
      files.add(source.toPath());
    }
    return this;
  }

  public Input withTable(Table table) {
    tables.add(table);
    return this;
  }

  /** The selection, which restricts a fit. */
  public Input withRegion(Region newRegion) {
    region = newRegion;
    return this;
  }

  /**
   * The line selection, for a side view. Lengths are in nanometres.
   *
   * @param corners x and y of the start, of any bends, and of the end
   * @param width 0 if the line was not given one
   */
  public Input withLine(double[] corners, double width) {
    line = corners.clone();
    lineWidth = width;
    return this;
  }

  /** One more region of the ROI Manager: a cell to take a trace from, or an example of a motif. */
  public Input withMark(Region mark) {
    marks.add(mark);
    return this;
  }

  /**
   * The open image that the option {@code align} names in place of a file.
   *
   * @hidden
   */
  @Internal
  public Input withBeads(ImageData open) {
    beads = open;
    return this;
  }

  /** The channel and slice that the user is looking at, from 0. */
  public Input withPosition(int newChannel, int newSlice) {
    channel = newChannel;
    slice = newSlice;
    return this;
  }

  /**
   * Asks for a quick look at one frame, from 0, and for no files; -1 asks for a full run again.
   * Later runs reuse what a preview computed, so nothing else of this input may then change. After
   * a change of the pixel size, a preview keeps its PSF and the scale of z that was learned.
   */
  public Input withPreview(int frame) {
    previewFrame = frame;
    return this;
  }

  /**
   * Someone is watching: the picture is shown to them as it builds up, and if they cancel, the
   * command returns what it has.
   */
  public Input withWatcher(Consumer<ImageData> newWatcher) {
    watcher = newWatcher;
    return this;
  }

  /** A scan's channels of other sizes. */
  List<ImageData> otherImages() {
    return file == null ? Collections.emptyList() : file.otherImages();
  }

  boolean hasImage() {
    return image != null;
  }

  ImageData image() {
    if (image == null) {
      throw new IllegalArgumentException("This command needs an image.");
    }
    return image;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
