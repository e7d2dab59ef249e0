package org.sasd.bench;

import static org.sasd.bench.Timing.cpu;
import static org.sasd.bench.Timing.printSpeedUp;

import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.sasd.motifs.MotifFinder;
import org.sasd.motifs.MotifSettings;
import org.sasd.progress.Progress;
import org.sasd.simulation.Blemishes;
import org.sasd.simulation.Defects;
import org.sasd.simulation.Simulation;

/** Find Motifs with no options, on scans with streaks and dirt. */
final class ScanSpeed {
  /** The system property that makes every transform use JTransforms. */
  private static final String FFT = "sasd.fft";

  private ScanSpeed() {}

  static void run() {
    Runnable usual = scan(512);
    compareTransforms("512 x 512", usual, 3);
    printSpeedUp("Find Motifs, 512 x 512", 2, usual);
    Scores.print("Find Motifs, 2048 x 2048", cpu(1, scan(2048)), "s");
    compareTransforms(
        "a crowd in 160 x 160",
        work(Defects.simulate(160, new int[] {300, 300}, 0.02, false, 1)),
        2);
  }

  private static Runnable scan(int side) {
    int count = side * side / 4000;
    return work(
        Blemishes.add(
            Defects.simulate(side, new int[] {count, count}, 0.02, true, 1), 0.02, side / 128, 1));
  }

  private static Runnable work(Simulation made) {
    Img<FloatType> image = ArrayImgs.floats(made.frame(0), made.width(), made.height());
    return () -> MotifFinder.find(image, MotifSettings.DEFAULTS, Progress.SILENT);
  }

  private static void compareTransforms(String name, Runnable work, int runs) {
    double own = Double.POSITIVE_INFINITY;
    double library = Double.POSITIVE_INFINITY;
    for (int run = 0; run < runs; run++) {
      System.setProperty(FFT, "library");
      library = Math.min(library, cpu(1, work));
      System.clearProperty(FFT);
      own = Math.min(own, cpu(1, work));
    }
    Scores.print("Find Motifs, " + name, own, "s");
    Scores.print("Find Motifs, " + name + ": JTransforms over SaSD's FFT", library / own, "x");
  }
}
