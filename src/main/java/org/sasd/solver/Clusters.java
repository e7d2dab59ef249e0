package org.sasd.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Groups the activations that stand for one occurrence. */
final class Clusters {
  /** Copies of a motif that overlap more than this cannot be told from one shifted copy. */
  private static final double UNRESOLVED = 0.75;

  /** A cluster beside one this much stronger may well be a patch on it. */
  static final double SUSPECT = 2.5;

  /** Beside one this much stronger, it is taken for one. */
  static final double PATCH = 5;

  /** The activations that belong together. */
  static final class Group {
    final int frame;
    final int motif;
    final List<Integer> members = new ArrayList<>();
    double amplitude;
    double x;
    double y;

    private Group(int frame, int motif) {
      this.frame = frame;
      this.motif = motif;
    }

    private void add(Activations activations, int i) {
      members.add(i);
      amplitude += activations.amplitude(i);
      double share = activations.amplitude(i) / amplitude;
      x += share * (activations.x(i) - x);
      y += share * (activations.y(i) - y);
    }
  }

  final List<Group> all = new ArrayList<>();
  private final Iterate iterate;
  private final Overlaps overlaps;

  /** For each motif, the amplitude that nearly all its occurrences have; else infinity. */
  private final double[] usual;

  Clusters(Iterate iterate) {
    this.iterate = iterate;
    overlaps = iterate.motifs.overlaps();
    usual = new double[iterate.motifs.count()];
    Arrays.fill(usual, Double.POSITIVE_INFINITY);
    group();
    Arrays.setAll(usual, this::usualAmplitude);
    group();
  }

  private double usualAmplitude(int motif) {
    double[] sizes =
        all.stream()
            .filter(cluster -> cluster.motif == motif)
            .mapToDouble(cluster -> Math.abs(cluster.amplitude))
            .sorted()
            .toArray();
    int n = sizes.length;
    boolean alike = n >= 10 && sizes[3 * n / 4] - sizes[n / 4] < 0.45 * sizes[n / 2];
    return alike ? sizes[n / 2] : Double.POSITIVE_INFINITY;
  }

  private void group() {
    all.clear();
    for (int f = 0; f < iterate.frames.size(); f++) {
      Activations frame = iterate.frames.get(f);
      Map<Long, List<Group>> cells = new HashMap<>();
      for (int i : strongestFirst(frame)) {
        Group home = clusterOf(frame, i, cells);
        if (home == null) {
          home = new Group(f, frame.motif(i));
          all.add(home);
          cells.computeIfAbsent(cell(frame, i, 0, 0), key -> new ArrayList<>()).add(home);
        }
        home.add(frame, i);
      }
    }
  }

