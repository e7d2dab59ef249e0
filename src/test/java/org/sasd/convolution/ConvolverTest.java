package org.sasd.convolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sasd.Truth;

/** Both methods of each operator against the definition. */
class ConvolverTest {
  private static final int MOTIFS = 2;
  private static final int CHANNELS = 2;

  @Property(tries = 60, seed = "1")
  void everyOperatorMatchesBruteForce(
      @ForAll @IntRange(min = 9, max = 150) int width,
      @ForAll @IntRange(min = 1, max = 70) int height,
      @ForAll @IntRange(min = 1, max = 9) int w,
      @ForAll @IntRange(min = 1, max = 6) int tallest,
      @ForAll Boundary boundary) {
    int h = Math.min(tallest, height);
    Geometry geometry = new Geometry(width, height, w, h, boundary);
    float[][][] kernels = new float[MOTIFS][CHANNELS][];
    float[][] planes = new float[CHANNELS][];
    for (int c = 0; c < CHANNELS; c++) {
      planes[c] = Truth.noise(width * height, c);
      for (int k = 0; k < MOTIFS; k++) {
        kernels[k][c] = Truth.noise(w * h, 10 + 2L * k + c);
      }
    }
    Random random = new Random(width);
    Sites sites = new Sites();
    float[] amplitudes = Truth.noise(60, 5);
    float[][] maps = new float[MOTIFS][geometry.mapWidth * geometry.mapHeight];
    float[][] model = new float[CHANNELS][width * height];
    float[] correlations = new float[amplitudes.length];
    float[][][] windows = new float[MOTIFS][CHANNELS][w * h];
    for (int s = 0; s < amplitudes.length; s++) {
      int k = s % MOTIFS;
      sites.add(
          geometry.mapLeft + random.nextInt(geometry.mapWidth),
          geometry.mapTop + random.nextInt(geometry.mapHeight),
          k);
      maps[k][geometry.mapIndex(sites.x(s), sites.y(s))] += amplitudes[s];
      for (int i = 0; i < w * h; i++) {
        int x = sites.x(s) + i % w - w / 2;
        int y = sites.y(s) + i / w - h / 2;
        boolean seen = boundary == Boundary.CYCLIC || (x >= 0 && x < width && y >= 0 && y < height);
        int at = Math.floorMod(y, height) * width + Math.floorMod(x, width);
        for (int c = 0; seen && c < CHANNELS; c++) {
          model[c][at] += amplitudes[s] * kernels[k][c][i];
          correlations[s] += planes[c][at] * kernels[k][c][i];
          windows[k][c][i] += amplitudes[s] * planes[c][at];
        }
      }
    }

    DirectConvolution direct = new DirectConvolution(geometry, kernels);
    FourierConvolution fourier = new FourierConvolution(geometry, kernels);
    float[][] out = new float[CHANNELS][width * height];
    direct.synthesize(sites, amplitudes, out);
    assertClose(out, model);
    Arrays.stream(out).forEach(plane -> Arrays.fill(plane, 9));
    fourier.synthesize(maps, out);
    assertClose(out, model);

    float[][][] gathered = new float[MOTIFS][CHANNELS][w * h];
    direct.gather(planes, sites, amplitudes, gathered);
    assertClose(gathered[1], windows[1]);
    fourier.gather(planes, maps, gathered);
    assertClose(gathered[0], windows[0]);

    float[] found = new float[amplitudes.length];
    direct.correlate(planes, sites, found);
    assertThat(found).containsExactly(correlations, within(1e-3f));
    fourier.correlate(planes, maps);
    for (int s = 0; s < found.length; s++) {
      found[s] = maps[sites.motif(s)][geometry.mapIndex(sites.x(s), sites.y(s))];
    }
    assertThat(found).containsExactly(correlations, within(1e-3f));
  }

  private static void assertClose(float[][] actual, float[][] expected) {
    for (int i = 0; i < actual.length; i++) {
      assertThat(actual[i]).containsExactly(expected[i], within(1e-3f));
    }
  }
}
