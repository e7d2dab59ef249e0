package org.sasd.fiji;

import java.io.File;
import org.sasd.io.Folders;

/** Where a run from a dialog saves. A dialog remembers its folder, so it must replace nothing. */
final class SaveFolder {
  static final String OPTION = "out";

  private SaveFolder() {}

  /** The chosen folder if it is new or empty; else a new one in it, named after the input. */
  static String within(String chosen, String inputName) {
    String[] files = new File(chosen).list((folder, name) -> !name.startsWith("."));
    if (chosen.isEmpty() || files == null || files.length == 0) {
      return chosen;
    }
    String stem = Folders.stem(inputName).replaceAll("[\\\\/:*?\"<>|]", "_");
    File own = new File(chosen, stem);
    for (int number = 2; own.exists(); number++) {
      own = new File(chosen, stem + "-" + number);
    }
    return own.getPath();
  }
}
