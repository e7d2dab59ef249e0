package org.sasd.convolution;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The forward model and its adjoints for one set of motifs. Each call takes the cheaper of sparse
 * direct convolution and the FFT; the choice depends on sizes alone, so results are reproducible.
 *
 * <p>Several frames may call one convolver at once, but not while its motifs change.
 */
public final class Convolver {
  private final Geometry geometry;
  private final float[][][] kernels;
  private final DirectConvolution direct;
  private final FourierConvolution fourier;
  private final Pool<float[][]> maps;
  private final AtomicLong calls = new AtomicLong();

  public Convolver(Geometry geometry, int motifs, int channels) {
    this.geometry = geometry;
    kernels = new float[motifs][channels][geometry.motifWidth * geometry.motifHeight];
    direct = new DirectConvolution(geometry, kernels);
    fourier = new FourierConvolution(geometry, kernels);
    maps = new Pool<>(() -> new float[motifs][geometry.mapWidth * geometry.mapHeight]);
  }

  /** Takes a copy of the motifs; {@code motifs[k]} holds motif k's channels one after another. */
  public void setMotifs(float[][] motifs) {
    for (int k = 0; k < kernels.length; k++) {
      for (int c = 0; c < kernels[k].length; c++) {
        int area = kernels[k][c].length;
        System.arraycopy(motifs[k], c * area, kernels[k][c], 0, area);
      }
    }
    fourier.kernelsChanged();
  }

  /** The forward model: {@code out[channel]} = Σ a[k, channel] ⊛ x[k]. */
  public void synthesize(Sites sites, float[] amplitudes, float[][] out) {
    calls.incrementAndGet();
    if (direct.cost(nonzeros(sites, amplitudes)) <= fourier.cost()) {
      direct.synthesize(sites, amplitudes, out);
    } else {
      float[][] dense = spread(sites, amplitudes);
      fourier.synthesize(dense, out);
      maps.giveBack(dense);
    }
  }

  /**
   * The adjoint in x: {@code out[i]} is the inner product of the planes with the motif at site i.
   */
  public void correlate(float[][] planes, Sites sites, float[] out) {
    calls.incrementAndGet();
    if (direct.cost(sites.size()) <= fourier.cost()) {
      direct.correlate(planes, sites, out);
    } else {
      float[][] dense = maps.take();
      fourier.correlate(planes, dense);
      for (int i = 0; i < sites.size(); i++) {
        out[i] = dense[sites.motif(i)][geometry.mapIndex(sites.x(i), sites.y(i))];
      }
      maps.giveBack(dense);
    }
  }

  /** The adjoint in x at every site: {@code out[motif]} has the size of the geometry's map. */
  public void correlateEverywhere(float[][] planes, float[][] out) {
    calls.incrementAndGet();
    fourier.correlate(planes, out);
  }

  /**
   * The adjoint in a: {@code out[motif][channel]} is the sum of the windows of {@code
   * planes[channel]} around that motif's sites, each times its amplitude.
   */
  public void gather(float[][] planes, Sites sites, float[] amplitudes, float[][][] out) {
    calls.incrementAndGet();
    // Gathering only reads the image, so a site costs half of what it does elsewhere.
    if (direct.cost(nonzeros(sites, amplitudes)) / 2 <= fourier.cost()) {
      direct.gather(planes, sites, amplitudes, out);
    } else {
      float[][] dense = spread(sites, amplitudes);
      fourier.gather(planes, dense, out);
      maps.giveBack(dense);
    }
  }

  /** How many operators have been applied: the paper's measure of an algorithm's cost. */
  public long convolutions() {
    return calls.get();
  }

  private static int nonzeros(Sites sites, float[] amplitudes) {
    int count = 0;
    for (int i = 0; i < sites.size(); i++) {
      count += amplitudes[i] == 0 ? 0 : 1;
    }
    return count;
  }

  private float[][] spread(Sites sites, float[] amplitudes) {
    float[][] dense = maps.take();
    for (float[] map : dense) {
      Arrays.fill(map, 0);
    }
    for (int i = 0; i < sites.size(); i++) {
      dense[sites.motif(i)][geometry.mapIndex(sites.x(i), sites.y(i))] += amplitudes[i];
    }
    return dense;
  }
}
