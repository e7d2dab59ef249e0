package org.sasd.motifs.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import org.sasd.convolution.Vectors;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.motifs.internal.shapelets.Shapelets;
import org.sasd.solver.Motifs;

/** Shapes to start from: blobs, single objects, and what the user has given. */
public final class InitialShapes {
  private static final int BLOBS = 3;

  private InitialShapes() {}

  /**
   * For a kind that a pursuit lacks. Blobs gather the weak objects. A single object brings a shape
   * of several lobes, or one that lies at all angles, which a mean of blobs would never show.
   *
   * @param data the pursuit's image, with no instances taken off
   */
  static List<MotifShape> beyond(
      MatchingPursuit pursuit, Residual data, boolean brightOnly, int smallest, int largest) {
    List<BlobGuesses> all =
        BlobGuesses.in(pursuit.residual, pursuit.instances(), smallest, largest);
    all.removeIf(blobs -> blobs.places.isEmpty() || (brightOnly && blobs.sign < 0));
    List<MotifShape> taken = pursuit.shapes();
    List<MotifShape> guesses = new ArrayList<>();
    for (BlobGuesses blobs : all) {
      if (guesses.size() < BLOBS
          && (blobs.gain > 0 || guesses.isEmpty())
          && taken.stream().noneMatch(other -> other.isAlike(blobs.shape, RotationSet.NONE))) {
        guesses.add(blobs.shape);
        taken.add(blobs.shape);
      }
    }
    for (int i = 1; i <= 2 && !all.isEmpty(); i++) {
      // The very strongest may be dirt.
      List<Integer> places = all.get(0).places;
      int at = places.get(places.size() * i / 5);
      int size = Math.min(largest, all.get(0).shape.size + 3 * i - 1);
      guesses.add(ShapeFit.example(size, at % data.width, Math.floorDiv(at, data.width), data));
    }
    // An example of a kind that is known would only turn out to be a variant of it.
    guesses.removeIf(
        guess ->
            pursuit.shapes().stream().anyMatch(known -> known.isAlike(guess, RotationSet.NONE)));
    return guesses;
  }

  /**
   * If a kind's instances keep together far more than chance would have them, they are the lobes of
   * something larger. These are examples of it.
   */
  static List<MotifShape> composites(MotifKind kind, Residual data, int largest) {
    double reach = 5 * kind.radius;
    List<List<Instance>> groups = groups(kind, reach);
    double chance = Math.PI * reach * reach * groups.size() / (data.width * data.height);
    if (groups.isEmpty() || groups.get(groups.size() / 3).size() < 2 || chance > 0.7) {
      return Collections.emptyList();
    }
    int usual = groups.get(groups.size() / 2).size();
    return groups.stream()
        .filter(group -> group.size() == usual)
        .distinct()
        .sorted(
            Comparator.comparingDouble(
                group -> -group.stream().mapToDouble(Instance::signalToNoise).min().orElse(0)))
        .limit(2)
        .map(group -> around(group, data, largest))
        .collect(Collectors.toList());
  }

  /** Each instance with those near it; the smallest group first. */
  private static List<List<Instance>> groups(MotifKind kind, double reach) {
    Map<Instance, List<Instance>> near = new LinkedHashMap<>();
    kind.instances.forEach(
        instance -> near.put(instance, new ArrayList<>(Collections.singleton(instance))));
    Instance.forEachPair(
        kind.instances,
        reach,
        (a, b) -> {
          Objects.requireNonNull(near.get(a)).add(b);
          Objects.requireNonNull(near.get(b)).add(a);
        });
    // In one order, so that equal groups are equal lists.
    near.values().forEach(group -> group.sort(Comparator.comparingDouble(instance -> instance.x)));
    return near.values().stream()
        .sorted(Comparator.comparingInt(List::size))
        .collect(Collectors.toList());
  }

  private static MotifShape around(List<Instance> group, Residual data, int largest) {
    double x = group.stream().mapToDouble(instance -> instance.x).average().orElse(0);
    double y = group.stream().mapToDouble(instance -> instance.y).average().orElse(0);
    double extent =
        group.stream()
            .mapToDouble(
                instance -> Math.hypot(instance.x - x, instance.y - y) + 2 * instance.kind.radius)
            .max()
            .orElse(0);
    return ShapeFit.example(Math.min(largest, ShapeletBasis.sizeOf(extent / 3.2)), x, y, data);
  }

  /** What lies in a box of the scan, or around a point. */
  public static MotifShape marked(Interval box, Residual data, ScaleSelection scaling) {
    double x = (box.min(0) + box.dimension(0) / 2.0) / scaling.bin - 0.5;
    double y = (box.min(1) + box.dimension(1) / 2.0) / scaling.bin - 0.5;
    if (x < -1
        || x > data.width
        || y < -1
        || y > data.height
        || data.noise.weights[data.index(x, y)] == 0) {
      throw new IllegalArgumentException("An example lies outside the region that is fitted.");
    }
    double scale =
        Math.max(
            Math.max(2 * scaling.bin, scaling.scale),
            Math.min(box.dimension(0), box.dimension(1)) / 8.0);
    return ShapeFit.example(ShapeletBasis.sizeOf(scale / scaling.bin), x, y, data);
  }

  /** Each motif in the size that holds the most of it. */
  public static List<MotifShape> of(Motifs motifs, double bin) {
    int largest = ShapeletBasis.sizeOf(Math.max(motifs.width(), motifs.height()) / bin / 4);
    return IntStream.range(0, motifs.count())
        .mapToObj(
            k ->
                IntStream.rangeClosed(ShapeletBasis.SMALLEST, largest)
                    .mapToObj(
                        size -> new MotifShape(size, project(motifs, k, size, bin), new double[0]))
                    .max(Comparator.comparingDouble(shape -> held(motifs, k, shape, bin)))
                    .get())
        .collect(Collectors.toList());
  }

  /** The cosine between a motif and a shape on the binned grid. */
  public static double held(Motifs motifs, int motif, MotifShape shape, double bin) {
    return Vectors.dot(shape.terms, project(motifs, motif, shape.size, bin));
  }

  private static double[][] project(Motifs motifs, int motif, int size, double bin) {
    Shapelets fine = new Shapelets(bin * ShapeletBasis.scale(size));
    int order = new Shapelets(ShapeletBasis.scale(size)).order - 1;
    return IntStream.range(0, motifs.channels())
        .mapToObj(
            c ->
                fine.project(
                    motifs.get(motif, c),
                    motifs.width(),
                    motifs.width() >> 1,
                    motifs.height() >> 1,
                    order))
        .toArray(double[][]::new);
  }
}
