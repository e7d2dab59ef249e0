package org.sasd.commands;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.colours.BeadViews;
import org.sasd.colours.ColourLayout;
import org.sasd.colours.ColourMap;
import org.sasd.colours.FocalShift;
import org.sasd.colours.Registration;
import org.sasd.colours.SavedColours;
import org.sasd.io.Calibration;
import org.sasd.io.Columns;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.localization.ImagingModel;
import org.sasd.progress.Progress;

/**
 * The maps from each colour to the first, where they came from, and how far they can be trusted.
 */
final class Alignment {
  /** An affine map passes through three beads, so it takes a fourth to check it. */
  private static final int FEWEST_TO_CHECK = 4;

  /** In pixels: an error that is as large as a molecule's own. */
  private static final double LARGE_ERROR = 0.3;

  /** Beads spread over less than this share of the field's side leave its edges to guesswork. */
  private static final double NARROW_SPREAD = 0.15;

  private static final double SLICE_NM = 20;

  private final ColourLayout layout;

  /** "beads", "fiducials", "saved PSF" or "none". */
  private final String source;

  private final List<ColourMap> maps;
  private final List<Registration> fits = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable BeadViews views;

  /** Of the worst colour, in pixels. */
  private double error = Double.NaN;

  private Alignment(ColourLayout layout, String source, List<ColourMap> maps) {
    this.layout = layout;
    this.source = source;
    this.maps = new ArrayList<>(maps);
  }

