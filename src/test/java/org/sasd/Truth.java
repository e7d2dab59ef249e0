package org.sasd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.analysis.function.Sinc;
import org.sasd.simulation.Simulation;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/** Brute-force scores against known answers, and small inputs. */
public final class Truth {
  private Truth() {}

  public static float[] noise(int count, long seed) {
    Random random = new Random(seed * 7919 + 104_729);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  /** A shape in white noise. */
  public static float[] plane(int width, int height, double noise, DoubleBinaryOperator shape) {
    float[] plane = noise(width * height, 1);
    for (int y = 0, at = 0; y < height; y++) {
      for (int x = 0; x < width; x++, at++) {
        plane[at] = (float) (noise * plane[at] + shape.applyAsDouble(x, y));
      }
    }
    return plane;
  }

  /** All frames, one after another. */
  public static float[] pixels(Simulation made) {
    int area = made.width() * made.height();
    float[] all = new float[area * made.frames()];
    for (int f = 0; f < made.frames(); f++) {
      System.arraycopy(made.frame(f), 0, all, f * area, area);
    }
    return all;
  }

  public static Img<FloatType> movie(Simulation made) {
    return ArrayImgs.floats(pixels(made), made.width(), made.height(), made.frames());
  }

  public static Img<FloatType> image(Simulation made) {
    return ArrayImgs.floats(made.frame(0), made.width(), made.height());
  }

  /** The largest |cosine| of the worst matched true motif with any found one, at any shift. */
  public static double similarity(Motifs truth, Motifs found) {
    double worst = 1;
    for (int k = 0; k < truth.count(); k++) {
      double best = 0;
      for (int l = 0; l < found.count(); l++) {
        for (int dy = -found.height(); dy < truth.height(); dy++) {
          for (int dx = -found.width(); dx < truth.width(); dx++) {
            best = Math.max(best, Math.abs(overlap(truth, k, found, l, dx, dy)));
          }
        }
      }
      worst = Math.min(worst, best);
    }
    return worst;
  }

  /** The same, at shifts in tenths of a pixel, by sinc interpolation. */
  public static double similarityBetweenPixels(Motifs truth, Motifs found) {
    return IntStream.range(0, truth.count())
        .mapToDouble(
            k ->
                IntStream.range(0, 100)
                    .mapToDouble(
                        i ->
                            similarity(
                                shifted(truth, k, i % 10 / 10.0, (i - i % 10) / 100.0), found))
                    .max()
                    .orElse(0))
        .min()
        .orElse(0);
  }

  private static Motifs shifted(Motifs motifs, int motif, double dx, double dy) {
    int width = motifs.width();
    float[] values = motifs.get(motif);
    float[] across = new float[values.length];
    float[] down = new float[values.length];
    Sinc sinc = new Sinc(true);
    for (int y = 0; y < motifs.height(); y++) {
      for (int x = 0; x < width; x++) {
        for (int to = 0; to < width; to++) {
          across[y * width + to] += (float) (values[y * width + x] * sinc.value(to - x - dx));
        }
      }
    }
    for (int y = 0; y < motifs.height(); y++) {
      for (int to = 0; to < motifs.height(); to++) {
        double weight = sinc.value(to - y - dy);
        for (int x = 0; x < width; x++) {
          down[to * width + x] += (float) (across[y * width + x] * weight);
        }
      }
    }
    return Motifs.of(ArrayImgs.floats(down, width, motifs.height()), 1);
  }

  private static double overlap(Motifs one, int k, Motifs other, int l, int dx, int dy) {
    float[] p = one.get(k);
    float[] q = other.get(l);
    double sum = 0;
    for (int c = 0; c < one.channels(); c++) {
      for (int y = Math.max(0, dy); y < Math.min(one.height(), other.height() + dy); y++) {
        for (int x = Math.max(0, dx); x < Math.min(one.width(), other.width() + dx); x++) {
          sum +=
              p[(c * one.height() + y) * one.width() + x]
                  * q[(c * other.height() + y - dy) * other.width() + x - dx];
        }
      }
    }
    return sum;
  }

  /** Pairs of a true and a found occurrence within a radius, of any motif, each used once. */
  public static List<Occurrence[]> pairs(
      List<Occurrence> truth, List<Occurrence> found, double radius) {
    List<Occurrence[]> candidates = new ArrayList<>();
    for (Occurrence t : truth) {
      found.stream()
          .filter(f -> f.frame() == t.frame() && distance(t, f) <= radius)
          .forEach(f -> candidates.add(new Occurrence[] {t, f}));
    }
    candidates.sort(Comparator.comparingDouble(pair -> distance(pair[0], pair[1])));
    Set<Occurrence> used = new HashSet<>();
    List<Occurrence[]> pairs = new ArrayList<>();
    for (Occurrence[] pair : candidates) {
      if (!used.contains(pair[0]) && !used.contains(pair[1])) {
        Collections.addAll(used, pair);
        pairs.add(pair);
      }
    }
    return pairs;
  }

  public static double distance(Occurrence one, Occurrence other) {
    return Math.hypot(one.x() - other.x(), one.y() - other.y());
  }

  public static double f1(List<Occurrence> truth, List<Occurrence> found, double radius) {
    return 2.0 * pairs(truth, found, radius).size() / (truth.size() + found.size());
  }

  /** Each occurrence as text, to compare whole results. */
  public static List<String> describe(List<Occurrence> found) {
    return found.stream()
        .map(o -> o.frame() + " " + o.motif() + " " + o.x() + " " + o.y() + " " + o.amplitude())
        .collect(Collectors.toList());
  }
}
