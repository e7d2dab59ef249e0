package org.sasd.colours;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sasd.Internal;
import org.sasd.preprocessing.Robust;

/**
 * The map from one colour to the first, fitted to beads, with its error on beads that were held
 * out. Immutable.
 *
 * @hidden
 */
@Internal
public final class Registration {
  static final int FEWEST_FOR_QUADRATIC = 15;

  /** A quadratic map must leave at most this share of the affine one's error. */
  private static final double WORTH_BENDING = 0.8;

  private static final int FOLDS = 20;

  /** In pixels; beyond it, the spots were matched by chance. Two beads cannot tell. */
  private static final double WORST_ERROR = 0.75;

  /** A bead this many times further off than the median one is two beads, or a molecule. */
  private static final double OUTLIER = 4;

  public final ColourMap map;

  /** Whether the beads lie so regularly that another map fits as well. */
  public final boolean ambiguous;

  private final List<BeadPair> beads;

  /** For each bead, the map that was fitted without it. */
  private final List<ColourMap> heldOut = new ArrayList<>();

  private Registration(List<BeadPair> beads, ColourMap like, boolean quadratic, boolean ambiguous) {
    this.beads = beads;
    this.ambiguous = ambiguous;
    map = like.fittedTo(beads, quadratic);
    for (int b = 0; b < beads.size(); b++) {
      int fold = b;
      heldOut.add(
          b >= FOLDS
              ? heldOut.get(b % FOLDS)
              : like.fittedTo(
                  IntStream.range(0, beads.size())
                      .filter(other -> other % FOLDS != fold)
                      .mapToObj(beads::get)
                      .collect(Collectors.toList()),
                  quadratic));
    }
  }

  /** Empty if the colour's spots cannot be matched with those of the first. */
  public static Optional<Registration> of(BeadViews views, int colour) {
    Optional<List<List<BeadSpot>>> richest =
        views.spots.stream()
            .max(
                Comparator.comparingInt(
                    view -> Math.min(view.get(0).size(), view.get(colour).size())));
    if (!richest.isPresent()) {
      return Optional.empty();
    }
    BeadMatcher matcher =
        new BeadMatcher(
            richest.get().get(colour),
            richest.get().get(0),
            views.layout.width,
            views.layout.height);
    return matcher
        .match()
        .map(rough -> withoutOutliers(pooled(views, colour, rough), rough, matcher.ambiguous))
        .filter(found -> found.beads() < 3 ? found.beads() > 0 : found.error() < WORST_ERROR);
  }

  /** A bead that several views show at one place counts once, or holding it out would not. */
  private static List<BeadPair> pooled(BeadViews views, int colour, ColourMap map) {
    List<List<BeadPair>> beads = new ArrayList<>();
    for (List<List<BeadSpot>> view : views.spots) {
      for (BeadPair pair : BeadMatcher.pairs(view.get(colour), view.get(0), map)) {
        Optional<List<BeadPair>> same =
            beads.stream()
                .filter(bead -> Math.abs(bead.get(0).x - pair.x) < 1)
                .filter(bead -> Math.abs(bead.get(0).y - pair.y) < 1)
                .findFirst();
        if (!same.isPresent()) {
          beads.add(new ArrayList<>());
        }
        same.orElse(beads.get(beads.size() - 1)).add(pair);
      }
    }
    return beads.stream()
        .map(
            bead ->
                new BeadPair(
                    mean(bead, pair -> pair.x),
                    mean(bead, pair -> pair.y),
                    mean(bead, pair -> pair.targetX),
                    mean(bead, pair -> pair.targetY)))
        .collect(Collectors.toList());
  }

  private static double mean(List<BeadPair> pairs, ToDoubleFunction<BeadPair> value) {
    return pairs.stream().mapToDouble(value).average().orElse(0);
  }

  private static Registration withoutOutliers(
      List<BeadPair> beads, ColourMap like, boolean ambiguous) {
    Registration all = simplest(beads, like, ambiguous);
    double limit =
        OUTLIER * Robust.median(beads.stream().mapToDouble(b -> b.error(all.map)).toArray());
    List<BeadPair> kept =
        beads.stream().filter(bead -> bead.error(all.map) <= limit).collect(Collectors.toList());
    // An affine map passes through three beads, so it takes several more to outvote one.
    return kept.size() < beads.size() && kept.size() >= 6 ? simplest(kept, like, ambiguous) : all;
  }

  private static Registration simplest(List<BeadPair> beads, ColourMap like, boolean ambiguous) {
    Registration affine = new Registration(beads, like, false, ambiguous);
    if (beads.size() < FEWEST_FOR_QUADRATIC) {
      return affine;
    }
    Registration quadratic = new Registration(beads, like, true, ambiguous);
    return quadratic.error() < WORTH_BENDING * affine.error() ? quadratic : affine;
  }

  public int beads() {
    return beads.size();
  }

  /** Where the first colour sees a bead. */
  public double x(int bead) {
    return beads.get(bead).targetX;
  }

  public double y(int bead) {
    return beads.get(bead).targetY;
  }

  /** By how much a map that was fitted without a bead misses it; NaN for a lone bead. */
  public double errorX(int bead) {
    return beads() > 1 ? beads.get(bead).errorX(heldOut.get(bead)) : Double.NaN;
  }

  public double errorY(int bead) {
    return beads() > 1 ? beads.get(bead).errorY(heldOut.get(bead)) : Double.NaN;
  }

  /** The root mean square of those distances. */
  public double error() {
    return Math.sqrt(
        IntStream.range(0, beads())
            .mapToDouble(b -> errorX(b) * errorX(b) + errorY(b) * errorY(b))
            .average()
            .orElse(0));
  }

  /** The root mean square of the beads' distances from their middle. */
  public double spread() {
    double x = mean(beads, bead -> bead.x);
    double y = mean(beads, bead -> bead.y);
    return Math.sqrt(mean(beads, bead -> Math.pow(bead.x - x, 2) + Math.pow(bead.y - y, 2)));
  }
}
