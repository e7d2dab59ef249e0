package org.sasd.io;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.sasd.io.internal.base.FileListing;
import org.sasd.io.internal.base.Json;
import org.sasd.io.internal.base.Limits;

/** What a folder's report.json says of the run that last wrote there, if SaSD wrote it. */
final class EarlierRun {
  static final String REPORT = "report.json";

  /** Copying a folder may leave its files this much newer than its report. */
  private static final long SLACK_MILLISECONDS = 2000;

  private final Path folder;
  private final JsonObject report;

  EarlierRun(Path folder) throws IOException {
    this.folder = folder;
    Path file = folder.resolve(REPORT);
    JsonObject found =
        Files.isRegularFile(file) && Files.size(file) <= Limits.METADATA_BYTES
            ? Json.object(new String(Files.readAllBytes(file), StandardCharsets.UTF_8))
            : new JsonObject();
    report = found.has("format_version") && found.has("product_version") ? found : new JsonObject();
  }

  /** By its name alone, since the reports of version 0.1.0 list no outputs. */
  static boolean isUsualOutput(String name) {
    return name.matches(
        "(localizations|blinks|drift|frc|fwhm|calibration|detections|summary|events|kernels|fitted"
            + "|activations|data|truth(-drift|-kernels|-motifs)?|psf|psf-3d|super-resolution|depth|z-stack|side-view|motifs"
            + "|components|background|lattice|residual|fourier-(real|magnitude)|scan)\\.(csv|tif)");
  }

  /** Empty if there was no run. */
  String command() {
    return Json.text(report, "command");
  }

  /** Its files that are still as it left them. */
  List<String> outputs() throws IOException {
    List<String> listed = Json.texts(report, "outputs");
    List<String> untouched = new ArrayList<>();
    for (Path file : files()) {
      String name = String.valueOf(file.getFileName());
      if (listed.contains(name)
          && modified(file) <= modified(folder.resolve(REPORT)) + SLACK_MILLISECONDS) {
        untouched.add(name);
      }
    }
    return untouched;
  }

  /** Files that could be its own, but that it does not list or that were changed since. */
  List<String> doubtful() throws IOException {
    List<String> names = new ArrayList<>();
    files().forEach(file -> names.add(String.valueOf(file.getFileName())));
    if (report.has("outputs")) {
      names.retainAll(Json.texts(report, "outputs"));
      names.removeAll(outputs());
    } else {
      names.removeIf(name -> !isUsualOutput(name));
    }
    return names;
  }

  /** From the folder and not from the report, so that no name can lead out of it. */
  private List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>();
    if (!command().isEmpty()) {
      files.addAll(FileListing.withExtensions(folder, "csv", "tif", "png"));
    }
    files.removeIf(file -> !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS));
    return files;
  }

  private static long modified(Path file) throws IOException {
    return Files.getLastModifiedTime(file).toMillis();
  }
}
