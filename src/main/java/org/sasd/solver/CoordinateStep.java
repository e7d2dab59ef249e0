package org.sasd.solver;

import java.util.Arrays;
import org.sasd.convolution.Boundary;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Sites;

/**
 * The tuned step in x for one frame: coordinate descent on the active sites.
 *
 * <p>It needs one correlation, since {@link Overlaps} tells how a change at one site alters its
 * neighbours'. That table ignores the mask and the background, which can only flatten the loss, so
 * the step minimises an upper bound and needs no line search.
 */
final class CoordinateStep {
  private static final int MOST_SWEEPS = 12;

  private final ActiveSet active;
  private final Geometry geometry;
  private final Overlaps overlaps;
  private int[] keys = new int[0];

  /** Triples of first site, end and table base; site i's start at {@code firstRun[i]}. */
  private int[] runs = new int[0];

  private int[] firstRun = new int[1];

  CoordinateStep(ActiveSet active, Geometry geometry, Overlaps overlaps) {
    this.active = active;
    this.geometry = geometry;
    this.overlaps = overlaps;
    index();
  }

  /**
   * Drops idle sites, and admits those where the residual's correlation peaks above the penalty.
   *
   * @param maps the correlation at every site; overwritten
   */
  void refresh(float[][] maps, Penalty penalty) {
    active.prune();
    Sites sites = active.sites;
    for (int i = 0; i < sites.size(); i++) {
      maps[sites.motif(i)][geometry.mapIndex(sites.x(i), sites.y(i))] = 0;
    }
    for (int k = 0; k < maps.length; k++) {
      admitPeaks(maps[k], k, (float) penalty.weight(k), penalty.nonnegative);
    }
    index();
  }

  private void admitPeaks(float[] map, int motif, float threshold, boolean nonnegative) {
    float least = nonnegative ? Float.NEGATIVE_INFINITY : -threshold;
    int width = geometry.mapWidth;
    for (int at = nextBeyond(map, 0, least, threshold);
        at < map.length;
        at = nextBeyond(map, at + 1, least, threshold)) {
      if (isPeak(map, at % width, at / width)) {
        active.add(geometry.mapLeft + at % width, geometry.mapTop + at / width, motif, 0);
      }
    }
  }

  /** A loop of its own, since it passes over nearly every site. */
  private static int nextBeyond(float[] map, int from, float least, float most) {
    for (int at = from; at < map.length; at++) {
      if (map[at] > most || map[at] < least) {
        return at;
      }
    }
    return map.length;
  }

  private boolean isPeak(float[] map, int x, int y) {
    int width = geometry.mapWidth;
    int at = y * width + x;
    float sign = Math.signum(map[at]);
    for (int j = Math.max(0, y - 1); j <= Math.min(geometry.mapHeight - 1, y + 1); j++) {
      for (int i = Math.max(0, x - 1); i <= Math.min(width - 1, x + 1); i++) {
        if (sign * map[j * width + i] > sign * map[at]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Sorts the sites and finds each one's runs of neighbours. */
  private void index() {
    active.sort();
    Sites sites = active.sites;
    if (keys.length < sites.size()) {
      keys = new int[2 * sites.size()];
      firstRun = new int[keys.length + 1];
    }
    int wraps = geometry.boundary == Boundary.CYCLIC ? 1 : 0;
    for (int i = 0; i < sites.size(); i++) {
      keys[i] = overlaps.key(sites.x(i), sites.y(i), sites.motif(i));
      int end = firstRun[i];
      for (int down = -wraps; down <= wraps; down++) {
        for (int across = -wraps; across <= wraps; across++) {
          int x = sites.x(i) + across * geometry.width;
          end = addRuns(x, sites.y(i) + down * geometry.height, sites.motif(i), end);
        }
      }
      firstRun[i + 1] = end;
    }
  }

  private int addRuns(int x, int y, int motif, int start) {
    if (start + 9 > runs.length) {
      runs = Arrays.copyOf(runs, 2 * start + 9);
    }
    int end = start;
    int first = Math.max(0, active.band(y - geometry.motifHeight + 1));
    for (int band = first; band <= active.band(y + geometry.motifHeight - 1); band++) {
      runs[end] = active.firstFrom(band, x - geometry.motifWidth + 1);
      runs[end + 1] = active.firstFrom(band, x + geometry.motifWidth);
      runs[end + 2] = overlaps.base(x, y, motif);
      end += runs[end] < runs[end + 1] ? 3 : 0;
    }
    return end;
  }

  /**
   * Sweeps until little changes. Correlations must be up to date; the residual ends out of date.
   */
  void descend(Penalty penalty) {
    float[] amplitudes = active.amplitudes;
    float[] correlations = active.correlations;
    double firstChange = 0;
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      double total = 0;
      for (int i = 0; i < active.size(); i++) {
        float old = amplitudes[i];
        amplitudes[i] =
            penalty.shrink(old + correlations[i], penalty.slope(active.sites.motif(i), old));
        float change = amplitudes[i] - old;
        if (change != 0) {
          total += change * change;
          updateNeighbours(i, change, correlations);
        }
      }
      firstChange = Math.max(firstChange, total);
      if (total <= 0.05 * firstChange) {
        return;
      }
    }
  }

  private void updateNeighbours(int site, float change, float[] correlations) {
    float[] table = overlaps.table;
    int[] key = keys;
    for (int run = firstRun[site]; run < firstRun[site + 1]; run += 3) {
      int base = runs[run + 2];
      for (int j = runs[run], end = runs[run + 1]; j < end; j++) {
        correlations[j] -= change * table[base + key[j]];
      }
    }
  }
}
