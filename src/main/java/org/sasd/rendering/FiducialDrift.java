package org.sasd.rendering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sasd.Internal;
import org.sasd.progress.Progress;
import org.sasd.table.Column;

/**
 * The beads of a table, and the drift that they give frame by frame. Immutable.
 *
 * @hidden
 */
@Internal
public final class FiducialDrift {
  /** The drift is taken as straight over so many frames without a bead. */
  private static final int LONGEST_BRIDGE = 50;

  private static final Column[] AXES = {Column.X, Column.Y, Column.Z};

  private final List<List<FiducialTrack>> beads;
  private final SharedMotion[] motions;
  private final int firstFrame;
  private final int lastFrame;

  /** The table's rows that belong to a bead. */
  private final BitSet beadRows = new BitSet();

  private FiducialDrift(List<List<FiducialTrack>> beads, Points points) {
    this.beads = beads;
    firstFrame = points.frame(0);
    lastFrame = points.frame(points.size() - 1);
    List<FiducialTrack> tracks = beads.stream().flatMap(List::stream).collect(Collectors.toList());
    int cycle = points.cycle();
    motions =
        Stream.of(AXES)
            .map(axis -> new SharedMotion(tracks, points, cycle, axis))
            .toArray(SharedMotion[]::new);
    tracks.forEach(track -> Arrays.stream(track.rows).map(points::row).forEach(beadRows::set));
    addStrayRows(points);
  }

  /** Empty if the points hold no bead. */
  public static Optional<FiducialDrift> find(Points points, Progress progress) {
    List<List<FiducialTrack>> beads = FiducialFinder.find(points, progress);
    return beads.isEmpty() ? Optional.empty() : Optional.of(new FiducialDrift(beads, points));
  }

  /** A flickering bead also has rows between its tracks, which would leave a bright dot. */
  private void addStrayRows(Points points) {
    Points steady = points.corrected(alone());
    for (List<FiducialTrack> bead : beads) {
      FiducialTrack track = bead.get(0);
      double x = motions[0].place(track);
      double y = motions[1].place(track);
      double dimmest = FiducialFinder.DIMMEST * track.median(Column.PHOTONS);
      IntStream.range(0, steady.size())
          .filter(i -> Math.abs(steady.x(i) - x) < FiducialFinder.SAME_PLACE)
          .filter(i -> Math.abs(steady.y(i) - y) < FiducialFinder.SAME_PLACE)
          .filter(i -> steady.channel(i) == track.channel() && steady.photons(i) >= dimmest)
          .forEach(i -> beadRows.set(steady.row(i)));
    }
  }

  /** A bead that shows in two colours counts twice. */
  public int beads() {
    return beads.size();
  }

  /** The rows of one bead, as they were seen. */
  public Points rowsOf(int bead) {
    List<FiducialTrack> tracks = beads.get(bead);
    int[] rows = tracks.stream().flatMapToInt(track -> Arrays.stream(track.rows)).toArray();
    return new Points(tracks.get(0).points.store.select(rows));
  }

  /** Some points of the same table, less those of the beads. */
  public Points removedFrom(Points points) {
    return points.keeping(i -> !beadRows.get(points.row(i)));
  }

  /** In nanometres: how far the beads stray from each other in the plane, beyond their noise. */
  public double disagreement() {
    return Math.hypot(motions[0].disagreement(), motions[1].disagreement());
  }

  /** Whether the beads have a z. */
  public boolean givesZ() {
    return motions[2].frames.length > 0;
  }

  /** The first and last frame of each long stretch without a bead. */
  public List<int[]> gaps() {
    List<int[]> gaps = new ArrayList<>();
    for (int frame = firstFrame; frame <= lastFrame; frame++) {
      if (!covers(motions[0], frame)) {
        if (frame == firstFrame || covers(motions[0], frame - 1)) {
          gaps.add(new int[] {frame, frame});
        }
        gaps.get(gaps.size() - 1)[1] = frame;
      }
    }
    return gaps;
  }

  /** The frames at which all beads are new ones, so that they cannot tell of a jump there. */
  public List<Integer> restarts() {
    return new ArrayList<>(motions[0].restarts);
  }

  private boolean covers(SharedMotion motion, int frame) {
    int[] seen = motion.frames;
    int next = motion.firstFrom(frame);
    int after = next < seen.length ? seen[next] : lastFrame + 1;
    int before = next > 0 ? seen[next - 1] : firstFrame - 1;
    return after == frame || after - before - 1 <= LONGEST_BRIDGE;
  }

  /** By the beads alone, from any zero. */
  private Drift alone() {
    Drift drift =
        new Drift(IntStream.rangeClosed(firstFrame, lastFrame).asDoubleStream().toArray());
    for (int axis = 0; axis < AXES.length; axis++) {
      SharedMotion motion = motions[axis];
      Arrays.setAll(drift.along(axis), k -> motion.at(firstFrame + k));
    }
    return drift;
  }

  /**
   * The drift by the beads, and by the structure where there are none. It is reliable unless the
   * structure was needed and failed.
   *
   * @param points of the same table, whose molecules show the structure
   */
  public Drift completedBy(Points points, Progress progress) {
    Drift drift = alone();
    Points molecules = removedFrom(points);
    Drift rest = new Drift(new double[] {0, 1});
    rest.reliable = false;
    if (Drift.suffice(molecules)) {
      rest = Drift.estimate(molecules.corrected(drift), progress);
    }
    for (int axis = 0; axis < AXES.length; axis++) {
      SharedMotion motion = motions[axis];
      boolean usable = rest.reliable && (axis < 2 || rest.reliableInZ);
      if (usable) {
        double stray = addRest(rest, axis, drift.along(axis));
        drift.unexplained = axis < 2 ? Math.hypot(drift.unexplained, stray) : drift.unexplained;
      }
      boolean known =
          usable
              || (motion.frames.length > 0
                  && motion.restarts.isEmpty()
                  && IntStream.rangeClosed(firstFrame, lastFrame).allMatch(f -> covers(motion, f)));
      drift.reliable &= axis == 2 || known;
      drift.reliableInZ &= axis < 2 || known || !points.hasDepth();
    }
    drift.startAt(firstFrame);
    return drift;
  }

  /**
   * Adds the drift that is left in the structure: in full where there is no bead, and elsewhere
   * only its mean from one restart to the next. Returns the deviation of what was not added.
   */
  private double addRest(Drift rest, int axis, double[] path) {
    SharedMotion motion = motions[axis];
    double[] left = new double[path.length];
    Arrays.setAll(left, k -> rest.at(firstFrame + k, rest.along(axis)));
    List<Integer> ends = new ArrayList<>(motion.restarts);
    ends.add(lastFrame + 1);
    double squares = 0;
    int count = 0;
    int start = firstFrame;
    for (int end : ends) {
      int[] covered =
          IntStream.range(start, end)
              .filter(frame -> motion.frames.length > 0 && covers(motion, frame))
              .map(frame -> frame - firstFrame)
              .toArray();
      double mean = Arrays.stream(covered).mapToDouble(k -> left[k]).average().orElse(0);
      for (int k : covered) {
        squares += Math.pow(left[k] - mean, 2);
        left[k] = mean;
      }
      count += covered.length;
      start = end;
    }
    Arrays.setAll(path, k -> path[k] + left[k]);
    return Math.sqrt(squares / count);
  }
}
