package org.sasd.motifs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.sasd.convolution.Vectors;

/** The copies of given shapes in a field: found by matching pursuit, fitted, and judged. */
final class Census {
  /** Within so many times their radii, a match may be only a stronger one's side lobe. */
  private static final double APART = 1.5;

  /** Within so many times their resolution, two copies are one object, larger than its motif. */
  private static final double SAME = 1.1;

  final List<Kind> kinds = new ArrayList<>();
  final Residual residual;
  private final Rules rules;
  private final double pixels;

  Census(Residual residual, List<Shape> shapes, Rules rules) {
    this.residual = residual;
    this.rules = rules;
    shapes.forEach(shape -> kinds.add(new Kind(shape, residual.noise, rules.turns)));
    float[] weights = residual.noise.weights;
    pixels = Math.min(weights.length, Vectors.sum(weights));
    residual.update(copies());
  }

  /**
   * The final count of a field. A first one shows what is noise, and what must be left out.
   *
   * @param aside receives the pixels that were left out
   */
  static Census take(Field field, List<Shape> shapes, Rules rules, double scale, BitSet aside) {
    Residual residual = new Residual(field, new Noise(field, rules.lines, scale));
    aside.or(SetAside.in(new Census(residual, shapes, rules).pursue(2).partHeaps().prune(1)));
    Noise noise = new Noise(residual.left().without(aside), rules.lines, scale);
    Census last = new Census(new Residual(field, noise), shapes, rules).pursue(2).partHeaps();

    last.kinds.forEach(
        kind -> kind.copies.removeIf(copy -> aside.get(residual.index(copy.x, copy.y))));
    // Weak candidates in a row prop each other up, so the survivors are judged again without them.
    last.prune(1).prune(1).prune(1);
    last.kinds.forEach(
        kind -> kind.copies.removeIf(copy -> copy.signalToNoise() < rules.threshold));
    return last;
  }

  Kind last() {
    return kinds.get(kinds.size() - 1);
  }

  /** A copy of the list. */
  List<Shape> shapes() {
    return kinds.stream().map(kind -> kind.shape).collect(Collectors.toCollection(ArrayList::new));
  }

  List<Copy> copies() {
    return kinds.stream().flatMap(kind -> kind.copies.stream()).collect(Collectors.toList());
  }

  /** Each pass finds what the stronger objects of the one before have hidden. */
  Census pursue(int passes) {
    return pursue(
        passes,
        rules.threshold > 0 ? Math.min(FalseRate.WEAK, 0.9 * rules.threshold) : FalseRate.WEAK);
  }

  /** More passes, for strong matches alone: weak ones would by then be mostly noise. */
  private Census partHeaps() {
    return pursue(2, FalseRate.STRONG);
  }

  private Census pursue(int passes, double least) {
    for (int pass = 0; pass < passes; pass++) {
      add(least);
      fit(2);
    }
    Doubt.weigh(this);
    return this;
  }

  /**
   * Drops the copies that noise or dirt could have made.
   *
   * @param strictness 1, or less to allow the last kind more false ones
   */
  Census prune(double strictness) {
    for (Kind kind : kinds) {
      kind.threshold =
          rules.threshold > 0
              ? rules.threshold
              : falseRate(kind)
                  .times(kind == last() ? strictness : 1)
                  .threshold(kind.copies.stream().mapToDouble(Copy::signalToNoise).toArray());
      kind.copies.removeIf(copy -> copy.signalToNoise() < kind.threshold);
      if (rules.threshold == 0) {
        Doubt.dropFaint(kind);
      }
      Doubt.dropStrange(kind);
    }
    residual.update(copies());
    fit(1);
    Doubt.weigh(this);
    return this;
  }

  FalseRate falseRate(Kind kind) {
    return new FalseRate(pixels * kind.density(), kind.decoys)
        .times(kind.orientations() * (rules.signed ? 2 : 1));
  }

  /** Adds the candidates that no stronger one, of any kind, is near. */
  private void add(double least) {
    List<Copy> known = copies();
    List<Copy> candidates = new ArrayList<>();
    kinds.forEach(
        kind -> candidates.addAll(new Matches(kind, residual, known, rules).candidates(least)));
    Set<Copy> hidden = weakerOfClose(candidates, (a, b) -> APART * (a.radius + b.radius));
    candidates.stream()
        .filter(copy -> !hidden.contains(copy))
        .forEach(copy -> copy.kind.copies.add(copy));
    residual.update(copies());
  }

  private void fit(int steps) {
    for (int step = 0; step < steps; step++) {
      kinds.forEach(kind -> kind.copies.removeIf(copy -> !copy.step(residual)));
      Set<Copy> merged =
          weakerOfClose(copies(), (a, b) -> SAME * Math.min(a.resolution, b.resolution));
      kinds.forEach(kind -> kind.copies.removeIf(merged::contains));
      residual.update(copies());
    }
  }

  private Set<Copy> weakerOfClose(List<Copy> copies, ToDoubleBiFunction<Kind, Kind> close) {
    Set<Copy> weaker = new HashSet<>();
    Copy.forEachPair(
        copies,
        2 * APART * largestRadius(),
        (a, b) -> {
          if (a.distance(b) < close.applyAsDouble(a.kind, b.kind)) {
            weaker.add(a.energy() < b.energy() ? a : b);
          }
        });
    return weaker;
  }

  double largestRadius() {
    return kinds.stream().mapToDouble(kind -> kind.radius).max().orElse(0);
  }
}
