package org.sasd.io;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists files as a person would order them. */
public final class Folders {
  private static final String BETWEEN_TEXT_AND_NUMBER = "(?<=[0-9])(?![0-9])|(?<![0-9])(?=[0-9])";

  private Folders() {}

  /** The visible files with these extensions, in any letter case; frame 2 comes before frame 10. */
  public static List<Path> list(Path folder, String... extensions) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(Files::isRegularFile)
          .filter(file -> !name(file).startsWith("."))
          .filter(file -> Arrays.stream(extensions).anyMatch(e -> name(file).endsWith("." + e)))
          .sorted(Folders::compare)
          .collect(Collectors.toList());
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  /** A file's name without its extension. */
  public static String stem(String fileName) {
    return fileName.replaceFirst("(?i)(?<=.)(\\.ome)?\\.(tiff?|png|csv|tsv|txt|xls|sxm|gsf)$", "");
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
