package org.sasd.commands;

import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.Table;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizer;
import org.sasd.localization.Psf;
import org.sasd.progress.Progress;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Learns the point spread function from beads, spots or a blinking movie. */
@Plugin(
    type = Command.class,
    name = SasdCommand.PREFIX + "psf",
    label = "Estimate PSF...",
    description = "Learns the point spread function from beads, spots or a blinking movie.",
    headless = true)
public final class EstimatePsf extends CameraCommand {
  public EstimatePsf() {}

  @Override
  void compute(Input input, Results results, Progress progress) {
    Selection selection = select(input, false, results.report());
    Calibration pixels = PixelSize.of(pixel_size, selection.image.calibration(), results.report());
    Localizer localizer = localizer(selection, false, progress.part(0, 0.1));
    ImagingModel model = localizer.learn(progress.part(0.1, 1));
    if (model.spots() == 0) {
      throw new IllegalArgumentException(
          "No spots stand out from the noise, so there is no PSF to learn.");
    }
    addModel(model, localizer, pixels, results);
    Psf psf = model.psf();
    Table widths = withWidths(new Table(1), psf, Calibration.NONE, "px");
    widths = pixels.isScaled() ? withWidths(widths, psf, pixels, "nm") : widths;
    results.add("fwhm", widths.withNumbers("spots", 0, row -> model.spots()));
    results.setOverview(
        () ->
            addPsf(
                new Overview()
                    .image(
                        selection.plane(selection.frames / 2, 0),
                        selection.image.width(),
                        Look.GREY),
                model));
    results.setSummary(
        "The PSF is "
            + Decimals.significant(psf.fwhm(), 3)
            + " pixels"
            + (pixels.isScaled()
                ? " (" + Decimals.significant(psf.fwhm() * meanSize(pixels), 3) + " nm)"
                : "")
            + " wide at half maximum, from "
            + model.spots()
            + " spots.");
  }

  private static Table withWidths(Table table, Psf psf, Calibration pixels, String unit) {
    return table
        .withNumbers("fwhm [" + unit + "]", 3, row -> psf.fwhm() * meanSize(pixels))
        .withNumbers("fwhm x [" + unit + "]", 3, row -> psf.fwhmX() * pixels.pixelWidth())
        .withNumbers("fwhm y [" + unit + "]", 3, row -> psf.fwhmY() * pixels.pixelHeight());
  }
}
