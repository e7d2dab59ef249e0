package org.sasd.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sasd.io.internal.base.FileListing;

/** Tells from their names whether a folder's files may be something else than a movie's frames. */
final class FileNames {
  /** What the files may be, and the letters before a number that say so. */
  private static final String[][] COUNTERS = {
    {"channels", "c|ch|chan|channel|w|wl|cam|camera"},
    {"positions", "p|pos|position|s|site|xy|fov|tile|well"},
    {"slices", "z|slice|plane"}
  };

  private FileNames() {}

  /** A warning about two or more files, if there is a reason for one. */
  static Optional<String> doubt(List<Path> files) {
    for (String[] counter : COUNTERS) {
      Pattern pattern = Pattern.compile("(?<![a-z])(?:" + counter[1] + ")[-_ =]?0*([0-9]+)");
      List<Path> examples = oneOfEach(files, name -> firstGroup(pattern.matcher(name)));
      if (examples.size() > 1) {
        return warning(counter[0], examples);
      }
    }
    // The first part of a long movie often lacks the ending that numbers the others.
    boolean continued = stem(files.get(1)).matches(Pattern.quote(stem(files.get(0))) + ".*[0-9]");
    List<Path> numbered = files.subList(continued ? 1 : 0, files.size());
    List<Path> examples = oneOfEach(numbered, name -> name.replaceAll("[^\\p{L}]", ""));
    return examples.size() > 1
        ? warning("channels or separate recordings", examples)
        : Optional.empty();
  }

  private static String firstGroup(Matcher match) {
    return match.find() ? match.group(1) : "";
  }

  /** The first file, and the first whose name has another value of a feature, if there is one. */
  private static List<Path> oneOfEach(List<Path> files, UnaryOperator<String> feature) {
    return files.stream()
        .filter(
            file ->
                file.equals(files.get(0))
                    || !feature.apply(stem(file)).equals(feature.apply(stem(files.get(0)))))
        .limit(2)
        .collect(Collectors.toList());
  }

  private static String stem(Path file) {
    return FileListing.stem(String.valueOf(file.getFileName())).toLowerCase(Locale.ROOT);
  }

  private static Optional<String> warning(String kind, List<Path> examples) {
    return Optional.of(
        "By their names, "
            + examples.get(0).getFileName()
            + " and "
            + examples.get(1).getFileName()
            + " may be "
            + kind
            + ", but no metadata says so, and all files were joined as frames; if that is wrong,"
            + " give each a folder of its own.");
  }
}
