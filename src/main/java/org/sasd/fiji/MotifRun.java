package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.CommandSpec;

/** A run of Find Motifs from the menu, which its window can repeat or record with other options. */
final class MotifRun {
  /** What said which objects were meant, and so gives way to a new choice. */
  private static final List<String> STEERING =
      Arrays.asList(
          "count",
          "size",
          "contrast",
          "diameter",
          "occurrences",
          "examples",
          "example_file",
          "example_points",
          "motifs",
          "threshold",
          "least_snr",
          "drop_motifs",
          "add_points",
          SaveFolder.OPTION);

  final ImagePlus image;
  private final CommandSpec spec = CommandSpec.named("motifs");
  private final Map<String, String> options;
  private final @Nullable Roi region;

  MotifRun(ImagePlus image, Map<String, String> options) {
    this.image = image;
    this.options = options;
    Roi selection = image.getRoi();
    region =
        selection != null && selection.isArea() && !"true".equals(options.get("examples"))
            ? (Roi) selection.clone()
            : null;
  }

  /** Runs again on the same region, with another choice of objects, and records that. */
  void repeatWith(Map<String, String> choice) throws IOException {
    Map<String, String> changed = new LinkedHashMap<>(options);
    changed.keySet().removeAll(STEERING);
    changed.putAll(choice);
    image.setRoi(region);
    record(changed);
    MenuCommand.execute(spec, changed, image, true);
  }

  /** Records the line that gives the tables as they were reviewed. */
  void recordWith(Map<String, String> review) {
    Map<String, String> changed = new LinkedHashMap<>(options);
    changed.putAll(review);
    record(changed);
  }

  private void record(Map<String, String> all) {
    new MacroRecorder(spec.label()).write(MacroLine.worthRecording(spec, all), image);
  }

  /**
   * The points that were clicked, as the option {@code example_points} takes them; each counter of
   * the multi-point tool is a kind. If there are none, it chooses that tool.
   */
  String clickedExamples() {
    Roi roi = image.getRoi();
    if (!(roi instanceof PointRoi)) {
      MacroRecorder.unrecorded(() -> IJ.setTool("multipoint"));
      return "";
    }
    FloatPolygon points = roi.getFloatPolygon();
    StringJoiner all = new StringJoiner(";");
    for (int i = 0; i < points.npoints; i++) {
      int counter = ((PointRoi) roi).getCounter(i);
      // ImageJ puts a point with whole coordinates at the centre of its pixel.
      all.add(
          String.format(Locale.ROOT, "%.1f,%.1f", points.xpoints[i] + 0.5, points.ypoints[i] + 0.5)
              + (counter == 0 ? "" : "," + (counter + 1)));
    }
    return all.toString();
  }
}
