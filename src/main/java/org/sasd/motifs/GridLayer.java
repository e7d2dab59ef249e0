package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import org.sasd.convolution.Convolver;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Sites;
import org.sasd.motifs.internal.base.OccurrenceLayer;
import org.sasd.solver.Motifs;

/** One frame's activations, gathered from its tiles. */
final class GridLayer implements OccurrenceLayer {
  private final Geometry geometry;
  private final Sites sites = new Sites();
  private final List<Float> amplitudes = new ArrayList<>();

  /** The sites that lie on pixels which were searched. The others only reach in from outside. */
  private final BitSet inside = new BitSet();

  GridLayer(Geometry geometry) {
    this.geometry = geometry;
  }

  void add(int x, int y, int motif, float amplitude, boolean searched) {
    inside.set(sites.size(), searched);
    sites.add(x, y, motif);
    amplitudes.add(amplitude);
  }

  @Override
  public float[] map(int motif, int slice) {
    float[] map = new float[geometry.width * geometry.height];
    inside.stream()
        .filter(i -> sites.motif(i) == motif)
        .forEach(i -> map[sites.y(i) * geometry.width + sites.x(i)] += amplitudes.get(i));
    return map;
  }

  @Override
  public float[] component(Motifs motifs, int motif, int channel) {
    return draw(motifs, channel, i -> sites.motif(i) == motif && inside.get(i));
  }

  @Override
  public float[] model(Motifs motifs, int channel, boolean insideOnly) {
    return draw(motifs, channel, i -> !insideOnly || inside.get(i));
  }

  private float[] draw(Motifs motifs, int channel, IntPredicate chosen) {

    float[][] kernels = new float[motifs.count()][];
    Arrays.setAll(kernels, k -> motifs.get(k, channel));
    float[] values = new float[sites.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = chosen.test(i) ? amplitudes.get(i) : 0;
    }
    Convolver convolver = new Convolver(geometry, kernels.length, 1);
    convolver.setMotifs(kernels);
    float[][] out = {new float[geometry.width * geometry.height]};
    convolver.synthesize(sites, values, out);
    return out[0];
  }

  @Override
  public double length(Interval part, double noise) {
    double[] within =
        IntStream.range(0, sites.size())
            .filter(i -> OccurrenceLayer.holds(part, sites.x(i), sites.y(i)))
            .mapToDouble(i -> Math.log1p(Math.abs(amplitudes.get(i)) / (2 * noise)))
            .toArray();
    return OccurrenceLayer.places(within.length, part) + Arrays.stream(within).sum();
  }
}
