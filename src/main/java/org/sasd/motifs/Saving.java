package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * By how many nats a kind shortens a field's description. This one figure decides which kinds there
 * are, and how large.
 */
final class Saving {
  /** What one term of a shape costs to state. */
  static final double TERM = 4;

  /** What a kind costs to state: its size, its sign and its spread of amplitudes. */
  private static final double KIND = 6;

  /** Any two things have a mean that fits both, so a kind's best two copies prove nothing. */
  static final int UNPROVEN = 2;

  /** Copies within so many pixels may be lumps of one thing. */
  private static final double SAME_PLACE = 12;

  private Saving() {}

  static double of(Census census) {
    return census.kinds.stream().mapToDouble(kind -> of(kind, census.falseRate(kind))).sum();
  }

  static double of(Kind kind, FalseRate rate) {
    double squares =
        kind.copies.stream().mapToDouble(copy -> Math.pow(copy.signalToNoise(), 2)).sum();
    double evidence = kind.copies.stream().mapToDouble(copy -> evidence(copy, rate)).sum();
    // A term that refines the fit beyond what counts as evidence costs no more than it adds.
    double share = squares > 0 ? evidence / squares : 1;
    double shape = Arrays.stream(kind.shape.gains).map(gain -> Math.min(TERM, share * gain)).sum();
    return proving(kind).stream().mapToDouble(copy -> saving(copy, rate)).sum() - shape - KIND;
  }

  /** The copies but for those at the best places, where a lump of dirt may hold several. */
  private static List<Copy> proving(Kind kind) {
    List<Copy> rest = kind.pitch > 0 ? onePerPlace(kind) : new ArrayList<>(kind.copies);
    for (int place = 0; place < UNPROVEN && !rest.isEmpty(); place++) {
      Copy best = Collections.max(rest, Comparator.comparingDouble(Copy::signalToNoise));
      rest.removeIf(copy -> copy.distance(best) < Math.max(2 * kind.radius, SAME_PLACE));
    }
    return rest;
  }

  /** What lies at one place in several frames is one object, and does not repeat. */
  private static List<Copy> onePerPlace(Kind kind) {
    List<Copy> places = new ArrayList<>();
    for (Copy copy : kind.copies) {
      if (places.stream()
          .noneMatch(
              other ->
                  Math.abs(copy.x - other.x) < kind.resolution
                      && Math.abs(Math.IEEEremainder(copy.y - other.y, kind.pitch))
                          < kind.resolution)) {
        places.add(copy);
      }
    }
    return places;
  }

  private static double saving(Copy copy, FalseRate rate) {
    return evidence(copy, rate) - rate.cost(copy.kind.copies.size());
  }

  private static double evidence(Copy copy, FalseRate rate) {
    // An object of three lobes proves as much as three of one lobe.
    double parts = copy.kind.parts;
    return parts * rate.evidence(copy.signalToNoise() / Math.sqrt(parts));
  }

  /** What the last kind of a census saves, less what the copies saved that it has displaced. */
  static double ofLast(Census after, Census before) {
    Kind added = after.last();
    double saving = of(added, after.falseRate(added));
    for (int k = 0; k < before.kinds.size(); k++) {
      Kind kind = before.kinds.get(k);
      FalseRate rate = before.falseRate(kind);
      double reach = 1.5 * Math.max(added.radius, kind.radius);
      for (Copy copy : kind.copies) {
        if (copy.isNear(added.copies, reach)
            && !copy.isNear(after.kinds.get(k).copies, kind.resolution / 2)) {
          saving -= saving(copy, rate);
        }
      }
    }
    return saving;
  }
}
