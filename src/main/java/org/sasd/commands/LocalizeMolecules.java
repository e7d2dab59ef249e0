package org.sasd.commands;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;
import org.sasd.io.ImageFile;
import org.sasd.localization.Depth;
import org.sasd.localization.Diagnosis;
import org.sasd.localization.Findings;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizer;
import org.sasd.localization.LocalizerSettings;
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
    visible = false,
    headless = true)
public final class LocalizeMolecules extends CameraCommand implements Distributable {
  /** Learning takes about as long as localising so many frames. */
  private static final double LEARNING_IN_FRAMES = 300;

  /** The options that bear neither on the model nor on how a preview fits its frame. */
  private static final String AFTER_LEARNING = "magnification|frames|activations|link";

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
          "A psf.tif or psf-3d.tif to use in place of learning the PSF, from beads or from a movie;"
              + " or any image of one centred spot.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  private @Nullable File psf;

  @Parameter(
      label = "Link frames",
      description =
          "Lets consecutive frames help each other, and joins a molecule's rows into a blink.",
      style = Option.ADVANCED,
      persist = false)
  private boolean link = true;

  @Parameter(
      label = "Give z",
      description = "Auto gives z if the PSF tells the two sides of the focus apart.",
      choices = {"auto", "on", "off"},
      style = Option.ADVANCED,
      persist = false)
  private String z = "auto";

  @Parameter(
      label = "Flip z",
      description = "Turns z over. Without beads, z is positive where spots are wider along x.",
      style = Option.ADVANCED,
      persist = false)
  private boolean flip_z;

  @Parameter(
      label = "Factor on z",
      description =
          "For an index mismatch; about 0.8 for beads on glass, an oil objective and a watery"
              + " sample.",
      min = "0.1",
      max = "10",
      style = Option.ADVANCED,
      persist = false)
  private double z_factor = 1;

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

  private final @Nullable Cluster cluster;

  public LocalizeMolecules() {
    this(null);
  }

  /** Without a cluster, the frames are fitted here. */
  private LocalizeMolecules(@Nullable Cluster cluster) {
    this.cluster = cluster;
  }

  @Override
  void compute(Input input, Results results, Progress progress) throws IOException {
    Report report = results.report();
    Selection selection = select(input, false, report);
    FrameRange range =
        input.previewFrame >= 0
            ? new FrameRange(input.previewFrame, input.previewFrame + 1)
            : FrameRange.parse(frames, selection.frames);
    Calibration pixels = pixels(selection, report);
    double learning = LEARNING_IN_FRAMES / (LEARNING_IN_FRAMES + range.size());
    LocalizerSettings settings = settings(input, selection, pixels);
    Supplier<Localizer> sampler = () -> localizer(selection, settings, progress);
    Localizer localizer =
        input.previewFrame < 0
            ? sampler.get()
            : reusing(input, Localizer.class, AFTER_LEARNING, sampler);
    ImagingModel model = model(input, localizer, pixels, report, progress.part(0, learning));
    // The checks would describe a continuous fit, and not the grid's.
    Diagnosis diagnosis = isOnGrid() ? null : localizer.diagnose(model, progress.quiet());

    // A preview shows only the markers, and a large picture would slow it.
    int zoom = isOnGrid() ? 0 : input.previewFrame >= 0 ? 1 : magnification;
    LocalizationOutputs outputs =
        new LocalizationOutputs(selection, pixels, zoom, range.first, report);
    Consumer<List<Findings>> joiner =
        localizer.joiner(
            model,
            progress.quiet(),
            (found, end) -> {
              outputs.update(found, end);
              if (input.watcher != null) {
                input.watcher.accept(outputs.picture());
              }
            });
    try {
      if (cluster == null) {
        localizer.fit(model, range.first, range.end, progress.part(learning, 1), joiner);
      } else {
        progress.report(learning, "Localising on the cluster");
        cluster.fit(new MovieJob(this, input, model), range.first, range.end, joiner);
      }
    } catch (CancellationException e) {
      if (input.watcher == null || outputs.frames() == 0) {
        throw e;
      }
      results.markPartial();
      report.warn(
          "The run was stopped after "
              + outputs.frames()
              + " of "
              + range.size()
              + " frames; the results are partial.");
    }
    outputs.addTo(results, model, localizer, activations);
    if (diagnosis != null) {
      FitChecks.addTo(results, model, diagnosis, pixels, outputs.hasZ(), link);
    }
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public SasdCommand on(Cluster machines) {
    return new LocalizeMolecules(machines);
  }

  /**
   * {@inheritDoc}
   *
   * @hidden
   */
  @Internal
  @Override
  public Localizer localizer(Input input, Progress progress) throws IOException {
    Report unread = new Report("", "");
    Selection selection = select(input, false, unread);
    return localizer(selection, settings(input, selection, pixels(selection, unread)), progress);
  }

  private boolean isOnGrid() {
    return grid.equals("pixel");
  }

  private Calibration pixels(Selection selection, Report report) {
    Calibration pixels = PixelSize.of(pixel_size, selection.image.calibration(), report);
    if (!pixels.isScaled()) {
      report.warn("The pixel size is unknown, so 100 nm was assumed; set the option pixel_size.");
      pixels = PixelSize.of(PixelSize.USUAL, selection.image.calibration(), report);
    }
    report.estimate("pixel_size_nm", Arrays.asList(pixels.pixelWidth(), pixels.pixelHeight()));
    return pixels;
  }

  private LocalizerSettings settings(Input input, Selection selection, Calibration pixels)
      throws IOException {
    return settings(selection, pixels, 0, 1)
        .withPixelGrid(isOnGrid())
        // A preview of one frame should not wait for its neighbours.
        .withLinking(link && input.previewFrame < 0)
        .withDepth(Option.constant(Depth.class, z), flip_z ? -z_factor : z_factor);
  }

  private ImagingModel model(
      Input input, Localizer localizer, Calibration pixels, Report report, Progress progress)
      throws IOException {
    if (psf == null) {
      return reusing(input, ImagingModel.class, AFTER_LEARNING, () -> localizer.learn(progress));
    }
    try (ImageFile file = ImageFile.open(psf.toPath())) {
      ImageData saved = file.image();
      PixelSize.compare(saved.calibration(), pixels, psf, report);
      return reusing(
          input,
          ImagingModel.class,
          AFTER_LEARNING,
          () ->
              ImagingModel.isIn(saved.info())
                  ? localizer.adopt(ImagingModel.parse(saved.info()), progress)
                  : localizer.learnCamera(saved.pixels(), progress));
    }
  }
}
