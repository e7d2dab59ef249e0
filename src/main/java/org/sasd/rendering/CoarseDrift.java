package org.sasd.rendering;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sasd.convolution.Spectrum;
import org.sasd.convolution.Vectors;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/** Finds drift of any size to a few nanometres, by correlating stretches of the movie. */
final class CoarseDrift {
  private static final int SIDE = 512;
  private static final double PIXEL = 30;
  private static final int POINTS_PER_STRETCH = 2500;
  private static final int MOST_STRETCHES = 60;

  private final Points points;
  private final int[] frames;
  private final WrappedHistogram torus = new WrappedHistogram(SIDE, PIXEL);
  private final Spectrum bandPass = torus.fourier.newSpectrum();

  private CoarseDrift(Points points) {
    this.points = points;
    frames = points.frames();
    // The finest detail is noise, and the coarsest is the outline of the field, which stays put.
    float[] filter = torus.fourier.newPlane();
    for (int at = 0; at < filter.length; at++) {
      double squared = Math.pow(lag(at % SIDE), 2) + Math.pow(lag(at / SIDE), 2);
      filter[at] = (float) (Math.exp(-squared / 2) - Math.exp(-squared / 200) / 100);
    }
    torus.fourier.forward(filter, SIDE, bandPass);
  }

  private static int lag(int index) {
    return 2 * index > SIDE ? index - SIDE : index;
  }

  static Drift estimate(Points points, Progress progress) {
    return new CoarseDrift(points).align(progress);
  }

  /** Where each stretch starts among the points, and then their number. Frames are not split. */
  static int[] stretches(int[] frames, int count) {
    int size = frames.length;
    int[] changes = IntStream.range(1, size).filter(i -> frames[i] != frames[i - 1]).toArray();
    IntStream inner =
        IntStream.range(1, count)
            .map(s -> Arrays.binarySearch(changes, (int) ((long) s * size / count)))
            .map(found -> changes[Math.min(changes.length - 1, found >= 0 ? found : -found - 1)]);
    return IntStream.concat(IntStream.of(0, size), inner).distinct().sorted().toArray();
  }

  /** The mean frame of each stretch. */
  static double[] middles(int[] frames, int[] starts) {
    return IntStream.range(0, starts.length - 1)
        .mapToDouble(s -> Arrays.stream(frames, starts[s], starts[s + 1]).average().orElse(0))
        .toArray();
  }

  /** First each stretch against those before it, then against all the others. */
  private Drift align(Progress progress) {
    int[] starts =
        stretches(
            frames, Math.max(4, Math.min(MOST_STRETCHES, frames.length / POINTS_PER_STRETCH)));
    double[] middles = middles(frames, starts);
    Drift drift = new Drift(middles);
    Spectrum reference = spectrum(starts, 0, drift);
    for (int pass = 0; pass < 2; pass++) {
      for (int s = 1 - pass; s < middles.length; s++) {
        progress.checkCancelled();
        progress.report((pass + (double) s / middles.length) / 2, "Estimating the drift");
        Spectrum own = spectrum(starts, s, drift);
        reference.add(-pass, own);
        boolean clear = shiftOnto(reference, own, drift, s);
        drift.reliable &= clear || pass == 0;
        if (!clear && s > 0) {
          drift.xs[s] = drift.xs[s - 1];
          drift.ys[s] = drift.ys[s - 1];
        }
        reference.add(1, spectrum(starts, s, drift));
      }
    }
    return drift;
  }

  private Spectrum spectrum(int[] starts, int stretch, Drift drift) {
    for (int i = starts[stretch]; i < starts[stretch + 1]; i++) {
      torus.add(points.x(i) - drift.xs[stretch], points.y(i) - drift.ys[stretch]);
    }
    return torus.takeSpectrum();
  }

  /**
   * Adds the peak of the correlation to a stretch's drift, if it stands out; returns whether so.
   */
  private boolean shiftOnto(Spectrum reference, Spectrum own, Drift drift, int stretch) {
    Spectrum product = torus.fourier.newSpectrum();
    product.addCorrelation(own, reference);
    Spectrum filtered = torus.fourier.newSpectrum();
    filtered.addProduct(product, bandPass);
    float[] lags = torus.fourier.newPlane();
    torus.fourier.inverse(filtered, lags);
    int peak = 0;
    for (int at = 1; at < lags.length; at++) {
      peak = lags[at] > lags[peak] ? at : peak;
    }
    double overall = Math.sqrt(Vectors.dot(lags, lags) / lags.length);
    if (!(lags[peak] > 5.5 * overall && lags[peak] > 4.5 * noiseAround(lags, peak))) {
      return false;
    }
    int x = peak % SIDE;
    int y = peak / SIDE;
    drift.xs[stretch] += PIXEL * summit(x, lags, y * SIDE, 1);
    drift.ys[stretch] += PIXEL * summit(y, lags, x, SIDE);
    return true;
  }

  /** A small field has most of its pairs at short lags, where chance peaks are then higher. */
  private static double noiseAround(float[] lags, int peak) {
    int side = 65;
    double[] near = new double[side * side];
    for (int k = 0; k < near.length; k++) {
      int x = (peak % SIDE + k % side - side / 2) & (SIDE - 1);
      int y = (peak / SIDE + k / side - side / 2) & (SIDE - 1);
      near[k] = lags[y * SIDE + x];
    }
    return Robust.deviation(near);
  }

  /** The signed lag of a peak along one line, by a parabola through its neighbours. */
  private static double summit(int at, float[] lags, int start, int step) {
    double before = lags[start + ((at - 1) & (SIDE - 1)) * step];
    double after = lags[start + ((at + 1) & (SIDE - 1)) * step];
    double bend = 2.0 * lags[start + at * step] - before - after;
    return lag(at) + (bend > 0 ? (after - before) / (2 * bend) : 0);
  }
}
