package org.sasd.motifs.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.progress.Progress;
import org.sasd.progress.Workers;
import org.sasd.solver.OpenEndedProgress;

/**
 * Learns the kinds of object in an image, one after another, while each has an {@link MdlGain}
 * above 0.
 */
public final class KindSearch {
  private static final int ROUNDS = 2;

  /** A new kind's objects still swell the noise, so five times the false ones are allowed it. */
  private static final double MILD = 0.2;

  /** A whole search takes about so many rounds of learning. */
  private static final int USUAL_ROUNDS = 22;

  private final MaskedImage image;
  private final SearchOptions options;
  private final int smallest;
  private final int largest;
  private final OpenEndedProgress progress;
  private final double scale;

  /** Shapes have {@link ShapeletBasis}' sizes from {@code smallest} to {@code largest}. */
  public KindSearch(
      MaskedImage image,
      SearchOptions options,
      double scale,
      int smallest,
      int largest,
      Progress progress) {
    this.image = image;
    this.options = options;
    this.smallest = smallest;
    this.largest = largest;
    this.progress = new OpenEndedProgress(progress);
    this.scale = scale;
  }

  /**
   * At least one shape, by falling share of the image.
   *
   * @param exact whether there must be {@code count} kinds, or only at most so many
   */
  public List<MotifShape> learn(List<MotifShape> start, int count, boolean exact) {
    MatchingPursuit best = pursuit(start, new NoiseModel(image, options.lines, scale));
    if (!start.isEmpty()) {
      best = settle(refine(best.pursue(2), 0));
    }
    while (best.kinds.size() < count) {

      Optional<MatchingPursuit> grown = grow(best, exact);
      if (!grown.isPresent()) {
        break;
      }
      best = grown.get();
    }
    MatchingPursuit last = best;
    List<MotifShape> shapes =
        last.kinds.stream()
            .filter(kind -> exact || MdlGain.of(kind, last) > 0)
            .sorted(
                Comparator.comparingDouble(
                    kind ->
                        -kind.instances.stream().mapToDouble(c -> c.amplitude * c.amplitude).sum()))
            .map(kind -> kind.shape)
            .collect(Collectors.toList());
    while (shapes.size() < (exact ? count : 1)) {
      shapes.add(
          MotifShape.blob(Math.min(largest, ShapeletBasis.sizeOf(scale)), 1, 0, image.planes.length)
              .asFiller());
    }
    return shapes;
  }

  private MatchingPursuit pursuit(List<MotifShape> shapes, NoiseModel noise) {
    return pursuit(shapes, new Residual(image, noise));
  }

  private MatchingPursuit pursuit(List<MotifShape> shapes, Residual residual) {
    return new MatchingPursuit(residual, shapes, options);
  }

  /** The pursuit with one more kind, if there is one that is worth it. */
  private Optional<MatchingPursuit> grow(MatchingPursuit pursuit, boolean exact) {
    Residual data = Residual.of(image, pursuit.residual.noise);
    List<MatchingPursuit> trials =
        trials(pursuit, InitialShapes.beyond(pursuit, data, options.brightOnly, smallest, largest));
    // The best is always tried, since its objects may have been hiding in the noise's measure.
    for (int i = 0; i < Math.min(2, trials.size()); i++) {
      MatchingPursuit trial = trials.get(i);
      if ((exact || isNew(trial)) && (i == 0 || MdlGain.ofLast(trial, pursuit) > 0)) {
        MatchingPursuit settled = settle(composite(trial, pursuit, data));
        if (isWorthIt(settled, pursuit, exact)) {
          return Optional.of(settled);
        }
      }
    }
    return Optional.empty();
  }

