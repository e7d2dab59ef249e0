package org.sasd.rendering;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sasd.Internal;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.table.Column;
import org.sasd.table.ColumnStore;

/** Localisations in the order of their frames, each with the table row it came from. Immutable. */
public final class Points {
  final ColumnStore store;

  Points(ColumnStore store) {
    this.store = store;
  }

  /** The rows of a table, given by its columns. Photons and uncertainties may be NaN. */
  public static Points of(
      int[] frames, double[] x, double[] y, double[] photons, double[] uncertainties) {
    Map<Column, IntToDoubleFunction> columns = new EnumMap<>(Column.class);
    columns.put(Column.FRAME, row -> frames[row]);
    columns.put(Column.X, row -> x[row]);
    columns.put(Column.Y, row -> y[row]);
    columns.put(Column.PHOTONS, row -> photons[row]);
    columns.put(Column.UNCERTAINTY, row -> uncertainties[row]);
    return of(frames.length, columns);
  }

  /** A copy of the rows of a table, given by whichever columns it has. */
  public static Points of(int rows, Map<Column, IntToDoubleFunction> columns) {
    IntToDoubleFunction frames = columns.getOrDefault(Column.FRAME, row -> 0);
    long[] order = new long[rows];
    Arrays.setAll(order, row -> (long) (int) frames.applyAsDouble(row) << 32 | row);
    Arrays.sort(order);
    ColumnStore store = ColumnStore.ofDoubles(rows);
    for (Map.Entry<Column, IntToDoubleFunction> column : columns.entrySet()) {
      IntToDoubleFunction values = column.getValue();
      store = store.with(column.getKey(), i -> values.applyAsDouble((int) order[i]));
    }
    return new Points(store.with(Column.SOURCE_ROW, i -> (int) order[i]));
  }

  public int size() {
    return store.size();
  }

  public boolean has(Column column) {
    return store.has(column);
  }

  /** Any cell; see {@link ColumnStore} for what an absent column gives. */
  public double get(Column column, int i) {
    return store.get(column, i);
  }

  /** The row of the table; for merged localisations, the first. */
  public int row(int i) {
    return (int) get(Column.SOURCE_ROW, i);
  }

  public int frame(int i) {
    return (int) get(Column.FRAME, i);
  }

  public double x(int i) {
    return get(Column.X, i);
  }

  public double y(int i) {
    return get(Column.Y, i);
  }

  /** NaN if it is not known. */
  public double z(int i) {
    return get(Column.Z, i);
  }

  /** Some programs write an infinite z where their fit failed. */
  boolean hasZ(int i) {
    return Math.abs(z(i)) < 1e9;
  }

  /** Whether there is anything to draw by its depth. */
  public boolean anyHasZ() {
    return has(Column.Z) && IntStream.range(0, size()).anyMatch(this::hasZ);
  }

  /** Whether the points differ in z; some programs write a z of 0 for a flat fit. */
  public boolean hasDepth() {
    return has(Column.Z)
        && IntStream.range(0, size())
                .filter(this::hasZ)
                .mapToDouble(this::z)
                .distinct()
                .limit(2)
                .count()
            > 1;
  }

  /** How wide to draw a point along z: its uncertainty, or else twice the lateral one. */
  double blurInZ(int i) {
    double own = get(Column.UNCERTAINTY_Z, i);
    return Double.isFinite(own) ? own : 2 * uncertainty(i);
  }

  public double photons(int i) {
    return get(Column.PHOTONS, i);
  }

  public double uncertainty(int i) {
    return get(Column.UNCERTAINTY, i);
  }

  /** How many localisations were merged into this one. */
  public int detections(int i) {
    return (int) get(Column.DETECTIONS, i);
  }

  /**
   * The colour, counted from 0.
   *
   * @hidden
   */
  @Internal
  public int channel(int i) {
    return (int) get(Column.CHANNEL, i);
  }

  /**
   * The points of one colour.
   *
   * @hidden
   */
  @Internal
  public Points inChannel(int channel) {
    return keeping(i -> channel(i) == channel);
  }

  /** After how many frames a colour has its turn again: 1, unless the colours alternate. */
  int cycle() {
    int channels = IntStream.range(0, size()).map(this::channel).max().orElse(0) + 1;
    int[] owners = new int[channels];
    Arrays.fill(owners, -1);
    for (int i = 0; i < size() && channels > 1; i++) {
      int turn = Math.floorMod(frame(i), channels);
      if (owners[turn] >= 0 && owners[turn] != channel(i)) {
        return 1;
      }
      owners[turn] = channel(i);
    }
    return channels;
  }

  /** The points whose index passes a test. */
  public Points keeping(IntPredicate test) {
    int[] kept = IntStream.range(0, size()).filter(test).toArray();
    return kept.length == size() ? this : new Points(store.select(kept));
  }

  /** The points where they would have been without a drift. */
  public Points corrected(Drift drift) {
    ColumnStore moved =
        store
            .with(Column.X, i -> x(i) - drift.x(frame(i)))
            .with(Column.Y, i -> y(i) - drift.y(frame(i)));
    return new Points(has(Column.Z) ? moved.with(Column.Z, i -> z(i) - drift.z(frame(i))) : moved);
  }

  /**
   * Joins a molecule that stays on, within {@code radius} of its mean, over consecutive frames.
   * Photons and detections add up, and positions are averaged by their precision. In z it must stay
   * within {@link #usualRadiusZ}. Colours stay apart.
   *
   * @param gap how many frames it may be dark in between
   */
  public Points merged(double radius, int gap) {
    return merged(radius, usualRadiusZ(), gap);
  }

  /** The same, for a molecule that stays within {@code radiusZ} of its mean depth. */
  public Points merged(double radius, double radiusZ, int gap) {
    return merged(radius, radiusZ, gap, Progress.SILENT);
  }

  /**
   * The same, for someone who waits.
   *
   * @hidden
   */
  @Internal
  public Points merged(double radius, double radiusZ, int gap, Progress progress) {
    return new Merger(this, radius, radiusZ, gap).merge(progress);
  }

  /**
   * Six times the median uncertainty of z, or 200 nm. That is generous, since errors in z have long
   * tails, and x and y have already ruled out most other molecules.
   */
  public double usualRadiusZ() {
    double usual = usual(Column.UNCERTAINTY_Z);
    return usual > 0 && Double.isFinite(usual) ? 6 * usual : 200;
  }

  /** The median uncertainty, or NaN if there are none. */
  public double usualUncertainty() {
    return usual(Column.UNCERTAINTY);
  }

  double usual(Column column) {
    int stride = size() / 10_000 + 1;
    return Robust.median(
        IntStream.range(0, size() / stride).mapToDouble(i -> get(column, i * stride)).toArray());
  }

  /** A copy of the frames, for loops that visit each many times. */
  int[] frames() {
    return IntStream.range(0, size()).map(this::frame).toArray();
  }
}
