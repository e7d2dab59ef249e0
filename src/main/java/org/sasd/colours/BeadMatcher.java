package org.sasd.colours;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Finds which spots of one colour are which of the first, with no map to start from. Any two spots
 * that lie like two neighbours of the first colour suggest a map, and their other neighbours vote.
 */
final class BeadMatcher {
  private static final int ANCHORS = 8;
  private static final int VOTERS = 20;

  /** The share by which the colours may differ in scale, and the angle in radians between them. */
  private static final double MOST_DISTORTION = 0.1;

  /** Spots further apart than so many pixels, after the map, are different beads. */
  private static final double TOLERANCE = 1.5;

  /** Whether another map fits as well, as with beads on a grid. */
  boolean ambiguous;

  private final List<BeadSpot> spots;
  private final List<BeadSpot> targets;
  private final int width;
  private final int height;
  private final List<Candidate> candidates = new ArrayList<>();

  private static final class Candidate {
    final ColourMap map;
    final BeadSpot anchor;
    final double votes;
    final double oddness;

    Candidate(ColourMap map, BeadSpot anchor, double votes, double oddness) {
      this.map = map;
      this.anchor = anchor;
      this.votes = votes;
      this.oddness = oddness;
    }
  }

  BeadMatcher(List<BeadSpot> spots, List<BeadSpot> targets, int width, int height) {
    this.spots = spots;
    this.targets = targets;
    this.width = width;
    this.height = height;
  }

  /** Empty unless most spots of the poorer colour find a partner. */
  Optional<ColourMap> match() {
    int fewer = Math.min(spots.size(), targets.size());
    for (int mirror = 0; mirror < 4; mirror++) {
      ColourMap plain = ColourMap.mirror(width, height, mirror % 2 == 1, mirror >= 2);
      for (BeadSpot anchor : nearest(targets, width / 2.0, height / 2.0, ANCHORS)) {
        suggest(plain, anchor, fewer == 1);
      }
    }
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    Candidate best =
        Collections.max(candidates, Comparator.comparingDouble(c -> c.votes - c.oddness));
    ambiguous =
        candidates.stream().anyMatch(c -> c.votes > best.votes - 0.5 && differ(c.map, best.map));
    ColourMap map = best.map;
    List<BeadPair> pairs = Collections.emptyList();
    // Outwards from the anchor, since the map is sure only where it has beads.
    for (int count = VOTERS; count < 8 * Math.max(VOTERS, targets.size()); count *= 2) {
      pairs = pairs(spots, nearest(targets, best.anchor.x, best.anchor.y, count), map);
      map = map.fittedTo(pairs, pairs.size() >= Registration.FEWEST_FOR_QUADRATIC);
    }
    return 2 * pairs.size() >= fewer && pairs.size() >= Math.min(3, fewer)
        ? Optional.of(map)
        : Optional.empty();
  }

  private void suggest(ColourMap plain, BeadSpot anchor, boolean lone) {
    List<BeadSpot> voters = nearest(targets, anchor.x, anchor.y, VOTERS);
    double side = Math.max(width, height);
    for (BeadSpot spot : spots) {
      BeadPair first = pair(spot, anchor);
      // A lone bead has no pattern to confirm it.
      if (first.error(plain) > (lone ? 5 + side / 50 : side / 3)) {
        continue;
      }
      double oddness = first.error(plain) / side + (plain.mirrorsX() || plain.mirrorsY() ? 0.3 : 0);
      if (lone) {
        add(plain.fittedTo(Collections.singletonList(first), false), voters, oddness);
      }
      for (BeadSpot neighbour : voters.subList(1, Math.min(3, voters.size()))) {
        double slack = 0.5 + MOST_DISTORTION * neighbour.distance(anchor.x, anchor.y);
        double x = spot.x + (neighbour.x - anchor.x) * (plain.mirrorsX() ? -1 : 1);
        double y = spot.y + (neighbour.y - anchor.y) * (plain.mirrorsY() ? -1 : 1);
        for (BeadSpot other : spots) {
          if (other != spot && other.distance(x, y) < slack) {
            add(
                plain.fittedTo(Arrays.asList(first, pair(other, neighbour)), false),
                voters,
                oddness);
          }
        }
      }
    }
  }

  private void add(ColourMap map, List<BeadSpot> voters, double oddness) {
    BeadSpot anchor = voters.get(0);
    List<BeadSpot> mapped = mapped(spots, map);
    double votes = 0;
    for (BeadSpot voter : voters) {
      double slack = 0.5 + 0.01 * voter.distance(anchor.x, anchor.y);
      double distance = mapped.get(indexOfNearest(mapped, voter)).distance(voter.x, voter.y);
      votes += Math.exp(-Math.pow(distance / slack, 2));
    }
    candidates.add(new Candidate(map, anchor, votes, oddness));
  }

  /** By more than the error of two beads could grow to at a corner. */
  private boolean differ(ColourMap one, ColourMap other) {
    double x = width / 2.0;
    double y = height / 2.0;
    return one.mirrorsX() != other.mirrorsX()
        || one.mirrorsY() != other.mirrorsY()
        || new BeadPair(x, y, other.x(x, y), other.y(x, y)).error(one) > 2 * TOLERANCE;
  }

  /** Each target with the spot that a map takes to it, if there is one. */
  static List<BeadPair> pairs(List<BeadSpot> spots, List<BeadSpot> targets, ColourMap map) {
    List<BeadSpot> mapped = mapped(spots, map);
    return targets.stream()
        .filter(target -> !spots.isEmpty())
        .map(target -> pair(spots.get(indexOfNearest(mapped, target)), target))
        .filter(pair -> pair.error(map) < TOLERANCE)
        .collect(Collectors.toList());
  }

  private static BeadPair pair(BeadSpot spot, BeadSpot target) {
    return new BeadPair(spot.x, spot.y, target.x, target.y);
  }

  private static List<BeadSpot> mapped(List<BeadSpot> spots, ColourMap map) {
    return spots.stream()
        .map(spot -> new BeadSpot(map.x(spot.x, spot.y), map.y(spot.x, spot.y), spot.height))
        .collect(Collectors.toList());
  }

  private static int indexOfNearest(List<BeadSpot> spots, BeadSpot to) {
    int best = 0;
    for (int s = 1; s < spots.size(); s++) {
      best = spots.get(s).distance(to.x, to.y) < spots.get(best).distance(to.x, to.y) ? s : best;
    }
    return best;
  }

  private static List<BeadSpot> nearest(List<BeadSpot> spots, double x, double y, int count) {
    return spots.stream()
        .sorted(Comparator.comparingDouble(spot -> spot.distance(x, y)))
        .limit(count)
        .collect(Collectors.toList());
  }
}
