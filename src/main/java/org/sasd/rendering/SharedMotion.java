package org.sasd.rendering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sasd.preprocessing.Robust;
import org.sasd.table.Column;

/**
 * The motion that beads share along one axis. A bead is seen at its own place, plus that motion,
 * plus noise of its own size; so a dim or loose bead counts for little.
 */
final class SharedMotion {
  private static final int PASSES = 12;

  /** A bead's noise is measured against the others if it shares so many frames with them. */
  private static final int FEWEST_SHARED = 20;

  /** In nm²; it keeps a made-up table without noise from dividing by 0. */
  private static final double LEAST_VARIANCE = 0.01;

  /** The frames in which a bead was seen, and the motion in each. Empty if none has this axis. */
  final int[] frames;

  final double[] path;

  /** The frames from which on no bead is one of the earlier ones, so that the offset is unknown. */
  final List<Integer> restarts = new ArrayList<>();

  private final Column axis;
  private final int firstFrame;
  private final int cycle;
  private final List<AxisTrack> tracks = new ArrayList<>();
  private final Map<FiducialTrack, AxisTrack> byTrack = new HashMap<>();

  /** For each turn of the colours, the weighted sum of the beads' offsets, and of the weights. */
  private final double[] sums;

  private final double[] weights;

  /** One track's known values along the axis, and what is estimated of it. */
  private final class AxisTrack {
    final FiducialTrack track;
    final int[] seenIn;
    final double[] values;
    final double[] rowWeights;

    /** What its stated uncertainty, or else its steps, say of its noise. */
    final double ownVariance;

    double variance;
    double place;

    AxisTrack(FiducialTrack track, int[] known) {
      this.track = track;
      seenIn = Arrays.stream(known).map(track::frame).toArray();
      values = Arrays.stream(known).mapToDouble(n -> track.get(axis, n)).toArray();
      double[] steps = new double[values.length - 1];
      Arrays.setAll(steps, n -> values[n + 1] - values[n]);
      double shown = Robust.deviation(steps) / Math.sqrt(2);
      double stated = track.median(axis == Column.Z ? Column.UNCERTAINTY_Z : Column.UNCERTAINTY);
      ownVariance =
          Math.max(LEAST_VARIANCE, Math.pow(stated > 0 && stated < shown ? stated : shown, 2));
      variance = ownVariance;
      rowWeights = new double[values.length];
      Arrays.fill(rowWeights, 1 / variance);
    }

    int turn(int n) {
      return (seenIn[n] - firstFrame) / cycle;
    }

    /** NaN where no track has been added. */
    double residual(int n) {
      return values[n] - place - sums[turn(n)] / weights[turn(n)];
    }

    void addToSums() {
      for (int n = 0; n < values.length; n++) {
        sums[turn(n)] += rowWeights[n] * (values[n] - place);
        weights[turn(n)] += rowWeights[n];
      }
    }

    /** One step of reweighted least squares, with Cauchy weights. */
    void refit() {
      double[] shared =
          IntStream.range(0, values.length)
              .filter(n -> rowWeights[n] < 0.999 * weights[turn(n)])
              // It pulls the mean towards itself by its share of the weight.
              .mapToDouble(n -> residual(n) / Math.sqrt(1 - rowWeights[n] / weights[turn(n)]))
              .toArray();
      if (shared.length >= FEWEST_SHARED) {
        variance = Math.max(LEAST_VARIANCE, Math.pow(Robust.deviation(shared), 2));
      }
      double pull = 0;
      for (int n = 0; n < values.length; n++) {
        rowWeights[n] = 1 / (variance + residual(n) * residual(n) / 9);
        pull += rowWeights[n] * residual(n);
      }
      place += pull / Arrays.stream(rowWeights).sum();
    }
  }

