package org.sasd.bench;

import static org.sasd.bench.Timing.cpu;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.Input;
import org.sasd.progress.Progress;

/** Find Motifs on z stacks that stay on the disk, with all outputs written. */
final class VolumeSpeed {
  private VolumeSpeed() {}

  static void run(Path folder) {
    double small = seconds(folder, 324, 2);
    double large = seconds(folder, 1024, 1);
    Scores.print("Find Motifs, a volume of 1024 x 1024 x 60", large, "s");
    Scores.print("Find Motifs: ten times the voxels", large / small, "x");
  }

  private static double seconds(Path folder, int side, int runs) {
    Map<String, String> scene = new HashMap<>();
    scene.put("kind", "volume");
    scene.put("size", String.valueOf(side));
    scene.put("frames", "60");
    scene.put("out", folder.resolve("volume").toString());
    execute("simulate", scene, null);
    Map<String, String> options = new HashMap<>();
    options.put("slices", "volume");
    options.put("out", folder.resolve("volume-motifs").toString());
    return cpu(runs, () -> execute("motifs", options, folder.resolve("volume/data.tif")));
  }

  private static void execute(String command, Map<String, String> options, Path file) {
    CommandSpec spec = CommandSpec.named(command);
    try (Input input =
        Input.open(
            spec, file == null ? Collections.emptyList() : Collections.singletonList(file))) {
      spec.create(options).execute(input, Progress.SILENT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
