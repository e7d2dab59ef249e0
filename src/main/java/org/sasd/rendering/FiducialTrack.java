package org.sasd.rendering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sasd.preprocessing.Robust;
import org.sasd.table.Column;

/** The rows of one bead in one colour, from frame to frame, until a jump or a long gap. */
final class FiducialTrack {
  final Points points;

  /** Indices of the points, in the order of their frames. */
  final int[] rows;

  /** The same bead's track before the jump or the gap. */
  @Nullable FiducialTrack previous;

  FiducialTrack(Points points, int[] rows) {
    this.points = points;
    this.rows = rows;
  }

  int frame(int n) {
    return points.frame(rows[n]);
  }

  int firstFrame() {
    return frame(0);
  }

  int lastFrame() {
    return frame(rows.length - 1);
  }

  int channel() {
    return points.channel(rows[0]);
  }

  /** A coordinate or another cell of its row {@code n}; NaN for a z that is not known. */
  double get(Column column, int n) {
    return column == Column.Z && !points.hasZ(rows[n]) ? Double.NaN : points.get(column, rows[n]);
  }

  double median(Column column) {
    return Robust.median(
        IntStream.range(0, rows.length).mapToDouble(n -> get(column, n)).toArray());
  }

  /** In the plane, from its row {@code n} to a row of another track, or of itself. */
  double distance(int n, FiducialTrack other, int m) {
    return Math.hypot(
        get(Column.X, n) - other.get(Column.X, m), get(Column.Y, n) - other.get(Column.Y, m));
  }

  /** Without the rows that are dimmer than this. */
  FiducialTrack brighterThan(double photons) {
    return new FiducialTrack(
        points, Arrays.stream(rows).filter(i -> !(points.photons(i) < photons)).toArray());
  }
}
