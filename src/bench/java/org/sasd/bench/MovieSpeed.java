package org.sasd.bench;

import static org.sasd.bench.Timing.cpu;
import static org.sasd.bench.Timing.printSpeedUp;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.sasd.Truth;
import org.sasd.localization.ImagingModel;
import org.sasd.localization.Localizer;
import org.sasd.localization.LocalizerSettings;
import org.sasd.progress.Progress;
import org.sasd.simulation.Movies;
import org.sasd.simulation.Sensor;
import org.sasd.simulation.Simulation;

/** The localiser's times, beside GDSC SMLM's. */
final class MovieSpeed {
  private static final int FRAMES = 300;

  private MovieSpeed() {}

  static void run() {
    movie("dense in depth", Movies.LIFELIKE.withEmitters(246), 128);
    movie("dense and flat", Movies.DEFAULTS.withEmitters(328), 128);
    // 0.15 molecules per µm².
    movie("everyday", Movies.LIFELIKE.withEmitters(98), 256);
  }

  private static void movie(String name, Movies scene, int side) {
    Simulation made = scene.withSize(side, FRAMES).simulate(1);
    float[] pixels = Truth.pixels(made);
    Img<FloatType> movie = ArrayImgs.floats(pixels, side, side, FRAMES);
    Localizer localizer = localizer(movie);
    ImagingModel model = localizer.learn(Progress.SILENT);
    localizer.diagnose(model, Progress.SILENT);
    IntFunction<Runnable> frames =
        count -> () -> localizer.localize(model, 0, count, Progress.SILENT, (table, end) -> {});
    float[] part = Arrays.copyOf(pixels, 100 * side * side);
    compare(name, 3, frames.apply(100), 100, () -> Gdsc.localize(part, side, 2.8), 100);
    Runnable learning =
        () -> {
          Localizer fresh = localizer(movie);
          fresh.diagnose(fresh.learn(Progress.SILENT), Progress.SILENT);
        };
    Scores.print(name + ": learning the PSF and the specimen", cpu(2, learning), "s");
    // The short runs are summed, since the least of several would be too low beside one long run.
    Runnable fiveShort =
        () -> IntStream.range(0, 5).forEach(run -> frames.apply(FRAMES / 10).run());
    double before = cpu(1, fiveShort);
    double whole = cpu(1, frames.apply(FRAMES));
    Scores.print(name + ": ten times the frames", 10 * whole / (before + cpu(1, fiveShort)), "x");
    printSpeedUp(name, 1, frames.apply(100));
  }

  /** 0.05 molecules per µm², in depth and with blinks. */
  static void large() {
    String name = "sparse 2048 x 2048 sCMOS";
    int side = 2048;
    int frames = 8;
    float[] pixels =
        Truth.pixels(
            Movies.LIFELIKE
                .withCamera(Sensor.SCMOS)
                .withEmitters(2100)
                .withSize(side, frames)
                .simulate(1));
    Localizer localizer = localizer(ArrayImgs.floats(pixels, side, side, frames));
    ImagingModel model = localizer.learn(Progress.SILENT);
    localizer.diagnose(model, Progress.SILENT);
    float[] two = Arrays.copyOf(pixels, 2 * side * side);
    compare(
        name,
        2,
        () -> localizer.localize(model, Progress.SILENT),
        frames,
        () -> Gdsc.localize(two, side, 2.8),
        2);
    printSpeedUp(name + ", one frame", 3, () -> localizer.residual(model, 0, Progress.SILENT));
  }

  private static Localizer localizer(Img<FloatType> movie) {
    return new Localizer(movie, LocalizerSettings.DEFAULTS, Progress.SILENT);
  }

  /** Returns SaSD's time for a frame. The two take turns, so that a busy spell meets both. */
  private static double compare(
      String name, int runs, Runnable sasd, int frames, Runnable peer, int peerFrames) {
    double own = Double.POSITIVE_INFINITY;
    double gdsc = Double.POSITIVE_INFINITY;
    for (int run = 0; run < runs; run++) {
      own = Math.min(own, cpu(1, sasd) / frames);
      gdsc = Math.min(gdsc, cpu(1, peer) / peerFrames);
    }
    Scores.print(name + ": a frame", 1000 * own, "ms");
    Scores.print(name + ": a frame with GDSC", 1000 * gdsc, "ms");
    Scores.print(name + ": SaSD over GDSC", own / gdsc, "x");
    return own;
  }
}
