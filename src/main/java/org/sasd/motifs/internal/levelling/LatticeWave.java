package org.sasd.motifs.internal.levelling;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.SmoothSurface;

/**
 * One wave of a lattice: a cosine and a sine, each times an envelope. The envelopes are smooth, so
 * they are fitted on square bins of about a period.
 */
final class LatticeWave {
  private final int width;
  private final int height;
  private final double frequencyY;
  private final double period;
  private final int bin;
  private final int columns;
  private final int lines;

  /** The cosine and the sine along the first line. */
  private final float[][] along;

  /** Of the cosine and of the sine, by bin. */
  private float[][] envelopes;

  /** Frequencies are in cycles per pixel. */
  LatticeWave(double frequencyX, double frequencyY, int width, int height) {
    this.width = width;
    this.height = height;
    this.frequencyY = frequencyY;
    period = 1 / Math.hypot(frequencyX, frequencyY);
    bin = (int) Math.max(1, Math.min(period, Math.min(width, height) / 32.0));
    columns = width / bin;
    lines = height / bin;
    along = new float[2][width];
    for (int x = 0; x < width; x++) {
      along[0][x] = (float) Math.cos(2 * Math.PI * frequencyX * x);
      along[1][x] = (float) Math.sin(2 * Math.PI * frequencyX * x);
    }
    envelopes = new float[2][columns * lines];
  }

  /**
   * Fits ever more flexible envelopes, for as long as that gains more than noise would; says
   * whether any did.
   *
   * @param plane by line; 0 where {@code known} is, which is 1 elsewhere
   * @param noise the power per pixel of the spectrum around the wave
   */
  boolean fit(float[][] plane, float[][] known, double noise) {
    float[] mask = binned(y -> known[y]);
    float[][] left = {mixed(plane, 0, mask), mixed(plane, 1, mask)};
    for (int i = 0; i < mask.length; i++) {
      mask[i] = Math.signum(mask[i]);
    }
    // With no holes, one pass is exact.
    int passes = Vectors.sum(mask) == mask.length ? 1 : 3;
    int unknowns = 0;
    for (double spacing = Math.max(width, height);
        unknowns == 0 || spacing > 3 * period;
        spacing /= 2) {
      SmoothSurface surface = new SmoothSurface(columns, lines, spacing / bin);
      float[][] grown = {envelopes[0].clone(), envelopes[1].clone()};
      double gain = 0;
      for (int part = 0; part < 2; part++) {
        gain += Vectors.dot(left[part], left[part]);
        for (int pass = 0; pass < passes; pass++) {
          surface.absorb(left[part], mask, grown[part]);
        }
        gain -= Vectors.dot(left[part], left[part]);
      }
      if (!(gain * bin * bin / 2 > 3 * noise * 2 * (surface.unknowns() - unknowns))) {
        break;
      }
      unknowns = surface.unknowns();
      envelopes = grown;
    }
    return unknowns > 0;
  }

  /** Each bin's own estimate of an envelope. */
  private float[] mixed(float[][] plane, int part, float[] counts) {
    float[] sums =
        binned(
            y -> {
              float[] line = carrier(part, y);
              Vectors.multiply(line, plane[y]);
              return line;
            });
    // The carrier's mean square is 1/2.
    for (int i = 0; i < sums.length; i++) {
      sums[i] *= 2 / Math.max(1, counts[i]);
    }
    return sums;
  }

  private float[] binned(IntFunction<float[]> plane) {
    float[] sums = new float[columns * lines];
    float[] band = new float[width];
    for (int j = 0; j < lines; j++) {
      Arrays.fill(band, 0);
      for (int y = j * bin; y < (j + 1) * bin; y++) {
        Vectors.addScaled(band, 1, plane.apply(y));
      }
      for (int i = 0, x = 0; i < columns; i++) {
        for (int end = x + bin; x < end; x++) {
          sums[j * columns + i] += band[x];
        }
      }
    }
    return sums;
  }

  /** The cosine (part 0) or the sine on a line. */
  private float[] carrier(int part, int y) {
    double phase = 2 * Math.PI * frequencyY * y;
    float[] line = along[part].clone();
    Vectors.scale(line, (float) Math.cos(phase));
    Vectors.addScaled(line, (float) Math.sin(part == 0 ? -phase : phase), along[1 - part]);
    return line;
  }

  /** Moves the wave from one plane, which stays 0 where it is not known, to another. */
  void move(float[][] from, float[][] known, float[][] to) {
    float[][] wave = drawn();
    double shared = 0;
    double own = 0;
    for (int y = 0; y < height; y++) {
      float[] seen = wave[y].clone();
      Vectors.multiply(seen, known[y]);
      shared += Vectors.dot(seen, from[y]);
      own += Vectors.dot(seen, seen);
    }
    // About 1; but where a wave alternates from pixel to pixel, its cosine and sine each fit it.
    float share = (float) (shared / own);
    for (int y = 0; y < height; y++) {
      Vectors.addScaled(to[y], share, wave[y]);
      Vectors.multiply(wave[y], known[y]);
      Vectors.addScaled(from[y], -share, wave[y]);
    }
  }

  private float[][] drawn() {
    float[][] wave = new float[height][width];
    for (int part = 0; part < 2; part++) {
      float[][] wide = widened(envelopes[part]);
      for (int y = 0; y < height; y++) {
        int above = before(y, lines);
        float share = (y + 0.5f) / bin - 0.5f - above;
        float[] line = wide[above].clone();
        Vectors.scale(line, 1 - share);
        Vectors.addScaled(line, share, wide[Math.min(lines - 1, above + 1)]);
        Vectors.multiply(line, carrier(part, y));
        Vectors.addScaled(wave[y], 1, line);
      }
    }
    return wave;
  }

  /** Each line of bins, interpolated linearly to the pixels. */
  private float[][] widened(float[] envelope) {
    int[] lefts = new int[width];
    Arrays.setAll(lefts, x -> before(x, columns));
    float[][] wide = new float[lines][width];
    for (int j = 0; j < lines; j++) {
      for (int x = 0; x < width; x++) {
        float left = envelope[j * columns + lefts[x]];
        float right = envelope[j * columns + Math.min(columns - 1, lefts[x] + 1)];
        wide[j][x] = left + ((x + 0.5f) / bin - 0.5f - lefts[x]) * (right - left);
      }
    }
    return wide;
  }

  /** The first of the two bins that a pixel is interpolated from. */
  private int before(int pixel, int bins) {
    return (int) Math.max(0, Math.min(bins - 2, (pixel + 0.5) / bin - 0.5));
  }
}
