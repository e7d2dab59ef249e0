package org.sasd.io.internal.base;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists a folder's visible files in natural order: frame 2 comes before frame 10. */
public final class FileListing {
  private static final String BETWEEN_TEXT_AND_NUMBER = "(?<=[0-9])(?![0-9])|(?<![0-9])(?=[0-9])";

  public static final String IMAGES = "tiff?|stk|png|sxm|gsf|3ds|dat|sm4|gwy|top|stp|ibw";
  private static final Pattern EXTENSION =
      Pattern.compile(
          "(?i)(?<=.)((\\.ome|\\.companion)?\\.(" + IMAGES + "|ome|csv|tsv|txt|xls)|_mtrx)$");

  private FileListing() {}

  public static List<Path> withExtensions(Path folder, String... extensions) throws IOException {
    return list(folder, name -> Arrays.stream(extensions).anyMatch(e -> name.endsWith("." + e)));
  }

  public static List<Path> list(Path folder, Predicate<String> names) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(file -> !name(file).startsWith(".") && names.test(name(file)))
          .filter(Files::isRegularFile)
          .sorted(FileListing::compare)
          .collect(Collectors.toList());
    }
  }

  /** The visible files in a file's folder whose names, in lower case, pass a test. */
  public static List<Path> beside(Path file, Predicate<String> names) throws IOException {
    return list(file.resolveSibling(""), names);
  }

  public static String name(Path file) {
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
