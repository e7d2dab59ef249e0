package org.sasd.io;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists files as a person would order them. */
public final class Folders {
  private static final String BETWEEN_TEXT_AND_NUMBER = "(?<=[0-9])(?![0-9])|(?<![0-9])(?=[0-9])";

  private static final String IMAGES = "tiff?|stk|png|sxm|gsf|3ds|dat|sm4|gwy|top|stp|ibw";
  private static final Pattern EXTENSION =
      Pattern.compile(
          "(?i)(?<=.)((\\.ome|\\.companion)?\\.(" + IMAGES + "|ome|csv|tsv|txt|xls)|_mtrx)$");

  private Folders() {}

  /** The visible files with these extensions, in any letter case; frame 2 comes before frame 10. */
  public static List<Path> list(Path folder, String... extensions) throws IOException {
    return list(folder, name -> Arrays.stream(extensions).anyMatch(e -> name.endsWith("." + e)));
  }

  private static List<Path> list(Path folder, Predicate<String> names) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(file -> !name(file).startsWith(".") && names.test(name(file)))
          .filter(Files::isRegularFile)
          .sorted(Folders::compare)
          .collect(Collectors.toList());
    }
  }

  /** The visible files in a file's folder whose names, in lower case, pass a test. */
  static List<Path> beside(Path file, Predicate<String> names) throws IOException {
    return list(file.resolveSibling(""), names);
  }

  /** The files that may be images or scans. */
  public static List<Path> images(Path folder) throws IOException {
    List<Path> files = list(folder, name -> name.matches(".*\\.(" + IMAGES + "|\\w+_mtrx)"));
    // Createc shares its extension with Nanonis's spectra and much else.
    files.removeIf(file -> name(file).endsWith(".dat") && !Scans.isScan(file));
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
      if (!EarlierRun.isUsualOutput(name(table))) {
        notes.accept(
            "The folder holds results of SaSD, so "
                + table.getFileName()
                + " was not taken as a part.");
      }
    }
    return Collections.singletonList(main);
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  /** A file's name without its extension. */
  public static String stem(String fileName) {
    return EXTENSION.matcher(fileName).replaceFirst("");
  }

  private static int compare(Path first, Path second) {
    String[] a = stem(name(first)).split(BETWEEN_TEXT_AND_NUMBER, -1);
    String[] b = stem(name(second)).split(BETWEEN_TEXT_AND_NUMBER, -1);
    for (int i = 0; i < Math.min(a.length, b.length); i++) {
      boolean numberA = a[i].matches("[0-9]+");
      boolean numberB = b[i].matches("[0-9]+");
      int order =
          numberA && numberB
              ? new BigInteger(a[i]).compareTo(new BigInteger(b[i]))
              : numberA == numberB ? a[i].compareTo(b[i]) : Boolean.compare(numberB, numberA);
      if (order != 0) {
        return order;
      }
    }
    return a.length == b.length ? first.compareTo(second) : a.length - b.length;
  }
}