  SharedMotion(Collection<FiducialTrack> given, Points points, int cycle, Column axis) {
    this.axis = axis;
    this.cycle = cycle;
    firstFrame = points.frame(0);
    int length = points.frame(points.size() - 1) - firstFrame + 1;
    sums = new double[length / cycle + 1];
    weights = new double[sums.length];
    for (FiducialTrack track : given) {
      int[] known =
          IntStream.range(0, track.rows.length)
              .filter(n -> !Double.isNaN(track.get(axis, n)))
              .toArray();
      if (known.length > 1) {
        tracks.add(new AxisTrack(track, known));
      }
    }
    tracks.forEach(one -> byTrack.put(one.track, one));
    tracks.sort(Comparator.comparingInt(one -> one.seenIn[0]));
    List<List<AxisTrack>> groups = overlappingGroups();
    for (int pass = 0; pass < PASSES; pass++) {
      tracks.forEach(AxisTrack::refit);
      sumAll();
    }
    for (int g = 1; g < groups.size(); g++) {
      joinToEarlier(groups.get(g));
    }

    double[] frameSums = new double[length];
    double[] frameWeights = new double[length];
    for (AxisTrack one : tracks) {
      for (int n = 0; n < one.values.length; n++) {
        frameSums[one.seenIn[n] - firstFrame] += one.rowWeights[n] * (one.values[n] - one.place);
        frameWeights[one.seenIn[n] - firstFrame] += one.rowWeights[n];
      }
    }
    int[] seen = IntStream.range(0, length).filter(f -> frameWeights[f] > 0).toArray();
    frames = Arrays.stream(seen).map(f -> firstFrame + f).toArray();
    path =
        RandomWalkSmoother.smooth(
            frames,
            Arrays.stream(seen).mapToDouble(f -> frameSums[f] / frameWeights[f]).toArray(),
            Arrays.stream(seen).mapToDouble(f -> 1 / frameWeights[f]).toArray());
  }

  /**
   * Places each track by the frames that it shares with earlier ones; with none, it opens a group.
   */
  private List<List<AxisTrack>> overlappingGroups() {
    List<List<AxisTrack>> groups = new ArrayList<>();
    for (AxisTrack one : tracks) {
      one.place =
          Robust.median(IntStream.range(0, one.values.length).mapToDouble(one::residual).toArray());
      if (Double.isNaN(one.place)) {
        one.place = one.values[0];
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(one);
      one.addToSums();
    }
    return groups;
  }

  private void sumAll() {
    Arrays.fill(sums, 0);
    Arrays.fill(weights, 0);
    tracks.forEach(AxisTrack::addToSums);
  }

  /** A bead that comes back is at its old place. Without one, the motion goes on where it ended. */
  private void joinToEarlier(List<AxisTrack> group) {
    double[] offsets = new double[group.size()];
    for (int t = 0; t < offsets.length; t++) {
      AxisTrack before = byTrack.get(group.get(t).track.previous);
      offsets[t] =
          before == null || group.contains(before) ? Double.NaN : before.place - group.get(t).place;
    }
    double offset = Robust.median(offsets);
    if (Double.isNaN(offset)) {
      int start = group.get(0).turn(0);
      int end = start - 1;
      while (end > 0 && weights[end] == 0) {
        end--;
      }
      offset = sums[start] / weights[start] - sums[end] / weights[end];
      restarts.add(group.get(0).seenIn[0]);
    }
    for (AxisTrack one : group) {
      one.place += offset;
    }
    sumAll();
  }

  /** Where a track's bead is without the motion; NaN if it lacks this axis. */
  double place(FiducialTrack track) {
    AxisTrack one = byTrack.get(track);
    return one == null ? Double.NaN : one.place;
  }

  /** Straight between the frames with a bead, and still before and after them. */
  double at(int frame) {
    if (frames.length == 0) {
      return 0;
    }
    int after = firstFrom(frame);
    if (after == 0 || after == frames.length) {
      return path[Math.min(after, frames.length - 1)];
    }
    double share = (double) (frames[after] - frame) / (frames[after] - frames[after - 1]);
    return path[after] + share * (path[after - 1] - path[after]);
  }

  /** The index of the first frame with a bead that is not before this one. */
  int firstFrom(int frame) {
    int found = Arrays.binarySearch(frames, frame);
    return found >= 0 ? found : -found - 1;
  }

  /** How far even the best bead strays from the others beyond its own noise, as a deviation. */
  double disagreement() {
    return Math.sqrt(
        tracks.stream()
            .mapToDouble(one -> Math.max(0, one.variance - one.ownVariance))
            .min()
            .orElse(0));
  }
}
