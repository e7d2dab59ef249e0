package org.sasd.commands;

import java.io.File;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.ImageFile;
import org.sasd.localization.Camera;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizer;
import org.sasd.localization.LocalizerSettings;
import org.sasd.localization.Psf;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.scijava.plugin.Parameter;

/** A command that learns a PSF and a camera from spots of light. */
abstract class CameraCommand extends ImageCommand {
  @Parameter(
      label = "Pixel size (nm)",
      description = "The size of a pixel in the sample. Auto takes it from the image.",
      min = "0.01",
      max = "100000",
      style = Option.RESCALES,
      required = false,
      persist = false)
  @Nullable Double pixel_size;

  @Parameter(
      label = "Gain (counts per photon)",
      description = "With any electron multiplication. Auto measures it from the noise.",
      min = "1e-20",
      style = Option.ADVANCED + "," + Option.PER_CHANNEL,
      required = false,
      persist = false)
  private String gain = Option.AUTO;

  @Parameter(
      label = "Offset (counts)",
      description = "What the camera reads in the dark. Auto measures it from the noise.",
      style = Option.ADVANCED + "," + Option.PER_CHANNEL,
      required = false,
      persist = false)
  private String offset = Option.AUTO;

  @Parameter(
      label = "Excess noise",
      description =
          "The factor on the photons' variance: 1, or 2 for an EMCCD. Auto tells them apart by the"
              + " noise's skew.",
      min = "1",
      max = "10",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double excess_noise;

  @Parameter(
      label = "Spot width (pixels)",
      description = "A rough full width at half maximum to start from. Auto finds it.",
      min = "1",
      max = "21",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double fwhm;

  @Parameter(
      label = "Camera maps",
      description =
          "An image of the camera's offset, its variance in the dark and perhaps its gain, as two"
              + " or three planes in counts. Without one they are learned from the movie.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable File camera_maps;

  @Parameter(
      label = "Wavelength (nm)",
      description = "Of the emitted light. It sets the scale of z without beads; auto takes 680.",
      min = "200",
      max = "2000",
      style = Option.ADVANCED + "," + Option.PER_CHANNEL,
      required = false,
      persist = false)
  private String wavelength = Option.AUTO;

  @Parameter(
      label = "Refractive index",
      description = "Of the sample. It sets the scale of z without beads; auto takes 1.33.",
      min = "1",
      max = "2",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable Double index;

  /** The settings that these options stand for, in one of so many colours. */
  final LocalizerSettings settings(Selection selection, Calibration pixels, int colour, int colours)
      throws IOException {
    LocalizerSettings settings =
        LocalizerSettings.DEFAULTS
            .withCamera(
                PerChannel.values("gain", gain, colours)[colour],
                PerChannel.values("offset", offset, colours)[colour],
                orNaN(excess_noise))
            .withFwhm(fwhm == null ? 0 : fwhm)
            .withOptics(
                pixels.isScaled() ? pixels.meanSize() : PixelSize.USUAL,
                PerChannel.values("wavelength", wavelength, colours)[colour],
                orNaN(index));
    if (camera_maps == null) {
      return settings;
    }
    try (ImageFile file = ImageFile.open(camera_maps.toPath())) {
      ImageData maps = file.image();
      if (maps.width() != selection.image.width() || maps.height() != selection.image.height()) {
        // They cannot be cut as the movie is; the localizer refuses any that do not fit.
        return settings.withCameraMaps(maps.pixels());
      }
      Region region = selection.region;
      return settings.withCameraMaps(
          new ImageData(
                  region.width,
                  region.height,
                  1,
                  1,
                  maps.planeCount(),
                  i -> region.cut(maps.plane(i), maps.width()))
              .pixels());
    }
  }

  static Localizer localizer(Selection selection, LocalizerSettings settings, Progress progress) {
    double plane = (double) selection.region.width * selection.region.height;
    // A frame's fit holds about sixteen planes, and linking keeps up to eight more frames.
    int planes = 16 * Math.min(Workers.threads(), selection.frames) + Math.min(8, selection.frames);
    // The rest is for the sample and the PSF's tables.
    Memory.require(Float.BYTES * plane * planes + 1.2e8);
    progress.report(0, "Sampling the frames");
    return new Localizer(selection.movie(), settings, progress);
  }

  private static double orNaN(@Nullable Double value) {
    return value == null ? Double.NaN : value;
  }

  /** Reports a model, and adds its PSF as an image that holds the whole of it. */
  static void addModel(
      ImagingModel model, Localizer localizer, Calibration pixels, Results results) {
    Report report = results.report();
    for (String sentence : model.warnings()) {
      if (sentence.equals(Camera.EXCESS_NOISE_ASSUMED)) {
        report.note(sentence);
      } else {
        report.warn(sentence);
      }
    }
    report.estimate("gain", model.camera().gain());
    report.estimate("offset", model.camera().offset());
    report.estimate("excess_noise", model.camera().excessNoise());
    report.estimate("hot_pixels", localizer.hotPixels());
    report.estimate("noisy_pixels", localizer.noisyPixels(model));
    report.convergence("spots_learned_from", model.spots());
    if (model.spots() == 0) {
      return;
    }
    Psf psf = model.psf();
    report.estimate("psf_fwhm_px", psf.fwhm());
    report.estimate("psf_fwhm_nm", pixels.isScaled() ? psf.fwhm() * pixels.meanSize() : Double.NaN);
    report.estimate("psf_mismatch", model.mismatch());
    report.estimate("psf_through_focus", model.hasDepth());
    report.estimate("psf_varies_over_field", model.variesOverField());
    results.add(
        "psf",
        ImageData.of(psf.image()).withCalibration(pixels).withInfo(model.toText()),
        Look.GREY);
  }

  /** The PSF on a fine grid, through a square root that brings out its rings. */
  static Overview addPsf(Overview overview, ImagingModel model, Calibration pixels) {
    int side = 101;
    float[] plane = new float[side * side];
    double step = (double) model.psf().size() / side;
    IntStream.range(0, model.spots() > 0 ? plane.length : 0)
        .forEach(
            i -> {
              int row = i / side;
              double value =
                  model
                      .psf()
                      .value((i % side + 0.5 - side / 2.0) * step, (row + 0.5 - side / 2.0) * step);
              plane[i] = (float) Math.sqrt(Math.max(0, value));
            });
    Calibration fine =
        Calibration.of(
            step * pixels.pixelWidth(),
            step * pixels.pixelHeight(),
            pixels.isScaled() ? pixels.unit() : "camera px");
    return overview.image(
        "PSF (square root)", ImageData.of(side, side, plane).withCalibration(fine), Look.GREY);
  }
}
