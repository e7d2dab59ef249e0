package org.sasd.motifs.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.progress.Progress;

/** The instances of given shapes in an image: found by matching pursuit, fitted, and judged. */
public final class MatchingPursuit {
  /** Within so many times their radii, a match may be only a stronger one's side lobe. */
  private static final double APART = 1.5;

  /** Within so many times their resolution, two instances are one object, larger than its motif. */
  private static final double SAME = 1.1;

  public final List<MotifKind> kinds = new ArrayList<>();
  final Residual residual;
  private final SearchOptions options;
  private final double pixels;

  public MatchingPursuit(Residual residual, List<MotifShape> shapes, SearchOptions options) {
    this.residual = residual;
    this.options = options;
    shapes.forEach(shape -> kinds.add(new MotifKind(shape, residual.noise, options.rotations)));
    float[] weights = residual.noise.weights;
    pixels = Math.min(weights.length, Vectors.sum(weights));
    residual.update(instances());
  }

  /**
   * The final pursuit of an image. A first one shows what is noise, and what must be left out.
   *
   * @param aside receives the pixels that were left out
   */
  public static MatchingPursuit detect(
      MaskedImage image,
      List<MotifShape> shapes,
      SearchOptions options,
      double scale,
      BitSet aside,
      Progress progress) {
    String stage = "Applying the motifs";
    progress.report(0, stage);
    Residual residual = new Residual(image, new NoiseModel(image, options.lines, scale));
    aside.or(
        OutlierMask.in(
            new MatchingPursuit(residual, shapes, options).pursue(2).resolveOverlaps().prune(1)));
    progress.report(0.45, stage);
    NoiseModel noise = new NoiseModel(residual.left().without(aside), options.lines, scale);
    MatchingPursuit last =
        new MatchingPursuit(new Residual(image, noise), shapes, options)
            .pursue(2)
            .resolveOverlaps();

    last.kinds.forEach(
        kind ->
            kind.instances.removeIf(instance -> aside.get(residual.index(instance.x, instance.y))));
    progress.report(0.85, stage);
    // Weak candidates in a row prop each other up, so the survivors are judged again without them.
    last.prune(1).prune(1).prune(1);
    last.kinds.forEach(
        kind -> kind.instances.removeIf(instance -> instance.signalToNoise() < options.threshold));
    return last;
  }

  /** The peaks that the instances leave between them, each weaker than its kind's threshold. */
  public List<Instance> weakMatches() {
    List<Instance> all = instances();
    Set<Instance> known = new HashSet<>(all);
    for (MotifKind kind : kinds) {
      for (Instance match : new MatchedFilter(kind, residual, instances(), options).candidates(2)) {
        match.variance = Math.pow(kind.empiricalNull[residual.index(match.x, match.y)], 2);
        // One that is stronger was dropped for its misfit.
        match.variance *= Math.pow(Math.max(1, 1.01 * match.signalToNoise() / kind.threshold), 2);
        all.add(match);
      }
    }
    known.addAll(weakerOfClose(all, (a, b) -> APART * (a.radius + b.radius)));
    all.removeAll(known);
    return all;
  }

  MotifKind last() {
    return kinds.get(kinds.size() - 1);
  }

  /** A copy of the list. */
  List<MotifShape> shapes() {
    return kinds.stream().map(kind -> kind.shape).collect(Collectors.toCollection(ArrayList::new));
  }

  public List<Instance> instances() {
    return kinds.stream().flatMap(kind -> kind.instances.stream()).collect(Collectors.toList());
  }

  /** Each pass finds what the stronger objects of the one before have hidden. */
  MatchingPursuit pursue(int passes) {
    return pursue(
        passes,
        options.threshold > 0
            ? Math.min(FalseDiscoveryRate.WEAK, 0.9 * options.threshold)
            : FalseDiscoveryRate.WEAK);
  }

  /** More passes, for strong matches alone: weak ones would by then be mostly noise. */
  private MatchingPursuit resolveOverlaps() {
    return pursue(2, FalseDiscoveryRate.STRONG);
  }

  private MatchingPursuit pursue(int passes, double least) {
    for (int pass = 0; pass < passes; pass++) {
      add(least);
      fit(2);
    }
    RobustWeights.weigh(this);
    return this;
  }

  /**
   * Drops the instances that noise or dirt could have made.
   *
   * @param strictness 1, or less to allow the last kind more false ones
   */
  MatchingPursuit prune(double strictness) {
    for (MotifKind kind : kinds) {
      kind.threshold =
          options.threshold > 0
              ? options.threshold
              : falseRate(kind)
                  .times(kind == last() ? strictness : 1)
                  .threshold(
                      kind.instances.stream().mapToDouble(Instance::signalToNoise).toArray());
      kind.instances.removeIf(instance -> instance.signalToNoise() < kind.threshold);
      if (options.threshold == 0) {
        RobustWeights.dropFaint(kind);
      }
      RobustWeights.dropOutliers(kind);
    }
    residual.update(instances());
    fit(1);
    RobustWeights.weigh(this);
    return this;
  }

  public FalseDiscoveryRate falseRate(MotifKind kind) {
    return new FalseDiscoveryRate(pixels * kind.density(), kind.negativePeaks, kind.skewness)
        .times(kind.orientations() * (options.signed ? 2 : 1));
  }

  /** Adds the candidates that no stronger one, of any kind, is near. */
  private void add(double least) {
    List<Instance> known = instances();
    List<Instance> candidates = new ArrayList<>();
    kinds.forEach(
        kind ->
            candidates.addAll(new MatchedFilter(kind, residual, known, options).candidates(least)));
    Set<Instance> hidden = weakerOfClose(candidates, (a, b) -> APART * (a.radius + b.radius));
    candidates.stream()
        .filter(instance -> !hidden.contains(instance))
        .forEach(instance -> instance.kind.instances.add(instance));
    residual.update(instances());
  }

  private void fit(int steps) {
    for (int step = 0; step < steps; step++) {
      kinds.forEach(kind -> kind.instances.removeIf(instance -> !instance.step(residual)));
      Set<Instance> merged =
          weakerOfClose(instances(), (a, b) -> SAME * Math.min(a.resolution, b.resolution));
      kinds.forEach(kind -> kind.instances.removeIf(merged::contains));
      residual.update(instances());
    }
  }

  private Set<Instance> weakerOfClose(
      List<Instance> instances, ToDoubleBiFunction<MotifKind, MotifKind> close) {
    Set<Instance> weaker = new HashSet<>();
    Instance.forEachPair(
        instances,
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
