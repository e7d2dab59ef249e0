package org.sasd.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sasd.table.Column;

/** Writes frame after frame into a table, in photons, and joins their rows into blinks. */
final class Rows {
  final Localizations table = new Localizations();

  private final ImagingModel model;
  private final EmitterModel spots;
  private final @Nullable Matcher matcher;

  /** Nanometres to a plane, with their sign; NaN if there is no z to report. */
  private final double depthUnit;

  /** The blinks that the last frame had a row of. */
  private List<Blink> open = new ArrayList<>();

  /** Without a matcher, each row is a blink of its own. */
  Rows(ImagingModel model, @Nullable Matcher matcher, double depthUnit) {
    this.model = model;
    this.matcher = matcher;
    this.depthUnit = depthUnit;
    spots = model.emitters;
    if (!Double.isNaN(depthUnit)) {
      table.expectZ();
    }
  }

  void add(Findings found) {
    int frame = found.frame;
    List<Sighting> sightings = Arrays.asList(found.sightings);
    int[] partners =
        matcher == null
            ? null
            : matcher.match(
                sightings.stream().map(sighting -> sighting.untilEnd).collect(Collectors.toList()),
                open.stream().map(blink -> blink.place).collect(Collectors.toList()));
    List<Blink> continued = new ArrayList<>();
    for (int i = 0; i < sightings.size(); i++) {
      Sighting sighting = sightings.get(i);
      int row = table.append(frame);
      write(
          table,
          row,
          sighting.own,
          spots.width(sighting.spot.z),
          sighting.spot.counts,
          sighting.background,
          1);
      boolean known = partners != null && partners[i] >= 0;
      Blink blink =
          partners != null && known
              ? open.get(partners[i])
              : new Blink(table.blinks().append(frame), sighting.own);
      blink.place = known ? blink.place.with(sighting.own) : blink.place;
      blink.detections++;
      blink.counts += sighting.spot.counts;
      blink.widths += sighting.spot.counts * spots.width(sighting.spot.z);
      blink.backgrounds += sighting.background;
      table.set(Column.BLINK, row, blink.row);
      table.blinks().set(Column.DETECTIONS, blink.row, blink.detections);
      write(
          table.blinks(),
          blink.row,
          blink.place,
          blink.widths / blink.counts,
          blink.counts,
          blink.backgrounds / blink.detections,
          blink.detections);
      continued.add(blink);
    }
    open = continued;
  }

  /** The background adds up over so many frames, as the photons have. */
  private void write(
      Localizations to,
      int row,
      Estimate place,
      double width,
      double counts,
      double level,
      int frames) {
    Camera camera = model.camera();
    NoiseCurve noise = camera.noise();
    double unit = Math.sqrt(noise.variance);
    double background = noise.level + unit * level;
    to.set(Column.X, row, place.x + spots.centre.centreX);
    to.set(Column.Y, row, place.y + spots.centre.centreY);
    to.set(Column.WIDTH, row, width / Psf.FWHM_PER_SIGMA);
    to.set(Column.PHOTONS, row, counts * unit / camera.gain());
    to.set(
        Column.BACKGROUND, row, frames * Math.max(0, background - camera.offset()) / camera.gain());
    to.set(Column.BACKGROUND_NOISE, row, Math.sqrt(frames * noise.at(background)) / camera.gain());
    to.set(Column.UNCERTAINTY, row, Math.sqrt(place.variance()));
    if (!Double.isNaN(depthUnit)) {
      to.set(Column.Z, row, (place.z - spots.focus) * depthUnit);
      to.set(Column.UNCERTAINTY_Z, row, Math.sqrt(place.zz) * Math.abs(depthUnit));
    }
  }

  /** A molecule's rows so far. */
  private static final class Blink {
    final int row;
    Estimate place;
    int detections;
    double counts;
    double widths;
    double backgrounds;

    Blink(int row, Estimate place) {
      this.row = row;
      this.place = place;
    }
  }
}