  /** A trial with the larger object that the new kind's instances are lobes of, if they are. */
  private MatchingPursuit composite(MatchingPursuit lobes, MatchingPursuit fewer, Residual data) {
    // The lobes' gain takes them to be independent, which they are not.
    double least = Math.max(0, MdlGain.ofLast(lobes, fewer) / 2);
    return trials(fewer, InitialShapes.composites(lobes.last(), data, largest)).stream()
        .filter(trial -> isNew(trial) && MdlGain.ofLast(trial, fewer) > least)
        .findFirst()
        .orElse(lobes);
  }

  /** The pursuit with each guess added and refined, where that repeats; the best first. */
  private List<MatchingPursuit> trials(MatchingPursuit pursuit, List<MotifShape> guesses) {
    int known = pursuit.kinds.size();
    List<MatchingPursuit> trials =
        Workers.map(
            guesses.size(),
            i -> {
              List<MotifShape> shapes = pursuit.shapes();
              shapes.add(guesses.get(i));
              return refine(
                  pursuit(shapes, pursuit.residual.noise).pursue(known == 0 ? 1 : 2), known);
            });
    return trials.stream()
        .filter(trial -> trial.last().instances.size() > MdlGain.UNCOUNTED)
        .sorted(
            Comparator.comparing(this::isNew)
                .thenComparingDouble(trial -> MdlGain.ofLast(trial, pursuit))
                .reversed())
        .collect(Collectors.toList());
  }

  /**
   * A count that is given is filled with any kind that repeats, if only as a variant of another.
   */
  private boolean isWorthIt(MatchingPursuit more, MatchingPursuit fewer, boolean exact) {
    MotifKind added = more.last();
    return exact ? MdlGain.of(added, more) > 0 : isNew(more) && MdlGain.ofLast(more, fewer) > 0;
  }

  private boolean isNew(MatchingPursuit trial) {
    List<MotifShape> shapes = trial.shapes();
    MotifShape shape = shapes.remove(shapes.size() - 1);
    return !(trial.residual.noise.streaked && shape.isStreak())
        && shapes.stream().noneMatch(other -> other.isAlike(shape, options.rotations));
  }

  /** Alternates between learning the kinds from {@code first} on, and finding their instances. */
  private MatchingPursuit refine(MatchingPursuit start, int first) {
    MatchingPursuit pursuit = start;
    for (int round = 0;
        round < ROUNDS
            && pursuit.kinds.get(first).instances.size() > (round == 0 ? 0 : MdlGain.UNCOUNTED);
        round++) {
      countRound(pursuit);
      pursuit = pursuit(relearn(pursuit, first), pursuit.residual).pursue(2).prune(MILD);
    }
    return pursuit;
  }

  /** Measures the noise anew, now that less of it is objects, and lets all kinds adapt. */
  private MatchingPursuit settle(MatchingPursuit start) {
    MatchingPursuit pursuit = start;
    for (int round = 0; round < ROUNDS; round++) {
      countRound(pursuit);
      NoiseModel noise = new NoiseModel(pursuit.residual.left(), options.lines, scale);
      double strictness = round == 0 ? MILD : 1;
      MatchingPursuit same = pursuit(pursuit.shapes(), noise).pursue(2).prune(strictness);
      countRound(pursuit);
      MatchingPursuit next = pursuit(relearn(same, 0), noise).pursue(2).prune(strictness);
      // Least squares may run away with a shape's wide skirts, which the background shares.
      pursuit = MdlGain.of(next) > 0.9 * MdlGain.of(same) ? next : same;
    }
    return pursuit;
  }

  private void countRound(MatchingPursuit pursuit) {
    progress.checkCancelled();
    progress.step(USUAL_ROUNDS, "Learning motif " + pursuit.kinds.size());
  }

  private List<MotifShape> relearn(MatchingPursuit pursuit, int first) {
    List<MotifShape> shapes = pursuit.shapes();
    for (int k = first; k < shapes.size(); k++) {
      shapes.set(
          k, ShapeFit.learn(pursuit.kinds.get(k), pursuit.residual, options.rotations, largest));
    }
    return shapes;
  }
}
