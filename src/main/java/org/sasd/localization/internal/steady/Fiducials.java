package org.sasd.localization.internal.steady;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.FrameFitter;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Peaks;
import org.sasd.progress.Progress;

/** The points that shine throughout an epoch, and outshine any glow. Immutable. */
final class Fiducials {
  /** In FWHM: the upper half of a point lies within the first, its light within the second. */
  private static final double CORE = 2;

  private static final double HALO = 2.5;

  /**
   * Over a bright blink: a fainter point is background, and a brighter one is no part of a glow.
   */
  private static final double FAINTEST = 0.2;

  private static final double SURE = 1.2;

  /**
   * Over its height: by how much a bead's core and its rings may differ from the molecules' PSF.
   */
  private static final double CORE_MISMATCH = 0.04;

  private static final double RING_MISMATCH = 0.008;

  private final Epoch epoch;
  private final List<EmitterParameters> places = new ArrayList<>();

  Fiducials(TemporalMinima minima) {
    epoch = minima.epoch;
    int width = epoch.field.width();
    float[] heights =
        Filters.minus(minima.floor, Filters.blur(minima.floor, width, 3 * epoch.fwhm));
    double blink = minima.blinkHeight();
    double glow = 0;
    for (int at = 0; at < heights.length; at++) {
      if (heights[at] > FAINTEST * blink / 2
          && Peaks.isPeak(heights, width, at, (int) Math.ceil(epoch.fwhm / 2))) {
        int row = at / width;
        EmitterParameters peak = new EmitterParameters(at % width + 0.5, row + 0.5, 0, heights[at]);
        // Beads may lie side by side, and nothing else that is steady gets so bright.
        if (!isPoint(heights, peak, peak.counts > 2 * SURE * blink ? 2 * CORE : CORE)) {
          glow = Math.max(glow, peak.counts);
        } else if (minima.isSteady(at, 2 * heights[at])) {
          places.add(peak);
        }
      }
    }
    double least = Math.max(FAINTEST * blink, Math.min(2 * glow, SURE * blink));
    places.removeIf(peak -> peak.counts < least);
  }

  /**
   * Whether the pixels above half of a peak that hang together with it stay within so many FWHM.
   */
  private boolean isPoint(float[] heights, EmitterParameters peak, double widths) {
    Box field = epoch.field;
    Set<Integer> seen = new HashSet<>();
    Deque<int[]> open = new ArrayDeque<>();
    open.add(new int[] {(int) peak.x, (int) peak.y});
    while (!open.isEmpty()) {
      int[] pixel = open.remove();
      int x = pixel[0];
      int y = pixel[1];
      if (field.contains(x, y)
          && heights[field.index(x, y)] > peak.counts / 2
          && seen.add(field.index(x, y))) {
        if (Math.hypot(x + 0.5 - peak.x, y + 0.5 - peak.y) > widths * epoch.fwhm) {
          return false;
        }
        Collections.addAll(open, new int[][] {{x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}});
      }
    }
    return true;
  }

  /**
   * Marks them in frames.
   *
   * @param camera the extra variances that every frame has
   * @param unit the frames' unit, in counts
   */
  UnaryOperator<Tile> marker(float @Nullable [] camera, double unit) {
    if (places.isEmpty()) {
      return tile -> tile;
    }
    float[] variances = camera == null ? new float[epoch.field.area()] : camera.clone();
    addMismatch(1 / (unit * unit), variances);
    return tile -> tile.withFiducials(places, variances);
  }

  int count() {
    return places.size();
  }

  /** Sets a plane to NaN around each. */
  float[] masked(float[] plane) {
    double radius = HALO * epoch.fwhm;
    for (EmitterParameters place : places) {
      Box box = around(place, radius);
      for (int y = box.top; y < box.bottom; y++) {
        for (int x = box.left; x < box.right; x++) {
          if (Math.hypot(x + 0.5 - place.x, y + 0.5 - place.y) < radius) {
            plane[epoch.field.index(x, y)] = Float.NaN;
          }
        }
      }
    }
    return plane;
  }

  /**
   * Adds the variance by which they may differ from the PSF, times a factor. They are larger than
   * molecules and so bright that the least error would be filled with emitters.
   */
  void addMismatch(double factor, float[] variances) {
    for (EmitterParameters place : places) {
      Box box = around(place, 2 * HALO * epoch.fwhm);
      for (int y = box.top; y < box.bottom; y++) {
        for (int x = box.left; x < box.right; x++) {
          double r = Math.hypot(x + 0.5 - place.x, y + 0.5 - place.y) / epoch.fwhm;
          double share =
              CORE_MISMATCH * Math.exp(-r * r / 2) + RING_MISMATCH / (1 + Math.pow(r / HALO, 4));
          variances[epoch.field.index(x, y)] +=
              (float) (factor * Math.pow(share * place.counts, 2));
        }
      }
    }
  }

  private Box around(EmitterParameters place, double radius) {
    return Box.around(place.x, place.y, (int) radius + 1, (int) radius + 1).within(epoch.field);
  }

  /**
   * A frame less each one's fitted light, whose noise stays.
   *
   * @param units of the context
   */
  Tile subtracted(Tile tile, FitContext context, PhotonTransferCurve units, Progress progress) {
    // So rough a fit keeps a bright bead whole.
    FitContext rough = context.with(next -> next.mismatch = Math.max(0.1, next.mismatch));
    float[] light = new float[tile.values.length];
    List<EmitterParameters> beads = new ArrayList<>();
    int radius = context.model.psf.middle.radius();
    for (EmitterParameters place : places) {
      Tile near = tile.cut(around(place, 2 * CORE * epoch.fwhm)).normalized(units);
      Frame frame = FrameFitter.fitted(near, rough, progress);
      new FrameFitter(frame, progress).settle();
      frame.emitters.stream()
          .map(emitter -> emitter.spot)
          .filter(spot -> spot.squaredDistance(place) < Math.pow(CORE * epoch.fwhm / 2, 2))
          .max(Comparator.comparingDouble(spot -> spot.counts))
          // An elongated bead may have two peaks.
          .filter(
              spot ->
                  beads.stream()
                      .noneMatch(bead -> bead.squaredDistance(spot) < Math.pow(epoch.fwhm / 2, 2)))
          .ifPresent(beads::add);
    }
    for (EmitterParameters bead : beads) {
      context.model.addLight(
          bead, Math.sqrt(units.variance), light, tile.box, around(bead, radius));
    }
    float[] variances = new float[light.length];
    for (int i = 0; i < light.length; i++) {
      variances[i] = (float) (units.slope * Math.max(0, light[i]) + Math.pow(0.02 * light[i], 2));
    }
    return new Tile(tile.box, Filters.minus(tile.values, light), variances);
  }
}