  private static List<Integer> strongestFirst(Activations frame) {
    return IntStream.range(0, frame.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(frame.amplitude(i))))
        .collect(Collectors.toList());
  }

  private long cell(Activations frame, int i, int across, int down) {
    long column = Math.floorDiv(frame.x(i), iterate.motifs.width) + (long) across;
    return column * Integer.MAX_VALUE + Math.floorDiv(frame.y(i), iterate.motifs.height) + down;
  }

  /** The cluster whose strongest member overlaps activation i most, if they belong together. */
  private @Nullable Group clusterOf(Activations frame, int i, Map<Long, List<Group>> cells) {
    Group best = null;
    double most = UNRESOLVED;
    for (int near = 0; near < 9; near++) {
      List<Group> cell = cells.get(cell(frame, i, near % 3 - 1, near / 3 - 1));
      for (int c = 0; cell != null && c < cell.size(); c++) {
        Group cluster = cell.get(c);
        double overlap = overlap(frame, i, cluster.members.get(0));
        if (overlap >= most && !isSecondOccurrence(frame.amplitude(i), cluster)) {
          most = overlap;
          best = cluster;
        }
      }
    }
    return best;
  }

  private double overlap(Activations frame, int i, int j) {
    int dx = frame.x(j) - frame.x(i);
    int dy = frame.y(j) - frame.y(i);
    int motif = frame.motif(i);
    if (frame.motif(j) != motif
        || (frame.amplitude(i) > 0) != (frame.amplitude(j) > 0)
        || Math.abs(dx) >= iterate.motifs.width
        || Math.abs(dy) >= iterate.motifs.height) {
      return 0;
    }
    double overlap = overlaps.ofItself(motif, dx, dy);
    // Even a sharp motif spreads over adjacent sites when it lies between them.
    boolean adjacent = Math.abs(dx) <= 1 && Math.abs(dy) <= 1 && overlap > 0.2;
    return adjacent ? Math.max(overlap, UNRESOLVED) : overlap;
  }

  /** Where occurrences are all alike, a cluster of twice the usual amplitude is two of them. */
  private boolean isSecondOccurrence(double amplitude, Group cluster) {
    double one = usual[cluster.motif];
    return Math.abs(amplitude) > 0.4 * one && Math.abs(amplitude + cluster.amplitude) > 1.45 * one;
  }

  /**
   * The clusters that stand on their own. The others sit on a far stronger one, and are more likely
   * a correction to its shape than an occurrence.
   */
  List<Group> standalone(double dominance) {
    double[] radii = new double[usual.length];
    Arrays.setAll(radii, k -> Recentring.radius(iterate.motifs, k));
    double reach = 3 * Arrays.stream(radii).max().orElse(0);
    List<Group> byColumn = new ArrayList<>(all);
    byColumn.sort(Comparator.<Group>comparingInt(c -> c.frame).thenComparingDouble(c -> c.x));
    boolean[] satellite = new boolean[byColumn.size()];
    for (int i = 0; i < satellite.length; i++) {
      Group one = byColumn.get(i);
      for (int j = i + 1;
          j < satellite.length
              && byColumn.get(j).frame == one.frame
              && byColumn.get(j).x < one.x + reach;
          j++) {
        Group other = byColumn.get(j);
        if (Math.abs(one.y - other.y) < reach
            && Math.hypot(one.x - other.x, one.y - other.y)
                < 1.5 * (radii[one.motif] + radii[other.motif])) {
          satellite[i] |= Math.abs(other.amplitude) > dominance * Math.abs(one.amplitude);
          satellite[j] |= Math.abs(one.amplitude) > dominance * Math.abs(other.amplitude);
        }
      }
    }
    return IntStream.range(0, satellite.length)
        .filter(i -> !satellite[i])
        .mapToObj(byColumn::get)
        .collect(Collectors.toList());
  }

  /** The amplitude above which the clusters hold half of their energy; 0 if there are none. */
  double typicalAmplitude() {
    double[] sizes =
        all.stream().mapToDouble(cluster -> Math.abs(cluster.amplitude)).sorted().toArray();
    double rest = Arrays.stream(sizes).map(size -> size * size).sum() / 2;
    for (int i = 0; i < sizes.length; i++) {
      rest -= sizes[i] * sizes[i];
      // A few outliers, such as a speck of dirt, do not set the scale.
      if (rest <= 0 || i >= 0.9 * (sizes.length - 1)) {
        return sizes[i];
      }
    }
    return 0;
  }

  /** The iterate with only the clusters that pass. */
  Iterate keeping(Predicate<Group> test) {
    List<Activations.Builder> kept = new ArrayList<>();
    iterate.frames.forEach(frame -> kept.add(new Activations.Builder()));
    for (Group cluster : all) {
      Activations frame = iterate.frames.get(cluster.frame);
      for (int i = 0; i < cluster.members.size() && test.test(cluster); i++) {
        int at = cluster.members.get(i);
        kept.get(cluster.frame).add(frame.x(at), frame.y(at), cluster.motif, frame.amplitude(at));
      }
    }
    return new Iterate(
        iterate.data,
        iterate.motifs,
        kept.stream().map(Activations.Builder::build).collect(Collectors.toList()));
  }
}
