package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.ImageFile;

/** Opens a set of files or a folder as the command line reads it, which File > Open does not. */
enum MovieOpener {
  FILE("file", "Open Movie..."),
  FOLDER("folder", "Open Folder as Movie...");

  /** The one key of its macro line. */
  private final String key;

  private final String label;

  MovieOpener(String key, String label) {
    this.key = key;
    this.label = label;
  }

  void run(@Nullable String macroLine) throws IOException {
    Map<String, String> options = macroLine == null ? ask() : MacroLine.parse(macroLine);
    if (!options.keySet().equals(Collections.singleton(key))) {
      throw new IllegalArgumentException(label + " takes the option " + key + ", and no other.");
    }
    Path path = Paths.get(options.get(key)).toAbsolutePath().normalize();
    String name = String.valueOf(path.getFileName());
    ImageFile file = ImageFile.open(path);
    boolean stillRead = false;
    try {
      ImagePlus image = ResultWindows.image(name, file.image(), Look.GREY);
      file.image().notes().forEach(note -> IJ.log(name + ": Warning: " + note));
      ResultWindows.showImage(image);
      stillRead = image.getStack().isVirtual();
      if (stillRead) {
        MovieFiles.closeWith(image, file);
      }
    } finally {
      if (!stillRead) {
        file.close();
      }
    }
  }

  private Map<String, String> ask() {
    MacroRecorder recorder = new MacroRecorder(label);
    String path =
        this == FILE ? new OpenDialog(label).getPath() : new DirectoryChooser(label).getDirectory();
    if (path == null) {
      throw new CancellationException();
    }
    Map<String, String> options = Collections.singletonMap(key, path);
    recorder.write(options, null);
    return options;
  }
}
