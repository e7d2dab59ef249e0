package org.sasd.solver;

import java.util.Arrays;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Sites;

/**
 * The sites of one frame that the solver works on, with their amplitudes now and one iteration ago.
 *
 * <p>After {@link #sort} they are ordered by band (one motif height of rows), then by column, so
 * that a site's neighbours are three runs of the list.
 */
final class ActiveSet {
  Sites sites = new Sites();
  float[] amplitudes = new float[16];
  float[] previous = new float[16];

  /** Scratch space for the residual's correlation with each site's motif. */
  float[] correlations = new float[16];

  private final Geometry geometry;
  private Sites spareSites = new Sites();
  private float[] spare = new float[16];

  /** Band and column in the upper half, the index before sorting in the lower. */
  private long[] order = new long[16];

  ActiveSet(Geometry geometry) {
    this.geometry = geometry;
  }

  int size() {
    return sites.size();
  }

  void add(int x, int y, int motif, float amplitude) {
    int i = size();
    if (i == amplitudes.length) {
      amplitudes = Arrays.copyOf(amplitudes, 2 * i);
      previous = Arrays.copyOf(previous, 2 * i);
      correlations = new float[2 * i];
      spare = new float[2 * i];
      order = new long[2 * i];
    }
    sites.add(x, y, motif);
    amplitudes[i] = amplitude;
    previous[i] = amplitude;
  }

  /** Drops the sites whose amplitude is zero. */
  void prune() {
    int kept = 0;
    for (int i = 0; i < size(); i++) {
      if (amplitudes[i] != 0) {
        order[kept++] = i;
      }
    }
    reorder(kept);
  }

  void sort() {
    for (int i = 0; i < size(); i++) {
      order[i] = (long) place(band(sites.y(i)), sites.x(i)) << 32 | i;
    }
    Arrays.sort(order, 0, size());
    reorder(size());
  }

  /** The band of a row; rows off the map have bands below 0 or past the last. */
  int band(int y) {
    return Math.floorDiv(y - geometry.mapTop, geometry.motifHeight);
  }

  /** The first site, in sorted order, that is not before column x of a band. */
  int firstFrom(int band, int x) {
    int column = Math.max(geometry.mapLeft, Math.min(x, geometry.mapLeft + geometry.mapWidth));
    int found = Arrays.binarySearch(order, 0, size(), (long) place(band, column) << 32);
    return found >= 0 ? found : -found - 1;
  }

  private int place(int band, int x) {
    return band * geometry.mapWidth + x - geometry.mapLeft;
  }

  private void reorder(int count) {
    spareSites.clear();
    for (int i = 0; i < count; i++) {
      int from = (int) order[i];
      spareSites.add(sites.x(from), sites.y(from), sites.motif(from));
    }
    Sites old = sites;
    sites = spareSites;
    spareSites = old;
    reorder(amplitudes, count);
    reorder(previous, count);
  }

  private void reorder(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      spare[i] = values[(int) order[i]];
    }
    System.arraycopy(spare, 0, values, 0, count);
  }

  /** The inertial step: x becomes x + β (x − previous), and previous the old x. */
  void extrapolate(double momentum) {
    float beta = (float) momentum;
    for (int i = 0; i < size(); i++) {
      float now = amplitudes[i];
      amplitudes[i] = now + beta * (now - previous[i]);
      previous[i] = now;
    }
  }

  /** Stops at zero each amplitude that {@link #extrapolate} took across it, or away from it. */
  void keepSigns() {
    for (int i = 0; i < size(); i++) {
      amplitudes[i] = amplitudes[i] * previous[i] > 0 ? amplitudes[i] : 0;
    }
  }

  double cost(Penalty penalty) {
    double cost = 0;
    for (int i = 0; i < size(); i++) {
      cost += amplitudes[i] == 0 ? 0 : penalty.cost(sites.motif(i), amplitudes[i]);
    }
    return cost;
  }

  Activations snapshot() {
    Activations.Builder builder = new Activations.Builder();
    for (int i = 0; i < size(); i++) {
      builder.add(sites.x(i), sites.y(i), sites.motif(i), amplitudes[i]);
    }
    return builder.build();
  }
}
