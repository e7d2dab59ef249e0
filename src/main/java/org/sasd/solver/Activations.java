package org.sasd.solver;

import java.util.Arrays;
import org.sasd.convolution.Sites;
import org.sasd.convolution.Vectors;

/**
 * The nonzero entries of one frame's activation maps: the paper's x. Immutable.
 *
 * <p>Entry i says that {@code motif(i)} occurs with its origin on pixel ({@code x(i)}, {@code
 * y(i)}). With an open boundary that pixel may lie outside the image.
 */
public final class Activations {
  static final Activations NONE = new Builder().build();

  final Sites sites;
  final float[] amplitudes;

  private Activations(Sites sites, float[] amplitudes) {
    this.sites = sites;
    this.amplitudes = amplitudes;
  }

  public int size() {
    return amplitudes.length;
  }

  public int x(int i) {
    return sites.x(i);
  }

  public int y(int i) {
    return sites.y(i);
  }

  /** Counted from 0. */
  public int motif(int i) {
    return sites.motif(i);
  }

  public float amplitude(int i) {
    return amplitudes[i];
  }

  /** One motif's activation map over an image of this size, in row order. */
  public float[] map(int motif, int width, int height) {
    float[] map = new float[width * height];
    for (int i = 0; i < size(); i++) {
      if (motif(i) == motif && x(i) >= 0 && x(i) < width && y(i) >= 0 && y(i) < height) {
        map[y(i) * width + x(i)] += amplitudes[i];
      }
    }
    return map;
  }

  Activations scaled(double factor) {
    float[] scaled = amplitudes.clone();
    Vectors.scale(scaled, (float) factor);
    return new Activations(sites, scaled);
  }

  /** Collects entries, and leaves out zeros. */
  static final class Builder {
    private final Sites sites = new Sites();
    private float[] amplitudes = new float[16];

    void add(int x, int y, int motif, double amplitude) {
      if (amplitude != 0) {
        if (sites.size() == amplitudes.length) {
          amplitudes = Arrays.copyOf(amplitudes, 2 * amplitudes.length);
        }
        amplitudes[sites.size()] = (float) amplitude;
        sites.add(x, y, motif);
      }
    }

    Activations build() {
      return new Activations(sites, Arrays.copyOf(amplitudes, sites.size()));
    }
  }
}
