package org.sasd.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.sasd.io.internal.base.FileListing;
import org.sasd.io.internal.spm.Scans;

/** Lists files as a person would order them. */
public final class Folders {
  private Folders() {}

  /** The visible files with these extensions, in any letter case; frame 2 comes before frame 10. */
  public static List<Path> list(Path folder, String... extensions) throws IOException {
    return FileListing.withExtensions(folder, extensions);
  }

  /** The files that may be images or scans. */
  public static List<Path> images(Path folder) throws IOException {
    List<Path> files =
        FileListing.list(
            folder, name -> name.matches(".*\\.(" + FileListing.IMAGES + "|\\w+_mtrx)"));
    // Createc shares its extension with Nanonis's spectra and much else.
    files.removeIf(file -> FileListing.name(file).endsWith(".dat") && !Scans.isScan(file));
    return files;
  }

  /** The files that may be text tables. */
  public static List<Path> tables(Path folder) throws IOException {
    return list(folder, "csv", "tsv", "txt", "xls");
  }

  /**
   * The tables that are parts of one movie's localisations. Of SaSD's own results, that is only the
   * one that lists the molecules.
   */
  public static List<Path> localizationParts(Path folder, Consumer<String> notes)
      throws IOException {
    List<Path> all = tables(folder);
    EarlierRun run = new EarlierRun(folder);
    Path main = folder.resolve(run.command().equals("simulate") ? "data.csv" : "localizations.csv");
    if (!all.contains(main) && !run.command().isEmpty()) {
      throw new IllegalArgumentException(
          folder + " holds results of SaSD, but no localisations; name a table in it.");
    }
    if (!all.contains(main)
        || (run.command().isEmpty() && !all.contains(folder.resolve("blinks.csv")))) {
      return all;
    }
    for (Path table : all) {
      if (!EarlierRun.isUsualOutput(FileListing.name(table))) {
        notes.accept(
            "The folder holds results of SaSD, so "
                + table.getFileName()
                + " was not taken as a part.");
      }
    }
    return Collections.singletonList(main);
  }

  /** A file's name without its extension. */
  public static String stem(String fileName) {
    return FileListing.stem(fileName);
  }
}
