package org.sasd.convolution;

import java.util.Arrays;
import org.sasd.progress.Workers;

/**
 * The model's operators on dense maps, by overlap-save. Tiles stay in the cache, run in parallel,
 * and make the cost linear in the image's size, whatever its prime factors.
 */
final class FourierConvolution {
  /** Partial sums are kept for this many groups of tiles, however many threads there are. */
  private static final int PARTS = 4;

  private final Geometry geometry;
  private final Grid image;
  private final Grid map;
  private final float[][][] kernels;
  private final int motifs;
  private final int channels;
  private final int w;
  private final int h;
  private final int tileWidth;
  private final int tileHeight;

  /** The part of a tile that wrapping does not spoil. */
  private final int stepX;

  private final int stepY;
  private final Pool<Scratch> scratches = new Pool<>(Scratch::new);
  private final Pool<float[][][][]> partialSums;
  private float[][][] spectra = new float[0][][];
  private boolean stale = true;

  /** {@code kernels[motif][channel]} is read again after {@link #kernelsChanged}. */
  FourierConvolution(Geometry geometry, float[][][] kernels) {
    this.geometry = geometry;
    this.kernels = kernels;
    image = geometry.imageGrid();
    map = geometry.mapGrid();
    motifs = kernels.length;
    channels = kernels[0].length;
    w = geometry.motifWidth;
    h = geometry.motifHeight;
    tileWidth = Math.max(2, cheapestTile(geometry.mapWidth, w));
    tileHeight = cheapestTile(geometry.mapHeight, h);
    stepX = tileWidth - w + 1;
    stepY = tileHeight - h + 1;
    partialSums = new Pool<>(() -> new float[PARTS][motifs][channels][spectrumLength()]);
  }

  private static int cheapestTile(int length, int motifLength) {
    int smallest = Fourier.powerOfTwo(Math.max(motifLength, Math.min(length, 32)));
    int best = smallest;
    double least = Double.POSITIVE_INFINITY;
    for (int tile = smallest; tile <= Math.max(4 * smallest, 256); tile *= 2) {
      // The constant stands for the copies and the other axis, which every sample pays.
      double cost = (double) tiles(length, tile - motifLength + 1) * tile * (Math.log(tile) + 8);
      if (cost < least) {
        least = cost;
        best = tile;
      }
    }
    return best;
  }

  private static int tiles(int length, int step) {
    return (length + step - 1) / step;
  }

  synchronized void kernelsChanged() {
    stale = true;
  }

  /** The time that an operator takes, in the units of {@link DirectConvolution#cost}. */
  double cost() {
    double tiles = (double) tiles(geometry.mapWidth, stepX) * tiles(geometry.mapHeight, stepY);
    double transforms = tiles * (motifs + channels) + motifs * channels;
    return 18.0 * transforms * tileWidth * tileHeight;
  }

  void synthesize(float[][] maps, float[][] out) {
    float[][][] kernel = spectra();
    int across = tiles(geometry.width, stepX);
    Workers.forEach(
        across * tiles(geometry.height, stepY),
        tile -> {
          int x = tile % across * stepX;
          int y = tile / across * stepY;
          Scratch s = scratches.take();
          transformMaps(maps, x, y, s);
          for (int c = 0; c < channels; c++) {
            Arrays.fill(s.sum, 0);
            for (int k = 0; k < motifs; k++) {
              Fourier.addProduct(s.sum, s.inputs[k], kernel[k][c]);
            }
            s.fourier.inverse(s.sum, s.plane);
            keep(s.plane, (h - 1) * tileWidth + w - 1, out[c], geometry.width, x, y);
          }
          scratches.giveBack(s);
        });
  }

  void correlate(float[][] planes, float[][] maps) {
    float[][][] kernel = spectra();
    int across = tiles(geometry.mapWidth, stepX);
    Workers.forEach(
        across * tiles(geometry.mapHeight, stepY),
        tile -> {
          int x = tile % across * stepX;
          int y = tile / across * stepY;
          int left = geometry.mapLeft + x - w / 2;
          int top = geometry.mapTop + y - h / 2;
          Scratch s = scratches.take();
          for (int c = 0; c < channels; c++) {
            image.read(planes[c], left, top, tileWidth, tileHeight, s.plane);
            s.fourier.forward(s.plane, s.inputs[c]);
          }
          for (int k = 0; k < motifs; k++) {
            Arrays.fill(s.sum, 0);
            for (int c = 0; c < channels; c++) {
              Fourier.addCorrelation(s.sum, s.inputs[c], kernel[k][c]);
            }
            s.fourier.inverse(s.sum, s.plane);
            keep(s.plane, 0, maps[k], geometry.mapWidth, x, y);
          }
          scratches.giveBack(s);
        });
  }

