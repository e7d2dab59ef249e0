package org.sasd.commands;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sasd.commands.Results.Look;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;
import org.sasd.io.ThunderStormTables;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizations;
import org.sasd.localization.Localizer;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.rendering.Canvas;

/** Builds the picture as localisations arrive, and then the other outputs of Localize Molecules. */
final class LocalizationOutputs {
  private final Selection selection;
  private final Calibration pixels;
  private final boolean aggregated;
  private final int firstFrame;
  private final Canvas canvas;
  private Localizations found = Localizations.NONE;
  private List<Integer> undrawn = new ArrayList<>();
  private int listed;
  private int endFrame;

  /** A magnification of 0 asks for the paper's sum of the activation maps. */
  LocalizationOutputs(
      Selection selection, Calibration pixels, int magnification, int firstFrame, Report report) {
    this.selection = selection;
    this.pixels = pixels;
    this.firstFrame = firstFrame;
    endFrame = firstFrame;
    aggregated = magnification == 0;
    ImageData image = selection.image;
    double used =
        aggregated
            ? 1
            : Pictures.affordable(magnification, (double) image.width() * image.height(), report);
    report.estimate("magnification", used);
    canvas = Pictures.canvas(image.width(), image.height(), pixels, used);
  }

  /** Draws the blinks that have ended; the others may still move. */
  void update(Localizations soFar, int end) {
    found = soFar;
    endFrame = end;
    Localizations blinks = found.blinks();
    while (listed < blinks.size()) {
      undrawn.add(listed++);
    }
    // In the order in which they end, or the sums' rounding would depend on the batches.
    undrawn.sort(Comparator.comparingInt(blink -> blinks.frame(blink) + blinks.detections(blink)));
    List<Integer> open = new ArrayList<>();
    for (int blink : undrawn) {
      if (blinks.frame(blink) + blinks.detections(blink) == end) {
        open.add(blink);
      } else {
        draw(blink);
      }
    }
    undrawn = open;
  }

  private void draw(int blink) {
    Localizations blinks = found.blinks();
    double x = (selection.region.left + blinks.x(blink)) * pixels.pixelWidth();
    double y = (selection.region.top + blinks.y(blink)) * pixels.pixelHeight();
    if (aggregated) {
      canvas.share(x, y, blinks.photons(blink));
    } else {
      double deviation = blinks.uncertainty(blink) * pixels.meanSize();
      canvas.blur(x, y, deviation, deviation, blinks.detections(blink));
    }
  }

  boolean hasZ() {
    return found.hasZ();
  }

  int frames() {
    return endFrame - firstFrame;
  }

  ImageData picture() {
    return Pictures.image(canvas);
  }

  private double x(int row) {
    return selection.region.left + found.x(row);
  }

  private double y(int row) {
    return selection.region.top + found.y(row);
  }

  private double uncertainty(int row) {
    return found.uncertainty(row) * pixels.meanSize();
  }

  void addTo(Results results, ImagingModel model, Localizer localizer, boolean activations) {
    undrawn.forEach(this::draw);
    results.add("super-resolution", picture(), Look.HOT);
    CameraCommand.addModel(model, localizer, pixels, results);
    if (activations) {
      ImageData image = selection.image;
      ImageData maps =
          new ImageData(
              image.width(), image.height(), 1, 1, frames(), f -> activationMap(firstFrame + f));
      results.add("activations", maps.withCalibration(pixels), Look.HOT);
    }
    ThunderStormTables tables =
        new ThunderStormTables(found, selection.region.left, selection.region.top, pixels);
    results.add("localizations", tables.localizations().withCameraPixel(pixels.meanSize()));
    results.add("blinks", tables.blinks().withCameraPixel(pixels.meanSize()));
    results.markExtra("blinks");
    DepthOutputs.addPicture(tables, canvas, results);
    Markers markers =
        new Markers(
            found.size(),
            row -> selection.planeIndex(found.frame(row), 0),
            row -> 0,
            this::x,
            this::y);
    results.setMarkers(markers);
    results.setOverview(() -> DepthOutputs.addPanels(overview(model, localizer, markers), results));
    describe(results, localizer.saturatedPixels());
  }

  /** The first row that is not before a frame. */
  private int firstRow(int frame) {
    int low = 0;
    for (int high = found.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      low = found.frame(middle) < frame ? middle + 1 : low;
      high = found.frame(middle) < frame ? high : middle;
    }
    return low;
  }

  private float[] activationMap(int frame) {
    Canvas map = new Canvas(selection.image.width(), selection.image.height(), 1, 1);
    IntStream.range(firstRow(frame), firstRow(frame + 1))
        .forEach(row -> map.share(x(row), y(row), found.photons(row)));
    return map.pixels();
  }

  /** A frame, the PSF, that frame's emitters, what they leave of it, and the picture. */
  private Overview overview(ImagingModel model, Localizer localizer, Markers markers) {
    // The middle row's, since the middle frame of a sparse movie may be empty.
    int frame = found.size() == 0 ? (firstFrame + endFrame) / 2 : found.frame(found.size() / 2);
    int width = selection.image.width();
    float[] plane = selection.plane(frame, 0);
    float[] residual =
        selection.whole(
            ImageData.of(localizer.residual(model, frame, Progress.SILENT)).plane(0), Float.NaN);
    Overview overview = new Overview(pixels).image("Frame " + (frame + 1), plane, width, Look.GREY);
    return CameraCommand.addPsf(overview, model, pixels)
        .image("Molecules in that frame", plane, width, Look.GREY)
        .marked(markers, selection.planeIndex(frame, 0))
        .image("Residual", residual, width, Look.GREY)
        .image("Super-resolution", picture(), Look.HOT);
  }

  private void describe(Results results, long saturated) {
    Report report = results.report();
    int stride = found.size() / 100_000 + 1;
    double precision =
        Robust.median(
            IntStream.range(0, found.size() / stride)
                .mapToDouble(i -> uncertainty(i * stride))
                .toArray());
    report.estimate("frames", frames());
    report.estimate("localizations", found.size());
    report.estimate("blinks", found.blinks().size());
    report.estimate("median_uncertainty_nm", precision);
    report.estimate("saturated_pixels", saturated);
    if (saturated > 0) {
      report.warn(saturated + " saturated pixels were left out of the fit.");
    }
    results.setSummary(
        "Localised "
            + found.size()
            + " molecules in "
            + frames()
            + (frames() == 1 ? " frame" : " frames")
            + (found.size() == 0
                ? "."
                : ", with a median uncertainty of " + Decimals.significant(precision, 2) + " nm."));
  }
}
