package org.sasd.commands;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.sasd.colours.Alternation;
import org.sasd.colours.ColourLayout;
import org.sasd.colours.SavedColours;
import org.sasd.io.Calibration;
import org.sasd.io.ImageFile;
import org.sasd.progress.Progress;
import org.scijava.plugin.Parameter;

/** A command that works on each colour of a movie in turn, and then puts the results together. */
abstract class ColourCommand extends CameraCommand {
  private static final String ONE = "one";

  /**
   * Patterns for all options but those that part the colours, and but those that align them too.
   */
  private static final String BUT_LAYOUT = "(?!(colours|colour_count|channel|slice)$).*";

  private static final String BUT_ALIGNMENT = "(?!(align|psf)$)" + BUT_LAYOUT;

  @Parameter(
      label = "Colours",
      description =
          "How a multicolour movie stores its colours: as the channels of a hyperstack, in"
              + " alternating frames, or on the two halves of the camera chip, as behind an image"
              + " splitter.",
      choices = {
        ONE,
        ColourLayout.CHANNELS,
        ColourLayout.ALTERNATE,
        ColourLayout.LEFT_RIGHT,
        ColourLayout.TOP_BOTTOM
      },
      persist = false)
  private String colours = ONE;

  @Parameter(
      label = "Align colours by",
      description =
          "An image of multicolour beads, recorded like the movie, for registering the"
              + " colours; in Fiji also the title of an open image. Without it, the registration"
              + " in a saved PSF is used, or else multicolour fiducials in the movie itself.",
      required = false,
      persist = false)
  private @Nullable File align;

  @Parameter(
      label = "Alternating colours",
      description = "With alternating frames, the number of colours in one cycle.",
      min = "2",
      max = "4",
      style = Option.ADVANCED,
      persist = false)
  private int colour_count = 2;

  /** The size of a pixel, with a warning if it had to be assumed. */
  abstract Calibration pixels(Selection selection, Report report);

  abstract void computeColour(ColourView view, Results results, Progress progress)
      throws IOException;

  /** Makes one result of those of several colours. */
  abstract void combine(ColourResults parts, Input input, Results results);

  /** What a saved PSF says of colours. */
  SavedColours saved() throws IOException {
    return new SavedColours("");
  }

  /** Whether the input may itself be an image of beads, which then align the colours. */
  boolean takesBeads() {
    return false;
  }

  @Override
  final void compute(Input input, Results results, Progress progress) throws IOException {
    Report report = results.report();
    ColourMovie movie = movie(input, report);
    SavedColours saved = saved();
    checkSaved(saved, movie.layout);
    if (colours.equals(ONE)) {
      checkAlternation(input, movie.selection, report, progress);
      computeColour(movie.whole(), results, progress);
      return;
    }
    Calibration pixels = pixels(movie.selection, report);
    // Refuses bad options before any work is done.
    settings(movie.selection, pixels, 0, movie.layout.colours);
    progress.report(0, "Aligning the colours");
    Alignment alignment =
        reusing(input, Alignment.class, BUT_ALIGNMENT, () -> alignment(movie, saved, progress));
    // A view holds what was learned of its colour. Only a selection depends on the maps.
    String unused = input.region == null ? BUT_LAYOUT : BUT_ALIGNMENT;
    ColourView[] views =
        reusing(input, ColourView[].class, unused, () -> movie.views(alignment.maps()));
    List<Results> parts = computeColours(input, views, results, progress);
    combine(new ColourResults(movie, alignment, pixels, parts), input, results);
  }

  /** The movie as the options have it, with one colour or several. */
  final ColourMovie movie(Input input, Report report) {
    if (colours.equals(ONE) && align != null) {
      throw new IllegalArgumentException(
          "The option align is for several colours; say how they lie with the option colours.");
    }
    if (!colours.equals(ColourLayout.CHANNELS)) {
      int count =
          colours.equals(ONE) ? 1 : colours.equals(ColourLayout.ALTERNATE) ? colour_count : 2;
      return new ColourMovie(input, select(input, report), colours, count);
    }
    if (choosesChannel()) {
      throw new IllegalArgumentException(
          "With colours=channels every channel is used; set the option channel to auto, or colours"
              + " to one.");
    }
    int count = input.image().channels();
    if (count < 2 || count > ColourLayout.MOST_COLOURS) {
      throw new IllegalArgumentException(
          "Colours in channels need a hyperstack of 2 to 4 channels, and this image has "
              + count
              + ".");
    }
    // With a channel on show, there is no warning that the others are not used.
    Input first = new Input(input.name).withImage(input.image()).withPosition(0, input.slice);
    first.region = input.region;
    return new ColourMovie(input, select(first, report), colours, count);
  }

  private static void checkSaved(SavedColours saved, ColourLayout layout) {
    if (saved.colours() > 1 && saved.colours() != layout.colours) {
      throw new IllegalArgumentException(
          "The saved PSF holds "
              + saved.colours()
              + " colours and this run has "
              + layout.colours
              + "; it was made with the option colours set to "
              + saved.layout()
              + ".");
    }
  }

  private void checkAlternation(
      Input input, Selection selection, Report report, Progress progress) {
    if (reusing(
        input,
        Boolean.class,
        BUT_LAYOUT,
        () -> Alternation.isIn(frame -> selection.plane(frame, 0), selection.frames, progress))) {
      report.warnSeriously(
          "The odd and even frames plainly differ. If they are two colours, set the option colours"
              + " to alternate.");
    }
  }

  private Alignment alignment(ColourMovie movie, SavedColours saved, Progress progress) {
    if (align == null) {
      return Alignment.without(movie, saved, takesBeads(), progress);
    }
    if (movie.input.beads != null) {
      return Alignment.byBeads(movie.layout, movie.input.beads, align.getName(), progress);
    }
    try (ImageFile file = ImageFile.open(align.toPath())) {
      return Alignment.byBeads(movie.layout, file.image(), align.getName(), progress);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Fewer than the colours if someone who is watching stops the work. */
  private List<Results> computeColours(
      Input input, ColourView[] views, Results results, Progress progress) throws IOException {
    List<Results> parts = new ArrayList<>();
    for (ColourView view : views) {
      view.input.withPreview(input.previewFrame).watcher = input.watcher;
      Results part = new Results(new Report("", ""));
      double share = 1.0 / views.length;
      try {
        computeColour(view, part, progress.part(view.index * share, (view.index + 1) * share));
      } catch (CancellationException e) {
        if (input.watcher == null || parts.isEmpty()) {
          throw e;
        }
        results.markPartial();
        break;
      }
      parts.add(part);
      if (part.isPartial()) {
        results.markPartial();
        break;
      }
    }
    if (parts.size() < views.length) {
      results.report().warn("The run was stopped before channel " + (parts.size() + 1) + ".");
    }
    return parts;
  }
}
