package org.sasd.rendering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.table.Column;

/**
 * Finds the beads in a table: what stays on far longer than its molecules do, and keeps its place.
 */
final class FiducialFinder {
  /** Two rows of one emitter lie within so many nanometres. */
  static final double SAME_PLACE = 50;

  /** A row with less than this share of a bead's photons is a molecule that passed for it. */
  static final double DIMMEST = 0.25;

  /** A longer step ends a track. No second spot can be told apart this near to a bead. */
  private static final double LONGEST_STEP = 120;

  /** So many frames without a row end it too. */
  private static final int LONGEST_GAP = 10;

  /** A track that begins this near to the end of another is the same bead after a jump. */
  private static final double LONGEST_JUMP = 1000;

  private static final int SHORTEST_TRACK = 20;

  /** A bead has at least so many rows, and this share of the movie's frames. */
  private static final int FEWEST_ROWS = 50;

  private static final double LEAST_SHARE = 0.05;

  /** The share of its frames in which a track must have a row. */
  private static final double LEAST_DUTY = 0.7;

  /** Fewer long runs than this may all be beads, and do not tell how long molecules stay on. */
  private static final int FEWEST_BLINKS = 10;

  /** Runs with a longer mean, in frames, are those of beads between jumps. */
  private static final int LONGEST_MEAN_BLINK = 100;

  private static final int CELLS = 512;

  private final Points points;
  private final int cycle;

  /** The frames that each colour has. */
  private final double frames;

  /** The point that follows each on its track, or -1. */
  private final int[] next;

  private FiducialFinder(Points points) {
    this.points = points;
    cycle = points.cycle();
    frames = (points.frame(points.size() - 1) - (double) points.frame(0) + 1) / cycle;
    next = new int[points.size()];
    Arrays.fill(next, -1);
  }

  /** Each bead's tracks, in the order of time. */
  static List<List<FiducialTrack>> find(Points points, Progress progress) {
    FiducialFinder finder = new FiducialFinder(points);
    if (finder.frames < FEWEST_ROWS) {
      return new ArrayList<>();
    }
    finder.link(progress);
    double fewest = Math.max(FEWEST_ROWS, LEAST_SHARE * finder.frames);
    return chained(finder.steadyTracks()).stream()
        .filter(bead -> bead.stream().mapToInt(track -> track.rows.length).sum() >= fewest)
        .collect(Collectors.toList());
  }

