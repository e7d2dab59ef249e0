package org.sasd.simulation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.random.RandomGenerator;

/** When molecules shine, and how brightly. */
final class Dye {
  private final double photons;
  private final double spread;
  private final RandomGenerator random;

  /** Brightness is log-normal, with this median and this deviation of its logarithm. */
  Dye(double photons, double spread, RandomGenerator random) {
    this.photons = photons;
    this.spread = spread;
    this.random = random;
  }

  /** One molecule's photons in a whole frame. */
  double brightness() {
    return photons * Math.exp(spread * random.nextGaussian());
  }

  /** Each molecule fills exactly one frame. */
  TruthRows flash(Specimen specimen, int frames, double perFrame) {
    TruthRows flashes = new TruthRows(frames);
    for (int frame = 0; frame < frames; frame++) {
      for (int n = Poisson.draw(random, perFrame); n > 0; n--) {
        double[] at = specimen.draw();
        flashes.add(at[0], at[1], at[2], brightness(), flashes.rows.size());
      }
      flashes.endFrame();
    }
    return flashes;
  }

  /** Molecules turn on at any time, for an exponential time, and step between frames. */
  TruthRows blink(Specimen specimen, int frames, double perFrame, double meanFrames, double step) {
    TruthRows flashes = new TruthRows(frames);
    // A blink touches one frame more than it lasts, on average.
    double rate = perFrame / (meanFrames + 1);
    List<Blink> lit = new ArrayList<>();
    int count = 0;
    // Blinks have no memory, so those under way at the start are like new ones.
    for (int n = Poisson.draw(random, rate * meanFrames); n > 0; n--) {
      lit.add(new Blink(count++, specimen.draw(), 0, meanFrames));
    }
    for (int frame = 0; frame < frames; frame++) {
      for (int n = Poisson.draw(random, rate); n > 0; n--) {
        lit.add(new Blink(count++, specimen.draw(), frame + random.nextDouble(), meanFrames));
      }
      int end = frame + 1;
      for (Blink blink : lit) {
        double share = Math.min(end, blink.end) - Math.max(frame, blink.start);
        flashes.add(blink.at[0], blink.at[1], blink.at[2], share * blink.light, blink.number);
        specimen.diffuse(blink.at, step);
      }
      lit.removeIf(blink -> blink.end <= end);
      flashes.endFrame();
    }
    return flashes;
  }

  private final class Blink {
    final int number;
    final double[] at;
    final double start;
    final double end;
    final double light = brightness();

    Blink(int number, double[] at, double start, double meanFrames) {
      this.number = number;
      this.at = at;
      this.start = start;
      end = start - meanFrames * Math.log1p(-random.nextDouble());
    }
  }
}
