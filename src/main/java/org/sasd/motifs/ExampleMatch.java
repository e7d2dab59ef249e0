package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import org.sasd.motifs.internal.base.MaskedImage;
import org.sasd.motifs.internal.scalespace.Blob;
import org.sasd.motifs.internal.scalespace.Reading;
import org.sasd.solver.Occurrence;

/**
 * Chooses the reading that shows a user's examples of one kind, each as one object. Its costs are
 * in the units of a reading's score, and were set on the same images.
 */
final class ExampleMatch {
  /** An object's radius is about this many times its scale. */
  private static final double RADIUS_PER_SCALE = 1.8;

  /** Each example may lower the threshold to this share, and the typical one to the second. */
  private static final double WEAKEST = 0.7;

  private static final double WEAKEST_TYPICAL = 0.25;

  /** As x, y and radius in the sample; the radius of a point is 0. */
  private final List<double[]> examples = new ArrayList<>();

  ExampleMatch(List<Interval> boxes, SurveySample sample) {
    MaskedImage part = sample.slices;
    for (Interval box : boxes) {
      double x = (box.min(0) + box.max(0)) / 2.0 - sample.left;
      double y = (box.min(1) + box.max(1)) / 2.0 - sample.top;
      double side = Math.sqrt((double) box.dimension(0) * box.dimension(1));
      if (x > -side && x < part.width + side && y > -side && y < part.height + side) {
        examples.add(new double[] {x, y, side < 3 ? 0 : side / 2});
      }
    }
  }

  /** With a threshold low enough for the examples. One that shows none of them comes last. */
  Optional<Reading> best(List<Reading> readings) {
    return readings.stream()
        .max(
            Comparator.comparing((Reading reading) -> ranks(reading, WEAKEST_TYPICAL).length > 0)
                .thenComparingDouble(reading -> reading.score - cost(reading)))
        .map(this::lowered);
  }

  private Reading lowered(Reading reading) {
    int[] all = ranks(reading, WEAKEST_TYPICAL);
    int typical = all.length == 0 ? 0 : all[(all.length - 1) / 2];
    return reading.withAtLeast(
        1 + Math.max(typical, IntStream.of(ranks(reading, WEAKEST)).max().orElse(0)));
  }

  double cost(Reading reading) {
    // A reading that takes everything for an object shows any example.
    double cost = 1.5 * examples.size() * Math.log(reading.blobs.size());
    for (double[] example : examples) {
      int rank = rank(reading, example, 1);
      cost += rank < 0 ? 6 : 0;
      if (example[2] > 0) {
        long inside = reading.blobs.stream().filter(b -> distance(b, example) < example[2]).count();
        cost += 6 * Math.min(3, Math.max(0, inside - 1));
        cost += 12 * Math.pow(Math.log(example[2] / RADIUS_PER_SCALE / reading.scale()), 2);
      } else if (rank >= 0) {
        // How exactly a click hits is all that it tells of the size.
        cost += 4 * Math.log(Math.max(1, distance(reading.peaks.get(rank), example)));
      }
    }
    return cost / Math.max(1, examples.size());
  }

  /** Of the examples that have a peak above a share of the threshold, in rising order. */
  private int[] ranks(Reading reading, double share) {
    return examples.stream()
        .mapToInt(example -> rank(reading, example, share))
        .filter(rank -> rank >= 0)
        .sorted()
        .toArray();
  }

  /** That of the strongest peak on an example; −1 if it has none above a share of the threshold. */
  private static int rank(Reading reading, double[] example, double share) {
    double least = share * reading.threshold();
    // A click is off by a pixel or two.
    double reach = Math.max(2.5, example[2] > 0 ? 0.7 * example[2] : reach(reading));
    for (int i = 0; i < reading.peaks.size() && reading.peaks.get(i).strength > least; i++) {
      if (distance(reading.peaks.get(i), example) < reach) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Whether most examples have a detection of the first frame on them, or anywhere in their box.
   */
  static boolean mostAreFound(
      List<List<Interval>> examples, List<Occurrence> detections, Reading reading) {
    return examples.stream()
            .flatMap(List::stream)
            .mapToInt(
                box -> {
                  double x = box.min(0) + box.dimension(0) / 2.0;
                  double y = box.min(1) + box.dimension(1) / 2.0;
                  double reach = Math.max(reach(reading), box.dimension(0) / 2.0);
                  return detections.stream()
                          .anyMatch(o -> o.frame() == 0 && Math.hypot(o.x() - x, o.y() - y) < reach)
                      ? 1
                      : 0;
                })
            .average()
            .orElse(1)
        > 0.5;
  }

  /** A point within so many pixels of an object's centre lies on it. */
  private static double reach(Reading reading) {
    return 1.4 * reading.scale();
  }

  private static double distance(Blob blob, double[] example) {
    return Math.hypot(blob.x - example[0], blob.y - example[1]);
  }
}