  /** From the image of the option {@code align}. */
  static Alignment byBeads(ColourLayout layout, ImageData image, String name, Progress progress) {
    Input input = new Input(name).withImage(image);
    // Beads are often saved as a hyperstack, however the movie's colours take turns.
    String inTurn =
        image.channels() == layout.colours ? ColourLayout.CHANNELS : ColourLayout.ALTERNATE;
    ColourMovie beads =
        new ColourMovie(
            input,
            new Selection(input, Option.AUTO, null, Selection.Slices.FRAMES, new Report("", "")),
            layout.isSplit() ? layout.name : inTurn,
            layout.colours);
    if (beads.layout.width != layout.width || beads.layout.height != layout.height) {
      throw new IllegalArgumentException(
          "The beads in " + name + " must be taken on the same pixels as the movie.");
    }
    return fitted(layout, "beads", viewsOfBeads(beads, progress))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The colours in "
                        + name
                        + " show no common pattern of beads; check the option colours, and that"
                        + " the beads lie apart and show in every colour."));
  }

  private static BeadViews viewsOfBeads(ColourMovie beads, Progress progress) {
    return BeadViews.ofBeads(beads.layout, beads::field, beads.sharedFrames(), progress);
  }

  /** From a saved PSF, or else from the beads in the input itself, or else none. */
  static Alignment without(
      ColourMovie movie, SavedColours saved, boolean mayBeBeads, Progress progress) {
    ColourLayout layout = movie.layout;
    List<ColourMap> maps = saved.maps(layout.width, layout.height);
    if (!maps.isEmpty()) {
      Alignment alignment = new Alignment(layout, "saved PSF", maps);
      alignment.error = saved.error();
      return alignment;
    }
    Optional<Alignment> found = Optional.empty();
    if (mayBeBeads) {
      // A few molecules of a movie could match by chance.
      found =
          fitted(layout, "beads", viewsOfBeads(movie, progress))
              .filter(one -> one.beads() >= FEWEST_TO_CHECK || movie.selection.image.frames() == 1);
    }
    if (!found.isPresent()) {
      found =
          BeadViews.ofFiducials(layout, movie::field, movie.sharedFrames(), progress).stream()
              .map(views -> fitted(layout, "fiducials", views).orElse(null))
              .filter(Objects::nonNull)
              .max(Comparator.comparingInt(Alignment::beads));
    }
    Alignment alignment = found.orElseGet(() -> new Alignment(layout, "none", maps));
    if (saved.hasMaps()) {
      alignment.warnings.add(
          "The saved PSF's alignment is for a field of another size, so it was not used.");
    }
    return alignment;
  }

  private static Optional<Alignment> fitted(ColourLayout layout, String source, BeadViews views) {
    ColourMap same = ColourMap.mirror(layout.width, layout.height, false, false);
    Alignment alignment = new Alignment(layout, source, Collections.singletonList(same));
    for (int colour = 1; colour < layout.colours; colour++) {
      Optional<Registration> fit = Registration.of(views, colour);
      if (!fit.isPresent()) {
        return Optional.empty();
      }
      alignment.fits.add(fit.get());
      alignment.maps.add(fit.get().map);
    }
    alignment.views = views;
    alignment.error = alignment.fits.stream().mapToDouble(Registration::error).max().orElse(0);
    return Optional.of(alignment);
  }

  /** One for each colour, or none if the colours are not aligned. */
  List<ColourMap> maps() {
    return maps;
  }

  /** The maps, with the shifts along z that the beads show under each colour's model. */
  List<ColourMap> mapsInDepth(IntFunction<ImagingModel> models) {
    if (views == null) {
      return maps;
    }
    List<ColourMap> deep = new ArrayList<>(maps);
    float[][] first = slices(models.apply(0));
    for (int colour = 1; colour < maps.size(); colour++) {
      float[][] own = slices(models.apply(colour));
      double shift = FocalShift.of(views, colour, maps.get(colour), own, first);
      deep.set(colour, maps.get(colour).withShiftZ(SLICE_NM * shift));
    }
    return deep;
  }

  private static float[][] slices(ImagingModel model) {
    ImageData stack = ImageData.of(model.psfThroughFocus(SLICE_NM));
    return IntStream.range(0, model.tellsSides() ? stack.planeCount() : 1)
        .mapToObj(stack::plane)
        .toArray(float[][]::new);
  }

  double error() {
    return error;
  }

  /** The fewest that any colour shares with the first. */
  private int beads() {
    return fits.stream().mapToInt(Registration::beads).min().orElse(0);
  }

  /**
   * Adds the figures, the warnings and the beads' table, and returns a sentence for the summary.
   */
  String addTo(Results results, Calibration pixels) {
    Report report = results.report();
    warnings.forEach(report::warn);
    report.estimate("aligned_by", source);
    if (maps.isEmpty()) {
      report.warnSeriously(
          "The colours are not aligned, since the movie has no beads that all of them show; give an"
              + " image of multicolour beads as the option align.");
      return "";
    }
    double nanometres = pixels.isScaled() ? error * pixels.meanSize() : Double.NaN;
    report.estimate("alignment_error_nm", nanometres);
    report.estimate("alignment_error_px", error);
    report.estimate("alignment_map", each(map -> map.isQuadratic() ? "quadratic" : "affine"));
    report.estimate("mirrored", each(map -> map.mirrorsX() || map.mirrorsY()));
    String left =
        pixels.isScaled()
            ? Decimals.significant(nanometres, 2) + " nm"
            : Decimals.significant(error, 2) + " pixels";
    if (error > LARGE_ERROR) {
      report.warn(
          "The alignment is off by " + left + " on its own beads; take more or brighter ones.");
    }
    if (fits.isEmpty()) {
      return " The colours are aligned as in the saved PSF.";
    }
    report.estimate("alignment_beads", beads());
    results.addFile("alignment", table(pixels));
    checkBeads(report);
    return " The colours are aligned"
        + (Double.isNaN(error) ? "" : " to " + left)
        + " by "
        + beads()
        + (source.equals("beads") ? " bead" : " fiducial")
        + (beads() == 1 ? "." : "s.");
  }

  private List<Object> each(Function<ColourMap, Object> property) {
    return maps.stream().map(property).collect(Collectors.toList());
  }

  private void checkBeads(Report report) {
    double side = Math.max(layout.width, layout.height);
    if (beads() < FEWEST_TO_CHECK) {
      report.warn(
          "The alignment rests on fewer than "
              + FEWEST_TO_CHECK
              + " beads, so it is sure only near them; give an image of more as the option align.");
    } else if (fits.stream().anyMatch(fit -> fit.ambiguous)) {
      report.warn(
          "The beads lie so regularly that another shift or mirror fits as well; the least one was"
              + " taken.");
    } else if (fits.stream().anyMatch(fit -> fit.spread() < NARROW_SPREAD * side)) {
      report.warn(
          "The beads cover a small part of the field, so the alignment is sure only there.");
    }
  }

  /** Each bead, and by how much a map that was fitted without it misses it. */
  private Table table(Calibration pixels) {
    String unit = pixels.isScaled() ? " [nm]" : " [px]";
    List<Table> tables = new ArrayList<>();
    for (Registration fit : fits) {
      int channel = tables.size() + 2;
      tables.add(
          new Table(fit.beads())
              .withNumbers("x" + unit, 2, b -> fit.x(b) * pixels.pixelWidth())
              .withNumbers("y" + unit, 2, b -> fit.y(b) * pixels.pixelHeight())
              .withNumbers("error x" + unit, 3, b -> fit.errorX(b) * pixels.pixelWidth())
              .withNumbers("error y" + unit, 3, b -> fit.errorY(b) * pixels.pixelHeight())
              .withNumbers(Columns.CHANNEL, 0, b -> channel));
    }
    return ColourRows.inTurn(tables).table();
  }
}
