package org.sasd.motifs;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;

/** Learns the kinds of object in a field, one after another, while each adds to the saving. */
final class KindSearch {
  private static final int ROUNDS = 2;

  /** A new kind's objects still swell the noise, so five times the false ones are allowed it. */
  private static final double MILD = 0.2;

  private final Field field;
  private final Rules rules;
  private final int smallest;
  private final int largest;
  private final Progress progress;
  private final double scale;
  private final int pitch;

  /** Shapes have {@link Basis}' sizes from {@code smallest} to {@code largest}. */
  KindSearch(
      Field field,
      int pitch,
      Rules rules,
      double scale,
      int smallest,
      int largest,
      Progress progress) {
    this.field = field;
    this.rules = rules;
    this.smallest = smallest;
    this.largest = largest;
    this.progress = progress;
    this.scale = scale;
    this.pitch = pitch;
  }

  /**
   * At least one shape, by falling share of the field.
   *
   * @param exact whether there must be {@code count} kinds, or only at most so many
   */
  List<Shape> learn(List<Shape> start, int count, boolean exact) {
    Census best = census(start, new Noise(field, rules.lines, scale));
    if (!start.isEmpty()) {
      best = settle(refine(best.pursue(2), 0));
    }
    while (best.kinds.size() < count) {
      progress.report(
          (double) best.kinds.size() / count, "Learning motif " + (best.kinds.size() + 1));

      Optional<Census> grown = grow(best, exact);
      if (!grown.isPresent()) {

        break;
      }
      best = grown.get();
    }
    Census last = best;
    List<Shape> shapes =
        last.kinds.stream()
            .filter(kind -> exact || Saving.of(kind, last.falseRate(kind)) > 0)
            .sorted(
                Comparator.comparingDouble(
                    kind ->
                        -kind.copies.stream().mapToDouble(c -> c.amplitude * c.amplitude).sum()))
            .map(kind -> kind.shape)
            .collect(Collectors.toList());
    while (shapes.size() < (exact ? count : 1)) {
      shapes.add(
          Shape.blob(Math.min(largest, Basis.sizeOf(scale)), 1, 0, field.planes.length).asFiller());
    }
    return shapes;
  }

  private Census census(List<Shape> shapes, Noise noise) {
    return census(shapes, new Residual(field, noise));
  }

  private Census census(List<Shape> shapes, Residual residual) {
    Census census = new Census(residual, shapes, rules);
    census.kinds.forEach(kind -> kind.pitch = pitch);
    return census;
  }

  /** The census with one more kind, if there is one that is worth it. */
  private Optional<Census> grow(Census census, boolean exact) {
    Residual data = Residual.of(field, census.residual.noise);
    List<Census> trials =
        trials(census, Guesses.beyond(census, data, rules.brightOnly, smallest, largest));
    // The best is always tried, since its objects may have been hiding in the noise's measure.
    for (int i = 0; i < Math.min(2, trials.size()); i++) {
      Census trial = trials.get(i);
      if ((exact || isNew(trial)) && (i == 0 || Saving.ofLast(trial, census) > 0)) {
        Census settled = settle(whole(trial, census, data));
        if (isWorthIt(settled, census, exact)) {
          return Optional.of(settled);
        }
      }
    }
    return Optional.empty();
  }

  /** A trial with the larger object that the new kind's copies are lobes of, if they are. */
  private Census whole(Census lobes, Census fewer, Residual data) {
    // The lobes' saving takes them to be independent, which they are not.
    double least = Math.max(0, Saving.ofLast(lobes, fewer) / 2);
    return trials(fewer, Guesses.wholes(lobes.last(), data, largest)).stream()
        .filter(trial -> isNew(trial) && Saving.ofLast(trial, fewer) > least)
        .findFirst()
        .orElse(lobes);
  }

  /** The census with each guess added and refined, where that repeats; the best first. */
  private List<Census> trials(Census census, List<Shape> guesses) {
    int known = census.kinds.size();
    List<Census> trials =
        Workers.map(
            guesses.size(),
            i -> {
              List<Shape> shapes = census.shapes();
              shapes.add(guesses.get(i));
              return refine(
                  census(shapes, census.residual.noise).pursue(known == 0 ? 1 : 2), known);
            });
    return trials.stream()
        .filter(trial -> trial.last().copies.size() > Saving.UNPROVEN)
        .sorted(
            Comparator.comparing(this::isNew)
                .thenComparingDouble(trial -> Saving.ofLast(trial, census))
                .reversed())
        .collect(Collectors.toList());
  }

  /**
   * A count that is given is filled with any kind that repeats, if only as a variant of another.
   */
  private boolean isWorthIt(Census more, Census fewer, boolean exact) {
    Kind added = more.last();
    return exact
        ? Saving.of(added, more.falseRate(added)) > 0
        : isNew(more) && Saving.ofLast(more, fewer) > 0;
  }

  private boolean isNew(Census trial) {
    List<Shape> shapes = trial.shapes();
    Shape shape = shapes.remove(shapes.size() - 1);
    return !(trial.residual.noise.streaked && shape.isStreak())
        && shapes.stream().noneMatch(other -> other.isAlike(shape, rules.turns));
  }

  /** Alternates between learning the kinds from {@code first} on, and finding their copies. */
  private Census refine(Census start, int first) {
    Census census = start;
    for (int round = 0;
        round < ROUNDS
            && census.kinds.get(first).copies.size() > (round == 0 ? 0 : Saving.UNPROVEN);
        round++) {
      progress.checkCancelled();
      census = census(relearn(census, first), census.residual).pursue(2).prune(MILD);
    }
    return census;
  }

  /** Measures the noise anew, now that less of it is objects, and lets all kinds adapt. */
  private Census settle(Census start) {
    Census census = start;
    for (int round = 0; round < ROUNDS; round++) {
      progress.checkCancelled();
      Noise noise = new Noise(census.residual.left(), rules.lines, scale);
      double strictness = round == 0 ? MILD : 1;
      Census same = census(census.shapes(), noise).pursue(2).prune(strictness);
      Census next = census(relearn(same, 0), noise).pursue(2).prune(strictness);
      // Least squares may run away with a shape's wide skirts, which the background shares.
      census = Saving.of(next) > 0.9 * Saving.of(same) ? next : same;
    }
    return census;
  }

  private List<Shape> relearn(Census census, int first) {
    List<Shape> shapes = census.shapes();
    for (int k = first; k < shapes.size(); k++) {
      shapes.set(k, ShapeFit.learn(census.kinds.get(k), census.residual, rules.turns, largest));
    }
    return shapes;
  }
}
