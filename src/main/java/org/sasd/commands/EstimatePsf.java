package org.sasd.commands;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.Table;
import org.sasd.localization.BeadCalibration;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizer;
import org.sasd.localization.Psf;
import org.sasd.progress.Progress;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Learns the point spread function from beads, spots or a blinking movie. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "psf",
    label = "Estimate PSF...",
    description = "Learns the point spread function from beads, spots or a blinking movie.",
    visible = false,
    headless = true)
public final class EstimatePsf extends CameraCommand {
  @Parameter(
      label = "Z step (nm)",
      description =
          "The distance between the slices of a stack of beads through focus. Auto takes it from"
              + " the image, if the same beads last through it.",
      min = "0.1",
      max = "100000",
      required = false,
      persist = false)
  private @Nullable Double z_step;

  public EstimatePsf() {}

  @Override
  void compute(Input input, Results results, Progress progress) throws IOException {
    Selection selection = select(input, false, results.report());
    Calibration pixels = PixelSize.of(pixel_size, selection.image.calibration(), results.report());
    Localizer localizer =
        localizer(selection, settings(selection, pixels, 0, 1), progress.part(0, 0.1));
    double step = z_step != null ? z_step : selection.image.calibration().sliceNanometres();
    boolean alongZ = selection.image.frames() == 1;
    Optional<BeadCalibration> beads =
        z_step != null || alongZ
            ? localizer.learnFromBeads(
                step, z_step != null, progress.part(0.1, z_step != null ? 1 : 0.4))
            : Optional.empty();
    if (z_step != null && !beads.isPresent()) {
      throw new IllegalArgumentException(
          "No beads last through five slices or more; leave z_step on auto if this is no stack"
              + " through focus.");
    }
    ImagingModel model =
        beads.map(BeadCalibration::model).orElseGet(() -> localizer.learn(progress.part(0.4, 1)));
    if (model.spots() == 0) {
      throw new IllegalArgumentException(
          "No spots stand out from the noise, so there is no PSF to learn.");
    }
    results.setWhole(true);
    addModel(model, localizer, pixels, results);
    Psf psf = model.psf();
    Table widths = withWidths(new Table(1), psf, Calibration.NONE, "px");
    widths = pixels.isScaled() ? withWidths(widths, psf, pixels, "nm") : widths;
    results.add("fwhm", widths.withNumbers("spots", 0, row -> model.spots()));
    results.setOverview(
        () -> {
          int middle = selection.frames / 2;
          Overview overview =
              new Overview(pixels)
                  .image(
                      "Plane " + (middle + 1),
                      selection.plane(middle, 0),
                      selection.image.width(),
                      Look.GREY);
          return addPsf(overview, model, pixels).charts(results);
        });
    results.setSummary(
        "The PSF is "
            + Decimals.significant(psf.fwhm(), 3)
            + " pixels"
            + (pixels.isScaled()
                ? " (" + Decimals.significant(psf.fwhm() * pixels.meanSize(), 3) + " nm)"
                : "")
            + " wide at half maximum, from "
            + model.spots()
            + (!beads.isPresent() ? " spots." : model.spots() == 1 ? " bead." : " beads."));
    beads.ifPresent(calibration -> BeadOutputs.addTo(results, calibration, step, pixels));
  }

  private static Table withWidths(Table table, Psf psf, Calibration pixels, String unit) {
    return table
        .withNumbers("fwhm [" + unit + "]", 3, row -> psf.fwhm() * pixels.meanSize())
        .withNumbers("fwhm x [" + unit + "]", 3, row -> psf.fwhmX() * pixels.pixelWidth())
        .withNumbers("fwhm y [" + unit + "]", 3, row -> psf.fwhmY() * pixels.pixelHeight());
  }
}
