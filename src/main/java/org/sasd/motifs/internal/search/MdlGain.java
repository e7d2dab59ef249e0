package org.sasd.motifs.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.sasd.motifs.internal.base.DistinctPlaces;

/**
 * By how many nats a kind shortens an image's description. This one figure decides which kinds
 * there are, and how large.
 */
final class MdlGain {
  /** What one term of a shape costs to state. */
  static final double TERM = 4;

  /** What a kind costs to state: its size, its sign and its spread of amplitudes. */
  private static final double KIND = 6;

  /** Any two things have a mean that fits both, so a kind's best two instances prove nothing. */
  static final int UNCOUNTED = 2;

  /** Instances within so many pixels may be lumps of one thing. */
  private static final double SAME_PLACE = 12;

  private MdlGain() {}

  static double of(MatchingPursuit pursuit) {
    return pursuit.kinds.stream().mapToDouble(kind -> of(kind, pursuit)).sum();
  }

  static double of(MotifKind kind, MatchingPursuit pursuit) {
    return of(kind, pursuit.falseRate(kind), pursuit.residual.image.pitch);
  }

  private static double of(MotifKind kind, FalseDiscoveryRate rate, double pitch) {
    double squares =
        kind.instances.stream()
            .mapToDouble(instance -> Math.pow(instance.signalToNoise(), 2))
            .sum();
    double evidence =
        kind.instances.stream().mapToDouble(instance -> evidence(instance, rate)).sum();
    // A term that refines the fit beyond what counts as evidence costs no more than it adds.
    double share = squares > 0 ? evidence / squares : 1;
    double shape = Arrays.stream(kind.shape.gains).map(gain -> Math.min(TERM, share * gain)).sum();
    return withoutBestPlaces(kind, pitch).stream()
            .mapToDouble(instance -> gain(instance, rate))
            .sum()
        - shape
        - KIND;
  }

  /** The instances but for those at the best places, where a lump of dirt may hold several. */
  private static List<Instance> withoutBestPlaces(MotifKind kind, double pitch) {
    List<Instance> rest = pitch > 0 ? onePerPlace(kind, pitch) : new ArrayList<>(kind.instances);
    for (int place = 0; place < UNCOUNTED && !rest.isEmpty(); place++) {
      Instance best = Collections.max(rest, Comparator.comparingDouble(Instance::signalToNoise));
      rest.removeIf(instance -> instance.distance(best) < Math.max(2 * kind.radius, SAME_PLACE));
    }
    return rest;
  }

  private static List<Instance> onePerPlace(MotifKind kind, double pitch) {
    return DistinctPlaces.of(
        kind.instances,
        (a, b) ->
            Math.abs(a.x - b.x) < kind.resolution
                && Math.abs(Math.IEEEremainder(a.y - b.y, pitch)) < kind.resolution,
        kind.instances.size());
  }

  private static double gain(Instance instance, FalseDiscoveryRate rate) {
    return evidence(instance, rate) - rate.cost(instance.kind.instances.size());
  }

  private static double evidence(Instance instance, FalseDiscoveryRate rate) {
    // An object of three lobes proves as much as three of one lobe.
    double parts = instance.kind.parts;
    return parts * rate.evidence(instance.signalToNoise() / Math.sqrt(parts));
  }

  /** What the last kind of a pursuit saves, less what the instances saved that it has displaced. */
  static double ofLast(MatchingPursuit after, MatchingPursuit before) {
    MotifKind added = after.last();
    double gain = of(added, after);
    for (int k = 0; k < before.kinds.size(); k++) {
      MotifKind kind = before.kinds.get(k);
      FalseDiscoveryRate rate = before.falseRate(kind);
      double reach = 1.5 * Math.max(added.radius, kind.radius);
      for (Instance instance : kind.instances) {
        if (instance.isNear(added.instances, reach)
            && !instance.isNear(after.kinds.get(k).instances, kind.resolution / 2)) {
          gain -= gain(instance, rate);
        }
      }
    }
    return gain;
  }
}
