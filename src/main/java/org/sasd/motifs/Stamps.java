package org.sasd.motifs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.sasd.convolution.Convolver;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Sites;
import org.sasd.solver.Motifs;

/** One frame's activations, gathered from its tiles. */
final class Stamps {
  private final Sites sites = new Sites();
  private final List<Float> amplitudes = new ArrayList<>();

  /** The sites that lie on pixels which were searched. The others only reach in from outside. */
  private final BitSet inside = new BitSet();

  void add(int x, int y, int motif, float amplitude, boolean searched) {
    inside.set(sites.size(), searched);
    sites.add(x, y, motif);
    amplitudes.add(amplitude);
  }

  /** One motif's activations inside. */
  float[] map(int motif, Geometry geometry) {
    float[] map = new float[geometry.width * geometry.height];
    inside.stream()
        .filter(i -> sites.motif(i) == motif)
        .forEach(i -> map[sites.y(i) * geometry.width + sites.x(i)] += amplitudes.get(i));
    return map;
  }

  /** One channel of what a motif's activations inside draw. */
  float[] component(Motifs motifs, int motif, int channel, Geometry geometry) {
    return draw(motifs, channel, geometry, i -> sites.motif(i) == motif && inside.get(i));
  }

  /** One channel of what all activations draw, or only those inside. */
  float[] model(Motifs motifs, int channel, Geometry geometry, boolean insideOnly) {
    return draw(motifs, channel, geometry, i -> !insideOnly || inside.get(i));
  }

  private float[] draw(Motifs motifs, int channel, Geometry geometry, IntPredicate chosen) {
    int area = motifs.width() * motifs.height();
    float[][] kernels = new float[motifs.count()][];
    Arrays.setAll(
        kernels, k -> Arrays.copyOfRange(motifs.get(k), channel * area, (channel + 1) * area));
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
}