  void gather(float[][] planes, float[][] maps, float[][][] out) {
    int across = tiles(geometry.width, stepX);
    int count = across * tiles(geometry.height, stepY);
    int parts = Math.min(PARTS, count);
    float[][][][] sums = partialSums.take();
    Workers.forEach(
        parts,
        part -> {
          Scratch s = scratches.take();
          DirectConvolution.clear(sums[part]);
          for (int tile = part; tile < count; tile += parts) {
            gatherTile(planes, maps, tile % across * stepX, tile / across * stepY, s, sums[part]);
          }
          scratches.giveBack(s);
        });
    Scratch s = scratches.take();
    for (int k = 0; k < motifs; k++) {
      for (int c = 0; c < channels; c++) {
        for (int part = 1; part < parts; part++) {
          Vectors.addScaled(sums[0][k][c], 1, sums[part][k][c]);
        }
        s.fourier.inverse(sums[0][k][c], s.plane);
        for (int j = 0; j < h; j++) {
          System.arraycopy(s.plane, j * tileWidth, out[k][c], j * w, w);
        }
      }
    }
    scratches.giveBack(s);
    partialSums.giveBack(sums);
  }

  private void gatherTile(
      float[][] planes, float[][] maps, int x, int y, Scratch s, float[][][] sums) {
    transformMaps(maps, x, y, s);
    int columns = Math.min(stepX, geometry.width - x);
    int rows = Math.min(stepY, geometry.height - y);
    for (int c = 0; c < channels; c++) {
      Arrays.fill(s.plane, 0);
      for (int j = 0; j < rows; j++) {
        int at = (h - 1 + j) * tileWidth + w - 1;
        System.arraycopy(planes[c], (y + j) * geometry.width + x, s.plane, at, columns);
      }
      s.fourier.forward(s.plane, s.sum);
      for (int k = 0; k < motifs; k++) {
        Fourier.addCorrelation(sums[k][c], s.sum, s.inputs[k]);
      }
    }
  }

  /** Transforms the sites that reach the block of pixels whose corner is (x, y). */
  private void transformMaps(float[][] maps, int x, int y, Scratch s) {
    for (int k = 0; k < motifs; k++) {
      map.read(maps[k], x + w / 2 - w + 1, y + h / 2 - h + 1, tileWidth, tileHeight, s.plane);
      s.fourier.forward(s.plane, s.inputs[k]);
    }
  }

  /** Copies a tile's valid block, which begins at {@code start}, to (x, y) of {@code out}. */
  private void keep(float[] tile, int start, float[] out, int outWidth, int x, int y) {
    int columns = Math.min(stepX, outWidth - x);
    int rows = Math.min(stepY, out.length / outWidth - y);
    for (int j = 0; j < rows; j++) {
      System.arraycopy(tile, start + j * tileWidth, out, (y + j) * outWidth + x, columns);
    }
  }

  private synchronized float[][][] spectra() {
    if (stale) {
      if (spectra.length == 0) {
        spectra = new float[motifs][channels][spectrumLength()];
      }
      Scratch s = scratches.take();
      for (int k = 0; k < motifs; k++) {
        for (int c = 0; c < channels; c++) {
          s.fourier.forwardPadded(kernels[k][c], w, h, s.plane, spectra[k][c]);
        }
      }
      scratches.giveBack(s);
      stale = false;
    }
    return spectra;
  }

  private int spectrumLength() {
    return (tileWidth + 2) * tileHeight;
  }

  private final class Scratch {
    final Fourier fourier = new Fourier(tileWidth, tileHeight);
    final float[] plane = fourier.newPlane();
    final float[] sum = fourier.newSpectrum();
    final float[][] inputs = new float[Math.max(motifs, channels)][sum.length];
  }
}
