package org.sasd.commands;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.colours.ColourMap;
import org.sasd.colours.SavedColours;
import org.sasd.commands.Chart.Series;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.Columns;
import org.sasd.io.ImageData;
import org.sasd.io.Table;
import org.sasd.localization.ImagingModel;

/** The results of a command for each colour, and the ways to make one output of theirs. */
final class ColourResults {
  private static final String PSF = "psf";

  final ColourMovie movie;
  final Calibration pixels;

  /** Fewer than the colours if the run was stopped. */
  final List<Results> parts;

  /** One for each colour, or none if they are not aligned. */
  final List<ColourMap> maps;

  private final Alignment alignment;

  /** The text of each colour's model; empty if it has none. */
  private final List<String> models;

  ColourResults(ColourMovie movie, Alignment alignment, Calibration pixels, List<Results> parts) {
    this.movie = movie;
    this.alignment = alignment;
    this.pixels = pixels;
    this.parts = parts;
    models = each(part -> part.images().containsKey(PSF) ? part.image(PSF).info() : "");
    boolean deep =
        parts.size() == movie.layout.colours
            && parts.stream()
                .allMatch(
                    part ->
                        Boolean.TRUE.equals(part.report().estimates().get("psf_through_focus")));
    maps = deep ? alignment.mapsInDepth(c -> ImagingModel.parse(models.get(c))) : alignment.maps();
  }

  <T> List<T> each(Function<Results, T> output) {
    return parts.stream().map(output).collect(Collectors.toList());
  }

  /**
   * Adds what the colours' reports hold beyond the figures that are set already, and the alignment.
   * Returns a sentence on that for the summary.
   */
  String describe(Results results) {
    Report report = results.report();
    report.estimate("colours", movie.layout.colours);
    String sentence = alignment.addTo(results, pixels);
    report.addChannels(each(Results::report));
    if (maps.stream().anyMatch(map -> !Double.isNaN(map.shiftZ))) {
      List<Double> shifts = maps.stream().map(map -> map.shiftZ).collect(Collectors.toList());
      shifts.set(0, 0.0);
      report.estimate("focal_shift_nm", shifts);
    }
    return sentence;
  }

  /**
   * Adds the colours' images of a name as the channels of one, if any has it. A smaller one is put
   * in the middle, where a PSF has its centre. An image that holds a model then holds them all.
   */
  void addImages(String name, Look look, Results results) {
    List<ImageData> images = each(part -> part.images().get(name));
    List<ImageData> made =
        images.stream().filter(image -> image != null).collect(Collectors.toList());
    if (made.isEmpty()) {
      return;
    }
    int width = most(made, ImageData::width);
    int height = most(made, ImageData::height);
    int slices = most(made, ImageData::slices);
    int colours = movie.layout.colours;
    ImageData all =
        new ImageData(
                width,
                height,
                colours,
                slices,
                most(made, ImageData::frames),
                index -> {
                  float[] plane = new float[width * height];
                  ImageData own =
                      index % colours < images.size() ? images.get(index % colours) : null;
                  if (own != null) {
                    int slice = index / colours % slices - (slices - own.slices()) / 2;
                    paste(own, slice, index / colours / slices, plane, width);
                  }
                  return plane;
                })
            .withCalibration(made.get(0).calibration());
    boolean holdsModel = ImagingModel.isIn(made.get(0).info());
    String text =
        holdsModel ? SavedColours.write(movie.layout, models, maps, alignment.error()) : "";
    results.add(name, all.withInfo(text), look);
  }

  private static int most(List<ImageData> images, ToIntFunction<ImageData> size) {
    return images.stream().mapToInt(size).max().orElse(0);
  }

  private static void paste(ImageData image, int slice, int frame, float[] plane, int width) {
    if (slice < 0 || slice >= image.slices() || frame >= image.frames()) {
      return;
    }
    float[] own = image.plane(0, slice, frame);
    int corner = (plane.length / width - image.height()) / 2 * width + (width - image.width()) / 2;
    for (int y = 0; y < image.height(); y++) {
      System.arraycopy(own, y * image.width(), plane, corner + y * width, image.width());
    }
  }

  /**
   * The colours' tables of a name below each other, with their channel. Some colour must have it.
   */
  Table table(String name) {
    List<Table> tables = new ArrayList<>();
    for (int colour = 0; colour < parts.size(); colour++) {
      int channel = colour + 1;
      Table own = parts.get(colour).tables().get(name);
      if (own != null) {
        tables.add(own.withNumbers(Columns.CHANNEL, 0, row -> channel));
      }
    }
    return ColourRows.inTurn(tables).table();
  }

  /** Adds each chart, with the coloured lines of all colours over the grey ones of the first. */
  void addCharts(Results results) {
    for (Map.Entry<String, Chart> chart : parts.get(0).charts().entrySet()) {
      String name = chart.getKey();
      List<Series> lines = new ArrayList<>();
      for (int colour = 0; colour < parts.size(); colour++) {
        Chart own = parts.get(colour).charts().get(name);
        for (Series line : own == null ? Collections.<Series>emptyList() : own.pages().get(0)) {
          if (line.colour() != Chart.GREY) {
            String label = line.name() + ", channel " + (colour + 1);
            lines.add(
                new Series(label, line.xs(), line.ys(), Pictures.darkTint(colour), line.isLine()));
          } else if (colour == 0) {
            lines.add(line);
          }
        }
      }
      Chart first = chart.getValue();
      results.add(name, new Chart(first.labelX(), first.labelY()).withPage(lines));
    }
  }

  /** Adds a frame of each colour with its markers, and its PSF. */
  Overview addPanels(Overview overview, Markers markers) {
    for (int colour = 0; colour < parts.size(); colour++) {
      Markers own = parts.get(colour).markers();
      int frame = own.size() == 0 ? movie.frames(colour) / 2 : own.plane(own.size() / 2);
      int index = movie.planeIndex(colour, frame);
      if (colour == 0 || !movie.layout.isSplit()) {
        ImageData image = movie.selection.image;
        String caption = movie.layout.isSplit() ? "Both halves" : "Channel " + (colour + 1);
        overview
            .image(caption, image.plane(index), image.width(), Look.GREY)
            .marked(markers, index);
      }
    }
    IntStream.range(0, parts.size())
        .filter(colour -> !models.get(colour).isEmpty())
        .forEach(
            colour ->
                overview.image(
                    "PSF of channel " + (colour + 1), parts.get(colour).image(PSF), Look.GREY));
    return overview;
  }
}
