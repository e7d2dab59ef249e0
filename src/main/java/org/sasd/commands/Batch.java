package org.sasd.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.sasd.io.Folders;
import org.sasd.io.OutputFolder;
import org.sasd.io.Table;
import org.sasd.progress.Progress;

/** Runs a command on each file or set of files in a folder, and goes on past one that fails. */
public final class Batch {
  private Batch() {}

  /**
   * Writes each file's results to a folder of its name within {@code out}, and batch.csv.
   *
   * @return the table "batch"; the report has a warning for each failure
   */
  public static Results run(
      CommandSpec spec, Map<String, String> options, Path folder, Path out, Progress progress)
      throws IOException {
    spec.create(options);
    List<Path> files = filesFor(spec, folder);
    Report report =
        new Report(spec.name(), String.valueOf(folder.toAbsolutePath().normalize().getFileName()));
    options.forEach(report::setting);
    List<String[]> rows = new ArrayList<>();
    Results results = new Results(report);
    Set<Path> waiting = new HashSet<>(files);
    Stages stages = new Stages(progress, files.stream().mapToDouble(Batch::cost).sum());
    try (OutputFolder output = new OutputFolder(out, Collections.singletonList(folder))) {
      for (int i = 0; i < files.size(); i++) {
        if (!waiting.contains(files.get(i))) {
          continue;
        }
        String name = String.valueOf(files.get(i).getFileName());
        Map<String, String> own = new HashMap<>(options);
        own.put("out", out.resolve(folderName(name, files)).toString());
        rows.add(runOne(spec, own, files.get(i), stages, report, waiting));
      }
      results.add(
          "batch",
          new Table(rows.size())
              .withText("file", i -> rows.get(i)[0])
              .withText("status", i -> rows.get(i)[1])
              .withText("result", i -> rows.get(i)[2])
              .withText("warnings", i -> rows.get(i)[3]));
      results.setSummary(
          "Processed "
              + (rows.size() - report.warnings().size())
              + " of "
              + rows.size()
              + " files.");
      results.writeTo(output, progress.quiet());
    }
    return results;
  }

  private static List<Path> filesFor(CommandSpec spec, Path folder) throws IOException {
    if (spec.source() == CommandSpec.Source.NOTHING) {
      throw new IllegalArgumentException("The command " + spec.name() + " reads no files.");
    }
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException(folder + " is not a folder.");
    }
    List<Path> files = spec.readsImages() ? Folders.images(folder) : Folders.tables(folder);
    if (files.isEmpty()) {
      throw new IllegalArgumentException(
          folder + " has no " + (spec.readsImages() ? "images or scans." : "text tables."));
    }
    return files;
  }

  /** The file's name without its extension, unless another file would then share it. */
  private static String folderName(String name, List<Path> files) {
    String stem = Folders.stem(name);
    long alike =
        files.stream()
            .filter(file -> Folders.stem(String.valueOf(file.getFileName())).equalsIgnoreCase(stem))
            .count();
    return alike == 1 && !stem.matches("batch\\.csv|report\\.json") ? stem : name;
  }

  /** In bytes, with an allowance for the work that any file takes. */
  private static double cost(Path file) {
    return 1e6 + file.toFile().length();
  }

  /** Takes all files that it reads out of {@code waiting}. */
  private static String[] runOne(
      CommandSpec spec,
      Map<String, String> options,
      Path file,
      Stages stages,
      Report report,
      Set<Path> waiting) {
    String name = String.valueOf(file.getFileName());
    try (Input input = Input.open(spec, Collections.singletonList(file))) {
      List<Path> read =
          input.files.stream().filter(waiting::contains).distinct().collect(Collectors.toList());
      read.forEach(waiting::remove);
      Progress part = stages.next(read.stream().mapToDouble(Batch::cost).sum());
      Progress named =
          Progress.of(
              (fraction, stage) -> part.report(fraction, name + ": " + stage), part::isCancelled);
      Results results = spec.create(options).execute(input, named);
      return new String[] {
        name, "ok", results.summary(), String.join(" ", results.report().warnings())
      };
    } catch (CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      report.warn(name + " failed. " + Failures.describe(e));
      return new String[] {name, "failed", Failures.describe(e), ""};
    }
  }
}
