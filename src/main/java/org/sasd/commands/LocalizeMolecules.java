package org.sasd.commands;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.ImageFile;
import org.sasd.io.Report;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizer;
import org.sasd.progress.Progress;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** From a blinking movie to a table of molecules and a super-resolution image. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "localize",
    label = "Localize Molecules...",
    description =
        "Turns a blinking movie into a table of molecules and a super-resolution image, with a PSF"
            + " learned from it.",
    headless = true)
public final class LocalizeMolecules extends CameraCommand {
  /** Learning takes about as long as localising so many frames. */
  private static final double LEARNING_IN_FRAMES = 300;

  @Parameter(
      label = "Magnification",
      description = "How many pixels of the super-resolution image span one of the camera's.",
      min = "1",
      max = "100",
      persist = false)
  private int magnification = 10;

  @Parameter(
      label = "Frames",
      description = "All, or a part such as 1-500. A frame's rows are the same either way.",
      persist = false)
  private String frames = "all";

  @Parameter(
      label = "Saved PSF",
      description =
          "A psf.tif to use, with its camera values, in place of learning them; or any image of one"
              + " centred spot.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable File psf;

  @Parameter(
      label = "Grid",
      description =
          "Continuous positions, or the paper's pipeline on the camera's pixels, whose image is not"
              + " magnified.",
      choices = {"continuous", "pixel"},
      style = Option.ADVANCED,
      persist = false)
  private String grid = "continuous";

  @Parameter(
      label = "Activation maps",
      description =
          "Also gives each frame's activation map: its emitters' photons on the camera's pixels.",
      style = Option.ADVANCED,
      persist = false)
  private boolean activations;

  public LocalizeMolecules() {}

  @Override
  void compute(Input input, Results results, Progress progress) throws IOException {
    Report report = results.report();
    Selection selection = select(input, false, report);
    int[] range =
        input.previewFrame >= 0
            ? new int[] {input.previewFrame, input.previewFrame + 1}
            : range(frames, selection.frames);
    Calibration pixels = PixelSize.of(pixel_size, selection.image.calibration(), report);
    if (!pixels.isScaled()) {
      report.warn("The pixel size is unknown, so 100 nm was assumed; set the option pixel_size.");
      pixels = PixelSize.of(PixelSize.USUAL, selection.image.calibration(), report);
    }
    report.estimate("pixel_size_nm", Arrays.asList(pixels.pixelWidth(), pixels.pixelHeight()));
    double learning = LEARNING_IN_FRAMES / (LEARNING_IN_FRAMES + range[1] - range[0]);
    Localizer localizer = localizer(selection, grid.equals("pixel"), progress);
    ImagingModel model = model(localizer, pixels, report, progress.part(0, learning));

    LocalizationOutputs outputs =
        new LocalizationOutputs(
            selection, pixels, grid.equals("pixel") ? 0 : magnification, range[0], report);
    try {
      localizer.localize(
          model,
          range[0],
          range[1],
          progress.part(learning, 1),
          (found, end) -> {
            outputs.update(found, end);
            if (input.watcher != null) {
              input.watcher.accept(outputs.picture());
            }
          });
    } catch (CancellationException e) {
      if (input.watcher == null || outputs.frames() == 0) {
        throw e;
      }
      results.markPartial();
      report.warn(
          "The run was stopped after "
              + outputs.frames()
              + " of "
              + (range[1] - range[0])
              + " frames; the results are partial.");
    }
    outputs.addTo(results, model, localizer, activations);
  }

  /** The first frame and the one after the last, from 0. */
  static int[] range(String text, int count) {
    if (text.equalsIgnoreCase("all")) {
      return new int[] {0, count};
    }
    Matcher match = Pattern.compile("([0-9]{1,9})(?:\\s*-\\s*([0-9]{1,9}))?").matcher(text);
    int first = match.matches() ? Integer.parseInt(match.group(1)) : 0;
    int last = first > 0 && match.group(2) != null ? Integer.parseInt(match.group(2)) : first;
    if (first < 1 || last < first) {
      throw new IllegalArgumentException(
          "The option frames must be all, or like 1-500, not \"" + text + "\".");
    }
    if (first > count) {
      throw new IllegalArgumentException(
          "The option frames begins at " + first + ", but the last frame is " + count + ".");
    }
    // The last part of an array job may reach past the end.
    return new int[] {first - 1, Math.min(last, count)};
  }

  private ImagingModel model(
      Localizer localizer, Calibration pixels, Report report, Progress progress)
      throws IOException {
    if (psf == null) {
      return localizer.learn(progress);
    }
    try (ImageFile file = ImageFile.open(psf.toPath())) {
      ImageData saved = file.image();
      PixelSize.compare(saved.calibration(), pixels, psf, report);
      return ImagingModel.isIn(saved.info())
          ? localizer.adopt(ImagingModel.parse(saved.info()))
          : localizer.learnCamera(saved.pixels(), progress);
    }
  }
}
