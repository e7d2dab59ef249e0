package org.sasd.commands;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sasd.Internal;
import org.sasd.colours.SavedColours;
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
public final class LocalizeMolecules extends ColourCommand implements Distributable {
  /** Provisional markers cover the middle of a frame, up to so many pixels a side. */
  private static final int ROUGH_SIDE = 512;

  /** The options that change neither the model nor how a preview fits its frame. */
  private static final String AFTER_LEARNING =
      "magnification|frames|activations|link|flip_z|z_factor|align";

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
      style = Option.ADVANCED + "," + Option.RESCALES,
      persist = false)
  private boolean flip_z;

  @Parameter(
      label = "Factor on z",
      description =
          "For an index mismatch; about 0.8 for beads on glass, an oil objective and a watery"
              + " sample.",
      min = "0.1",
      max = "10",
      style = Option.ADVANCED + "," + Option.RESCALES,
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
  void computeColour(ColourView view, Results results, Progress progress) throws IOException {
    Input input = view.input;
    Report report = results.report();
    Selection selection = view.selection;
    FrameRange range = view.frames(range(input, view.movie));
    Calibration pixels = pixels(selection, report);
    LocalizerSettings settings = settings(view, pixels);
    LocalizeStages stages = new LocalizeStages(selection, range.size(), psf == null, progress);
    Supplier<Localizer> sampler =
        () -> localizer(selection, settings, stages.learning.part(0, 0.05));
    Localizer sampled =
        input.previewFrame < 0
            ? sampler.get()
            : reusing(input, Localizer.class, AFTER_LEARNING, sampler);
    ImagingModel model = model(view, sampled, pixels, report, stages.learning.part(0.05, 1));
    // The checks would describe a continuous fit, and not the grid's.
    Diagnosis diagnosis = isOnGrid() ? null : sampled.diagnose(model, stages.specimen);
    Localizer localizer = sampled.withDepthFactor(factorZ());

    // The picture of one colour among several is only for whoever watches it grow.
    int zoom = zoom(input.previewFrame < 0 && (view.colours() == 1 || input.watcher != null));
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
        localizer.fit(model, range.first, range.end, stages.fitting, joiner);
      } else {
        stages.fitting.report(0, "Localising on the cluster");
        cluster.fit(
            new MovieJob(this, view.movie.input, view.index, model),
            range.first,
            range.end,
            joiner);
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
    FitChecks.describeCrowds(view.inMovie(localizer.crowdedFrames()), report);
    if (diagnosis != null) {
      FitChecks.addTo(results, model, diagnosis, pixels, outputs.hasZ(), link);
    }
  }

  @Override
  Markers roughMarkers(Input input, int frame, Progress progress) {
    ColourView[] views = input.cache.find(ColourView[].class, Collections.emptyMap());
    if (isLearned(input) || (views != null && isLearned(views[views.length - 1].input))) {
      return Markers.NONE;
    }
    Selection selection = select(input, new Report("", ""));
    int shown = Math.min(frame, selection.frames - 1);
    Region box = selection.region.middle(ROUGH_SIDE);
    float[] pixels = box.cut(selection.plane(shown, 0), selection.image.width());
    return Markers.at(RoughSpots.in(pixels, box.width), box, selection.planeIndex(shown, 0));
  }

  private boolean isLearned(Input input) {
    return holdsForPreview(input, ImagingModel.class, AFTER_LEARNING);
  }

  @Override
  void combine(ColourResults parts, Input input, Results results) {
    new ColourLocalizations(parts, range(input, parts.movie), factorZ())
        .addTo(results, zoom(input.previewFrame < 0));
  }

  /** Of the movie's frames. A preview takes one of each colour. */
  private FrameRange range(Input input, ColourMovie movie) {
    if (input.previewFrame < 0) {
      return FrameRange.parse(frames, movie.selection.frames);
    }
    int first = input.previewFrame - input.previewFrame % movie.layout.cycle();
    return new FrameRange(first, Math.min(movie.selection.frames, first + movie.layout.cycle()));
  }

  /** A picture that nobody sees, as in a preview, is not magnified. */
  private int zoom(boolean shown) {
    return isOnGrid() ? 0 : shown ? magnification : 1;
  }

  private double factorZ() {
    return flip_z ? -z_factor : z_factor;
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
  public Localizer localizer(Input input, int colour, Progress progress) throws IOException {
    Report unread = new Report("", "");
    ColourMovie movie = movie(input, unread);
    ColourView view =
        movie.layout.colours == 1 ? movie.whole() : movie.views(Collections.emptyList())[colour];
    return localizer(view.selection, settings(view, pixels(view.selection, unread)), progress);
  }

  private boolean isOnGrid() {
    return grid.equals("pixel");
  }

  @Override
  Calibration pixels(Selection selection, Report report) {
    Calibration pixels = PixelSize.of(pixel_size, selection.image.calibration(), report);
    if (!pixels.isScaled()) {
      report.warn("The pixel size is unknown, so 100 nm was assumed; set the option pixel_size.");
      pixels = PixelSize.of(PixelSize.USUAL, selection.image.calibration(), report);
    }
    report.estimate("pixel_size_nm", Arrays.asList(pixels.pixelWidth(), pixels.pixelHeight()));
    return pixels;
  }

  private LocalizerSettings settings(ColourView view, Calibration pixels) throws IOException {
    return settings(view.selection, pixels, view.index, view.colours())
        .withPixelGrid(isOnGrid())
        // A preview of one frame should not wait for its neighbours.
        .withLinking(link && view.input.previewFrame < 0)
        .withDepth(Option.constant(Depth.class, z), factorZ());
  }

  @Override
  SavedColours saved() throws IOException {
    if (psf == null) {
      return super.saved();
    }
    try (ImageFile file = ImageFile.open(psf.toPath())) {
      return new SavedColours(file.image().info());
    }
  }

  private ImagingModel model(
      ColourView view, Localizer localizer, Calibration pixels, Report report, Progress progress)
      throws IOException {
    Supplier<ImagingModel> learner = () -> localizer.learn(progress);
    if (psf == null) {
      return reusing(view.input, ImagingModel.class, AFTER_LEARNING, learner);
    }
    try (ImageFile file = ImageFile.open(psf.toPath())) {
      ImageData saved = file.image();
      PixelSize.compare(saved.calibration(), pixels, psf, report);
      SavedColours all = new SavedColours(saved.info());
      String text = all.colours() > 1 ? all.model(view.index) : saved.info();
      if (ImagingModel.isIn(text)) {
        learner = () -> localizer.adopt(ImagingModel.parse(text), progress);
      } else if (all.colours() == 1) {
        learner = () -> localizer.learnCamera(saved.pixels(), progress);
      } else {
        report.warn("The saved PSF lacks this colour, so its PSF was learned from the movie.");
      }
      if (all.colours() < view.colours()) {
        report.warn("The saved PSF is of one colour, and was used for all.");
      }
      return reusing(view.input, ImagingModel.class, AFTER_LEARNING, learner);
    }
  }
}
