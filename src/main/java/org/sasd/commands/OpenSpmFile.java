package org.sasd.commands;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.Channels;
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
    description =
        "Reads a scan from Nanonis, Createc, RHK, Omicron Matrix, WSxM, Igor or Gwyddion as a"
            + " calibrated image, and a grid of spectra as a stack.",
    visible = false,
    headless = true)
public final class OpenSpmFile extends SasdCommand {
  @Parameter(
      label = "File",
      description = "The .sxm, .3ds, .dat, .sm4, _mtrx, .top, .stp, .ibw, .gwy or .gsf file.",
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
    ImageData whole = input.image();
    if (whole.planeCount() > whole.channels() && !Channels.isSpectrum(whole)) {
      throw new IllegalArgumentException(
          input.name + " is a stack and not a scan; open it as an image, or with Open Movie.");
    }
    boolean all = channel.equalsIgnoreCase("all");
    ImageData scan =
        all ? copy(whole, progress) : copy(whole, progress, Channels.named(whole, channel));
    results.add("scan", scan, Look.GREY);
    for (ImageData other : all ? input.otherImages() : Collections.<ImageData>emptyList()) {
      results.add("scan-" + (results.images().size() + 1), copy(other, progress), Look.GREY);
    }
    List<String> names =
        IntStream.range(0, scan.channels())
            .mapToObj(c -> Channels.name(scan, c))
            .collect(Collectors.toList());
    results.report().estimate("channels", names);
    results.setOverview(() -> overview(scan));
    results.setSummary(
        "Read "
            + scan.width()
            + " x "
            + scan.height()
            + " pixels of "
            + String.join(", ", names)
            + (scan.slices() > 1 ? ", in " + scan.slices() + " slices." : "."));
  }

  private static ImageData copy(ImageData scan, Progress progress) {
    return copy(scan, progress, IntStream.range(0, scan.channels()).toArray());
  }

  /** Some channels, read now so that the result outlives the file. */
  private static ImageData copy(ImageData scan, Progress progress, int... channels) {
    int count = channels.length;
    int[] kept =
        IntStream.range(0, count * scan.slices())
            .map(i -> i / count * scan.channels() + channels[i % count])
            .toArray();
    // A grid's reader keeps its own copy until the file is closed.
    Memory.require(2.0 * Float.BYTES * kept.length * scan.width() * scan.height());
    List<float[]> planes = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (int plane : kept) {
      progress.checkCancelled();
      planes.add(scan.plane(plane));
      labels.add(scan.label(plane));
    }
    return new ImageData(scan.width(), scan.height(), count, scan.slices(), 1, planes::get)
        .withCalibration(scan.calibration())
        .withLabels(labels::get)
        .withInfo(scan.info());
  }

  private static Overview overview(ImageData scan) {
    int shown = Channels.measured(scan);
    String caption = scan.label(shown).isEmpty() ? "Scan" : scan.label(shown);
    return new Overview(scan.calibration())
        .image(caption, scan.plane(shown), scan.width(), Look.GREY);
  }
}
