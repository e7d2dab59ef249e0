package org.sasd.convolution;

import java.util.Arrays;
import java.util.List;
import org.sasd.progress.Workers;

/**
 * The model's operators on dense maps, by overlap-save. Tiles stay in the cache, run in parallel,
 * and make the cost linear in the image's size, whatever its prime factors.
 *
 * <p>Tiles go in pairs, as the two parts of one complex plane. Motifs are real, so they never mix.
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
  private final Tiles tiles;
  private final Pool<Scratch> scratches = new Pool<>(Scratch::new);
  private final Pool<Spectrum[][]> partialSums = new Pool<>(this::newSpectra);
  private Spectrum[][] spectra = {};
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
    tiles = Tiles.cheapest(geometry);
  }

  synchronized void kernelsChanged() {
    stale = true;
  }

  /** The time that an operator takes, in the units of {@link DirectConvolution#cost}. */
  double cost() {
    return tiles.cost(motifs + channels, motifs * channels);
  }

  void synthesize(float[][] maps, float[][] out) {
    Spectrum[][] kernel = spectra();
    Workers.forEach(
        tiles.pairs(),
        pair -> {
          Scratch s = scratches.take();
          s.transformMaps(maps, pair);
          for (int c = 0; c < channels; c++) {
            s.sum.clear();
            for (int k = 0; k < motifs; k++) {
              s.sum.addProduct(s.inputs[k], kernel[k][c]);
            }
            s.keepSum(pair, (h - 1) * tiles.width + w - 1, out[c], geometry.width);
          }
          scratches.giveBack(s);
        });
  }

  void correlate(float[][] planes, float[][] maps) {
    Spectrum[][] kernel = spectra();
    Workers.forEach(
        tiles.pairs(),
        pair -> {
          Scratch s = scratches.take();
          for (int c = 0; c < channels; c++) {
            s.transform(
                image,
                planes[c],
                pair,
                geometry.mapLeft - w / 2,
                geometry.mapTop - h / 2,
                s.inputs[c]);
          }
          for (int k = 0; k < motifs; k++) {
            s.sum.clear();
            for (int c = 0; c < channels; c++) {
              s.sum.addCorrelation(s.inputs[c], kernel[k][c]);
            }
            s.keepSum(pair, 0, maps[k], geometry.mapWidth);
          }
          scratches.giveBack(s);
        });
  }

  /** The real part of a pair's correlation is the sum of its two tiles' own. */
  void gather(float[][] planes, float[][] maps, float[][][] out) {
    int parts = Math.min(PARTS, tiles.pairs());
    List<Spectrum[][]> sums = Workers.map(parts, part -> gatherPart(planes, maps, part, parts));
    Scratch s = scratches.take();
    for (int k = 0; k < motifs; k++) {
      for (int c = 0; c < channels; c++) {
        for (int part = 1; part < parts; part++) {
          sums.get(0)[k][c].add(1, sums.get(part)[k][c]);
        }
        s.fourier.inverse(sums.get(0)[k][c], s.halves[0]);
        for (int j = 0; j < h; j++) {
          System.arraycopy(s.halves[0], j * tiles.width, out[k][c], j * w, w);
        }
      }
    }
    scratches.giveBack(s);
    sums.forEach(partialSums::giveBack);
  }

  private Spectrum[][] gatherPart(float[][] planes, float[][] maps, int part, int parts) {
    Spectrum[][] sums = partialSums.take();
    for (Spectrum[] motif : sums) {
      for (Spectrum channel : motif) {
        channel.clear();
      }
    }
    Scratch s = scratches.take();
    for (int pair = part; pair < tiles.pairs(); pair += parts) {
      s.transformMaps(maps, pair);
      for (int c = 0; c < channels; c++) {
        for (int half = 0; half < 2; half++) {
          Arrays.fill(s.halves[half], 0);
          tiles.read(
              2 * pair + half,
              planes[c],
              geometry.width,
              s.halves[half],
              (h - 1) * tiles.width + w - 1);
        }
        s.fourier.forward(s.halves[0], s.halves[1], s.sum);
        for (int k = 0; k < motifs; k++) {
          sums[k][c].addCorrelation(s.sum, s.inputs[k]);
        }
      }
    }
    scratches.giveBack(s);
    return sums;
  }

  private synchronized Spectrum[][] spectra() {
    if (stale) {
      spectra = spectra.length == 0 ? newSpectra() : spectra;
      Scratch s = scratches.take();
      for (int k = 0; k < motifs; k++) {
        for (int c = 0; c < channels; c++) {
          s.fourier.forward(kernels[k][c], w, spectra[k][c]);
        }
      }
      scratches.giveBack(s);
      stale = false;
    }
    return spectra;
  }

  /** One for each motif and channel. */
  private Spectrum[][] newSpectra() {
    Scratch s = scratches.take();
    Spectrum[][] all = new Spectrum[motifs][channels];
    for (Spectrum[] motif : all) {
      Arrays.setAll(motif, c -> s.fourier.newSpectrum());
    }
    scratches.giveBack(s);
    return all;
  }

  /** One thread's room for a pair of tiles. */
  private final class Scratch {
    final Fourier fourier = new Fourier(tiles.width, tiles.height);
    final float[][] halves = {fourier.newPlane(), fourier.newPlane()};
    final Spectrum sum = fourier.newSpectrum();
    final Spectrum[] inputs = new Spectrum[Math.max(motifs, channels)];

    Scratch() {
      Arrays.setAll(inputs, i -> fourier.newSpectrum());
    }

    /** Transforms the sites that reach a pair's blocks of pixels. */
    void transformMaps(float[][] maps, int pair) {
      for (int k = 0; k < motifs; k++) {
        transform(map, maps[k], pair, w / 2 - w + 1, h / 2 - h + 1, inputs[k]);
      }
    }

    /** Transforms the tiles whose corners lie (dx, dy) from those of a pair's blocks. */
    void transform(Grid grid, float[] plane, int pair, int dx, int dy, Spectrum out) {
      for (int half = 0; half < 2; half++) {
        int tile = 2 * pair + half;
        grid.read(
            plane,
            tiles.left(tile) + dx,
            tiles.top(tile) + dy,
            tiles.width,
            tiles.height,
            halves[half]);
      }
      fourier.forward(halves[0], halves[1], out);
    }

    /** Transforms the sum back, and writes its blocks, which begin at {@code start}, to a plane. */
    void keepSum(int pair, int start, float[] plane, int planeWidth) {
      fourier.inverse(sum, halves[0], halves[1]);
      for (int half = 0; half < 2; half++) {
        tiles.write(2 * pair + half, halves[half], start, plane, planeWidth);
      }
    }
  }
}
