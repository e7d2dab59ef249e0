package org.sasd.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.PositionEstimate;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.linking.EmitterMatcher;
import org.sasd.localization.internal.linking.FittedEmitter;
import org.sasd.localization.internal.psf.EmitterModel;
import org.sasd.localization.internal.psf.PsfPlane;
import org.sasd.table.Column;

/** Writes frame after frame into a table, in photons, and joins their rows into blinks. */
final class LocalizationRows {
  /** In frames. */
  private static final int LONG_BLINK = 10;

  /** In FWHM: how far a neighbour that is not parted from it may pull a long blink's row. */
  private static final double DISTURBED = 0.1;

  final Localizations table = new Localizations();

  private final ImagingModel model;
  private final EmitterModel spots;
  private final @Nullable EmitterMatcher matcher;

  /** Nanometres to a plane, with their sign; NaN if there is no z to report. */
  private final double depthUnit;

  /** The blinks that the last frame had a row of. */
  private List<OpenBlink> open = new ArrayList<>();

  /** Without a matcher, each row is a blink of its own. */
  LocalizationRows(ImagingModel model, @Nullable EmitterMatcher matcher, double depthUnit) {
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
    List<FittedEmitter> fittedEmitters = Arrays.asList(found.fittedEmitters);
    int[] partners = matcher == null ? null : partners(matcher, fittedEmitters);
    List<OpenBlink> continued = new ArrayList<>();
    for (int i = 0; i < fittedEmitters.size(); i++) {
      FittedEmitter fittedEmitter = fittedEmitters.get(i);
      int row = table.append(frame);
      write(
          table,
          row,
          fittedEmitter.own,
          spots.width(fittedEmitter.spot.z),
          fittedEmitter.spot.counts,
          fittedEmitter.background,
          1);
      boolean known = partners != null && partners[i] >= 0;
      OpenBlink blink =
          partners != null && known
              ? open.get(partners[i])
              : new OpenBlink(table.blinks().append(frame), fittedEmitter.own);
      blink.place = known ? blink.place.with(fittedEmitter.own) : blink.place;
      blink.latest = known ? blink.latest.with(fittedEmitter.own) : blink.latest;
      blink.detections++;
      blink.counts += fittedEmitter.spot.counts;
      blink.widths += fittedEmitter.spot.counts * spots.width(fittedEmitter.spot.z);
      blink.backgrounds += fittedEmitter.background;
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

  /**
   * Moves the open blinks on with the stage, and gives the one that each emitter continues, or -1.
   */
  private int[] partners(EmitterMatcher matcher, List<FittedEmitter> emitters) {
    List<PositionEstimate> here =
        emitters.stream().map(one -> one.untilEnd).collect(Collectors.toList());
    List<PositionEstimate> carried =
        matcher.carried(
            open.stream().map(blink -> blink.latest).collect(Collectors.toList()), here);
    for (int b = 0; b < open.size(); b++) {
      open.get(b).latest = carried.get(b);
    }
    int[] partners = matcher.match(here, carried);
    keepLongBlinks(matcher, here, partners);
    return partners;
  }

  /**
   * Gives a long blink that found no partner another chance, at a looser place and any depth. A
   * fiducial is placed so well that a molecule which lights up on it would else end its blink.
   */
  private void keepLongBlinks(EmitterMatcher matcher, List<PositionEstimate> here, int[] partners) {
    BitSet taken = new BitSet();
    Arrays.stream(partners).filter(b -> b >= 0).forEach(taken::set);
    List<Integer> blinks =
        IntStream.range(0, open.size())
            .filter(b -> !taken.get(b) && open.get(b).detections >= LONG_BLINK)
            .boxed()
            .collect(Collectors.toList());
    if (blinks.isEmpty()) {
      return;
    }
    for (int b : blinks) {
      PositionEstimate at = open.get(b).latest.blurred(Math.pow(DISTURBED * spots.fwhm, 2));
      open.get(b).latest =
          new PositionEstimate(
              at.x, at.y, at.z, at.xx, at.xy, at.yy, at.zz + spots.reach * spots.reach);
    }
    List<Integer> rows =
        IntStream.range(0, partners.length)
            .filter(i -> partners[i] < 0)
            .boxed()
            .collect(Collectors.toList());
    int[] found =
        matcher.match(
            rows.stream().map(here::get).collect(Collectors.toList()),
            blinks.stream().map(b -> open.get(b).latest).collect(Collectors.toList()));
    for (int i = 0; i < found.length; i++) {
      partners[rows.get(i)] = found[i] < 0 ? -1 : blinks.get(found[i]);
    }
  }

  /** The background adds up over so many frames, as the photons have. */
  private void write(
      Localizations to,
      int row,
      PositionEstimate place,
      double width,
      double counts,
      double level,
      int frames) {
    Camera camera = model.camera();
    PhotonTransferCurve noise = camera.noise();
    double unit = Math.sqrt(noise.variance);
    double background = noise.level + unit * level;
    to.set(Column.X, row, place.x + spots.centre.centreX);
    to.set(Column.Y, row, place.y + spots.centre.centreY);
    to.set(Column.WIDTH, row, width / PsfPlane.FWHM_PER_SIGMA);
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
  private static final class OpenBlink {
    final int row;

    /** The mean of its rows, and where it is by now. */
    PositionEstimate place;

    PositionEstimate latest;
    int detections;
    double counts;
    double widths;
    double backgrounds;

    OpenBlink(int row, PositionEstimate place) {
      this.row = row;
      this.place = place;
      latest = place;
    }
  }
}
