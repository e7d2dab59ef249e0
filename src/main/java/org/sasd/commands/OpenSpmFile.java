package org.sasd.commands;

import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.ImageData;
import org.sasd.progress.Progress;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Opens a scanning probe's file as a calibrated image. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "spm",
    label = "Open SPM File...",
    description = "Reads a Nanonis .sxm or Gwyddion .gsf scan as a calibrated image.",
    headless = true)
public final class OpenSpmFile extends SasdCommand {
  @Parameter(
      label = "File",
      description = "The .sxm or .gsf file.",
      style = Option.FIJI,
      required = false,
      persist = false)
  private @Nullable File file;

  @Parameter(
      label = "Channel",
      description = "All, or one channel's number or name, such as Z or \"Current backward\".",
      persist = false)
  private String channel = "all";

  public OpenSpmFile() {}

  @Override
  CommandSpec.Source source() {
    return CommandSpec.Source.FILE;
  }

  @Override
  Input scriptInput() throws IOException {
    return Input.open(
        CommandSpec.of(this),
        file == null ? Collections.emptyList() : Collections.singletonList(file.toPath()));
  }

  @Override
  void compute(Input input, Results results, Progress progress) {
    ImageData scan = input.image();
    if (scan.planeCount() > scan.channels()) {
      throw new IllegalArgumentException(
          input.name + " is a stack and not a scan; open it as an image.");
    }
    int[] channels =
        channel.equalsIgnoreCase("all")
            ? IntStream.range(0, scan.channels()).toArray()
            : new int[] {Selection.channelNamed(scan, channel)};
    Memory.require((double) Float.BYTES * channels.length * scan.width() * scan.height());
    // Read now, so that the result outlives the file.
    List<float[]> planes =
        IntStream.of(channels).mapToObj(scan::plane).collect(Collectors.toList());
    List<String> labels = IntStream.of(channels).mapToObj(scan::label).collect(Collectors.toList());
    ImageData chosen =
        new ImageData(scan.width(), scan.height(), channels.length, 1, 1, planes::get);
    results.add(
        "scan",
        chosen.withCalibration(scan.calibration()).withLabels(labels::get).withInfo(scan.info()),
        Look.GREY);
    results.report().estimate("channels", labels);
    results.setOverview(
        () ->
            new Overview()
                .image(
                    labels.get(0).isEmpty() ? "Scan" : labels.get(0),
                    results.image("scan"),
                    Look.GREY));
    results.setSummary(
        "Read "
            + scan.width()
            + " x "
            + scan.height()
            + " pixels of "
            + String.join(", ", labels)
            + ".");
  }
}
