package org.sasd.motifs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.imglib2.Interval;
import org.sasd.motifs.internal.base.OccurrenceLayer;
import org.sasd.motifs.internal.base.SampledMotif;
import org.sasd.solver.Motifs;
import org.sasd.solver.Occurrence;

/**
 * Occurrences between the pixels and in any shape. A motif is interpolated linearly, so one that is
 * neither turned nor deformed draws exactly its convolution with the activations.
 */
final class SubpixelLayer implements OccurrenceLayer {
  final List<Occurrence> inside = new ArrayList<>();

  /** These only reach in. */
  final List<Occurrence> outside = new ArrayList<>();

  private final int width;
  private final int height;
  private final int depth;
  private final int channels;

  /** A volume's planes are by channel, and then by slice. */
  SubpixelLayer(PreparedImage scan) {
    width = scan.width;
    height = scan.height;
    depth = scan.depth;
    channels = scan.channels / depth;
  }

  @Override
  public float[] map(int motif, int slice) {
    float[] map = new float[width * height];
    SampledMotif point = new SampledMotif(1, new float[] {1});
    for (Occurrence o : inside) {
      if (o.motif() == motif) {
        point.draw(o.turned(0, false).deformed(1, 1, 0), o.amplitude(), slice, map, width);
      }
    }
    return map;
  }

  @Override
  public float[] component(Motifs motifs, int motif, int plane) {
    return draw(
        motifs,
        plane,
        inside.stream().filter(o -> o.motif() == motif).collect(Collectors.toList()));
  }

  @Override
  public float[] model(Motifs motifs, int plane, boolean insideOnly) {
    List<Occurrence> all = new ArrayList<>(inside);
    if (!insideOnly) {
      all.addAll(outside);
    }
    return draw(motifs, plane, all);
  }

  private float[] draw(Motifs motifs, int plane, List<Occurrence> all) {
    float[] pixels = new float[width * height];
    int channel = plane / depth;
    for (int k = 0; k < motifs.count(); k++) {
      SampledMotif motif = SampledMotif.of(motifs, k, channel, motifs.channels() / channels);
      for (Occurrence o : all) {
        if (o.motif() == k) {
          motif.draw(o, o.amplitude(channel), plane % depth, pixels, width);
        }
      }
    }
    return pixels;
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
