package org.sasd.motifs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import org.sasd.motifs.internal.base.OccurrenceLayer;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/**
 * Occurrences between the pixels and at any angle. A motif is interpolated linearly, so one that is
 * not turned draws exactly its convolution with the activations.
 */
final class SubpixelLayer implements OccurrenceLayer {
  final List<Occurrence> inside = new ArrayList<>();

  /** These only reach in. */
  final List<Occurrence> outside = new ArrayList<>();

  private final int width;
  private final int height;

  SubpixelLayer(int width, int height) {
    this.width = width;
    this.height = height;
  }

  @Override
  public float[] map(int motif) {
    float[] map = new float[width * height];
    for (Occurrence o : inside) {
      if (o.motif() == motif) {
        draw(o.turned(0, false), new float[] {1}, 1, map);
      }
    }
    return map;
  }

  @Override
  public float[] component(Motifs motifs, int motif, int channel) {
    return draw(
        motifs,
        channel,
        inside.stream().filter(o -> o.motif() == motif).collect(Collectors.toList()));
  }

  @Override
  public float[] model(Motifs motifs, int channel, boolean insideOnly) {
    List<Occurrence> all = new ArrayList<>(inside);
    if (!insideOnly) {
      all.addAll(outside);
    }
    return draw(motifs, channel, all);
  }

  private float[] draw(Motifs motifs, int channel, List<Occurrence> all) {
    float[] plane = new float[width * height];
    for (int k = 0; k < motifs.count(); k++) {
      float[] motif = motifs.get(k, channel);
      for (Occurrence o : all) {
        if (o.motif() == k) {
          draw(o, motif, motifs.width(), plane);
        }
      }
    }
    return plane;
  }

  private void draw(Occurrence o, float[] motif, int motifWidth, float[] plane) {
    int originX = motifWidth / 2;
    int originY = motif.length / motifWidth / 2;
    double cos = Math.cos(Math.toRadians(o.angle()));
    double sin = Math.sin(Math.toRadians(o.angle()));
    double across = Math.abs(cos) * (originX + 1) + Math.abs(sin) * (originY + 1);
    double down = Math.abs(sin) * (originX + 1) + Math.abs(cos) * (originY + 1);
    int flip = o.isMirrored() ? -1 : 1;
    for (int y = (int) Math.max(0, o.y() - down); y < Math.min(height, o.y() + down); y++) {
      for (int x = (int) Math.max(0, o.x() - across); x < Math.min(width, o.x() + across); x++) {
        double dx = x + 0.5 - o.x();
        double dy = y + 0.5 - o.y();
        double u = originX + flip * (dx * cos + dy * sin);
        double v = originY + dy * cos - dx * sin;
        plane[y * width + x] += (float) (o.amplitude() * interpolate(motif, motifWidth, u, v));
      }
    }
  }

  /** Adds {@code factor} times a plane around an occurrence, turned back, to a motif's window. */
  static void gather(
      Occurrence o, float[] plane, int width, double factor, float[] window, int windowWidth) {
    double cos = Math.cos(Math.toRadians(o.angle()));
    double sin = Math.sin(Math.toRadians(o.angle()));
    int windowHeight = window.length / windowWidth;
    for (int at = 0; at < window.length; at++) {
      int u = (at % windowWidth - windowWidth / 2) * (o.isMirrored() ? -1 : 1);
      int v = at / windowWidth - windowHeight / 2;
      double value =
          interpolate(
              plane, width, o.x() - 0.5 + u * cos - v * sin, o.y() - 0.5 + u * sin + v * cos);
      window[at] += (float) (factor * value);
    }
  }

  /** Zeros lie beyond the plane. */
  private static double interpolate(float[] plane, int width, double x, double y) {
    int i = (int) Math.floor(x);
    int j = (int) Math.floor(y);
    double s = x - i;
    double t = y - j;
    return (1 - t) * ((1 - s) * at(plane, width, i, j) + s * at(plane, width, i + 1, j))
        + t * ((1 - s) * at(plane, width, i, j + 1) + s * at(plane, width, i + 1, j + 1));
  }

  private static float at(float[] plane, int width, int x, int y) {
    int index = y * width + x;
    return x >= 0 && x < width && y >= 0 && index < plane.length ? plane[index] : 0;
  }

  @Override
  public double length(Interval part, double noise) {
    List<Occurrence> within =
        inside.stream()
            .filter(o -> OccurrenceLayer.holds(part, o.x(), o.y()))
            .collect(Collectors.toList());
    // An amplitude and two fractions of a pixel, each as exactly as the noise tells it.
    return OccurrenceLayer.places(within.size(), part)
        + within.stream().mapToDouble(o -> 3 * Math.log1p(o.signalToNoise() / 2)).sum();
  }
}
