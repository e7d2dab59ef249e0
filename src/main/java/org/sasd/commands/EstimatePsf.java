package org.sasd.commands;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.Table;
import org.sasd.localization.BeadCalibration;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizer;
import org.sasd.localization.LocalizerSettings;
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
public final class EstimatePsf extends ColourCommand {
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
  Calibration pixels(Selection selection, Report report) {
    return PixelSize.of(pixel_size, selection.image.calibration(), report);
  }

  @Override
  boolean takesBeads() {
    return true;
  }

  @Override
  void computeColour(ColourView view, Results results, Progress progress) throws IOException {
    Selection selection = view.selection;
    Calibration pixels = pixels(selection, results.report());
    LocalizerSettings settings = settings(selection, pixels, view.index, view.colours());
    Input input = view.input;
    Supplier<Localizer> sampler = () -> localizer(selection, settings, progress.part(0, 0.1));
    Localizer localizer = reusing(input, Localizer.class, "align", sampler);
    double step = z_step != null ? z_step : selection.image.calibration().sliceNanometres();
    // A plain TIFF does not say that its pages are slices, and a short one is soon looked through.
    boolean alongZ = selection.image.frames() <= 200;
    Optional<BeadCalibration> beads =
        z_step != null || alongZ
            ? beads(input, localizer, step, progress.part(0.1, z_step != null ? 1 : 0.4))
            : Optional.empty();
    if (z_step != null && !beads.isPresent()) {
      throw new IllegalArgumentException(
          "No beads"
              + view.where()
              + " last through five slices or more; leave z_step on auto if this is no stack"
              + " through focus.");
    }
    Supplier<ImagingModel> learner = () -> localizer.learn(progress.part(0.4, 1));
    ImagingModel model =
        beads.isPresent()
            ? beads.get().model()
            : reusing(input, ImagingModel.class, "align", learner);
    if (model.spots() == 0) {
      throw new IllegalArgumentException(
          "No spots" + view.where() + " stand out from the noise, so there is no PSF to learn.");
    }
    results.setWhole(beads.isPresent() || holdsExactly(input, ImagingModel.class, "align"));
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

  @Override
  void combine(ColourResults parts, Input input, Results results) {
    results.setWhole(!results.isPartial() && !parts.each(Results::isWhole).contains(false));
    parts.addImages("psf", Look.GREY, results);
    parts.addImages("psf-3d", Look.GREY, results);
    results.add("fwhm", parts.table("fwhm"));
    if (parts.each(part -> part.tables().containsKey("calibration")).contains(true)) {
      results.addFile("calibration", parts.table("calibration"));
    }
    parts.addCharts(results);
    results.setOverview(
        () -> parts.addPanels(new Overview(parts.pixels), Markers.NONE).charts(results));
    List<String> summaries = parts.each(Results::summary);
    results.setSummary(
        IntStream.range(0, summaries.size())
                .mapToObj(colour -> "Channel " + (colour + 1) + ": " + summaries.get(colour))
                .collect(Collectors.joining(" "))
            + parts.describe(results));
  }

  @SuppressWarnings("unchecked") // No other step of this command gives an Optional.
  private Optional<BeadCalibration> beads(
      Input input, Localizer localizer, double step, Progress progress) {
    return reusing(
        input,
        Optional.class,
        "pixel_size|align",
        () -> localizer.learnFromBeads(step, z_step != null, progress));
  }

  private static Table withWidths(Table table, Psf psf, Calibration pixels, String unit) {
    return table
        .withNumbers("fwhm [" + unit + "]", 3, row -> psf.fwhm() * pixels.meanSize())
        .withNumbers("fwhm x [" + unit + "]", 3, row -> psf.fwhmX() * pixels.pixelWidth())
        .withNumbers("fwhm y [" + unit + "]", 3, row -> psf.fwhmY() * pixels.pixelHeight());
  }
}