  /** Appends each point to the nearest track that has recently ended. */
  private void link(Progress progress) {
    // Each cell's points form a list, from the latest back.
    int[] latest = new int[CELLS * CELLS];
    int[] earlier = new int[next.length];
    Arrays.fill(latest, -1);
    for (int i = 0; i < next.length; i++) {
      if (i % 100_000 == 0) {
        progress.checkCancelled();
        progress.report((double) i / next.length, "Looking for beads");
      }
      int oldest = points.frame(i) - (LONGEST_GAP + 1) * cycle;
      int best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int corner = 0; corner < 4; corner++) {
        int cell = cell(i, (corner & 1) - 0.5, (corner >> 1) - 0.5);
        for (int j = latest[cell]; j >= 0 && points.frame(j) >= oldest; j = earlier[j]) {
          double squared = squaredDistance(j, i);
          // Recent ends come first, or two tracks at one bead would take its rows in turn.
          double cost = squared + SAME_PLACE * SAME_PLACE * (points.frame(i) - points.frame(j));
          if (squared < LONGEST_STEP * LONGEST_STEP && cost < least && mayFollow(j, i)) {
            least = cost;
            best = j;
          }
        }
      }
      if (best >= 0) {
        next[best] = i;
      }
      earlier[i] = latest[cell(i, 0, 0)];
      latest[cell(i, 0, 0)] = i;
    }
  }

  /** Of two points in one frame, the nearer takes the track. */
  private boolean mayFollow(int end, int i) {
    int rival = next[end];
    return points.frame(end) < points.frame(i)
        && points.channel(end) == points.channel(i)
        && (rival < 0
            || (points.frame(rival) == points.frame(i)
                && squaredDistance(end, i) < squaredDistance(end, rival)));
  }

  private int cell(int i, double across, double down) {
    long column = (long) Math.floor(points.x(i) / (2 * LONGEST_STEP) + across);
    long row = (long) Math.floor(points.y(i) / (2 * LONGEST_STEP) + down);
    return (int) ((row & (CELLS - 1)) * CELLS + (column & (CELLS - 1)));
  }

  private double squaredDistance(int i, int j) {
    double dx = points.x(i) - points.x(j);
    double dy = points.y(i) - points.y(j);
    return dx * dx + dy * dy;
  }

  private List<FiducialTrack> steadyTracks() {
    double shortest = Math.max(SHORTEST_TRACK, Math.min(longestBlink(), LEAST_DUTY * frames));
    IntPredicate goesOn = i -> next[i] >= 0;
    return starts(goesOn)
        .filter(start -> length(start, goesOn) >= shortest)
        .mapToObj(start -> IntStream.iterate(start, i -> next[i]).limit(length(start, goesOn)))
        .map(rows -> new FiducialTrack(points, rows.toArray()))
        .map(track -> track.brighterThan(DIMMEST * track.median(Column.PHOTONS)))
        .filter(this::isSteady)
        .collect(Collectors.toList());
  }

  /**
   * The longest of n exponential blinks is ln n times their mean, and this is that of two in a row.
   * The mean is that of the tail, which stray single rows do not reach.
   */
  private double longestBlink() {
    int tail = SHORTEST_TRACK / 2;
    double[] excesses =
        starts(this::staysOn)
            .filter(start -> length(start, this::staysOn) > tail && liesWithinMovie(start))
            .mapToDouble(start -> length(start, this::staysOn) - tail)
            .toArray();
    double mean = Robust.median(excesses) / Math.log(2);
    return excesses.length < FEWEST_BLINKS || mean > LONGEST_MEAN_BLINK
        ? 0
        : 2 * (Math.log(excesses.length) + 2) * mean;
  }

  /** A run that reaches either end of the movie may be a bead, and its length is unknown. */
  private boolean liesWithinMovie(int start) {
    int begins = (points.frame(start) - points.frame(0)) / cycle;
    return begins > LONGEST_GAP && begins + length(start, this::staysOn) < 0.95 * frames;
  }

  /** Whether a point is followed at its place, with at most two frames missed. */
  private boolean staysOn(int i) {
    return next[i] >= 0
        && points.frame(next[i]) - points.frame(i) <= 3 * cycle
        && squaredDistance(i, next[i]) < SAME_PLACE * SAME_PLACE;
  }

  /** The first points of the runs that go on wherever a test holds. */
  private IntStream starts(IntPredicate goesOn) {
    BitSet followers = new BitSet(next.length);
    IntStream.range(0, next.length).filter(goesOn).forEach(i -> followers.set(next[i]));
    return IntStream.range(0, next.length).filter(i -> !followers.get(i));
  }

  private int length(int start, IntPredicate goesOn) {
    int length = 1;
    for (int i = start; goesOn.test(i); i = next[i]) {
      length++;
    }
    return length;
  }

  /** A track through a dense structure has gaps, or wanders along it. */
  private boolean isSteady(FiducialTrack track) {
    int lag = SHORTEST_TRACK / 2;
    double[] moves =
        IntStream.range(lag, track.rows.length)
            .mapToDouble(n -> track.distance(n, track, n - lag))
            .toArray();
    return Robust.median(moves) < SAME_PLACE
        && track.rows.length >= LEAST_DUTY * (track.lastFrame() - track.firstFrame()) / cycle;
  }

  /** Gives each track, in the order of their starts, to the nearest bead that is lost by then. */
  private static List<List<FiducialTrack>> chained(List<FiducialTrack> tracks) {
    List<List<FiducialTrack>> beads = new ArrayList<>();
    for (FiducialTrack track : tracks) {
      List<FiducialTrack> bead =
          beads.stream()
              .filter(one -> continues(track, last(one), tracks))
              .min(Comparator.comparingDouble(one -> jump(last(one), track)))
              .orElseGet(ArrayList::new);
      if (bead.isEmpty()) {
        beads.add(bead);
      } else {
        track.previous = last(bead);
      }
      bead.add(track);
    }
    return beads;
  }

  private static FiducialTrack last(List<FiducialTrack> bead) {
    return bead.get(bead.size() - 1);
  }

  /** Strict, or the rare molecules that stay on for long would add up to a bead. */
  private static boolean continues(
      FiducialTrack track, FiducialTrack before, List<FiducialTrack> all) {
    int gap = track.firstFrame() - before.lastFrame();
    if (gap <= 0
        || gap > Math.min(track.rows.length, before.rows.length)
        || track.channel() != before.channel()
        || jump(before, track) > LONGEST_JUMP) {
      return false;
    }
    // A jump of the stage ends every track.
    return jump(before, track) < 2 * LONGEST_STEP
        || all.stream()
            .noneMatch(
                other ->
                    other.firstFrame() <= before.lastFrame()
                        && other.lastFrame() >= track.firstFrame());
  }

  private static double jump(FiducialTrack from, FiducialTrack to) {
    return from.distance(from.rows.length - 1, to, 0);
  }
}
