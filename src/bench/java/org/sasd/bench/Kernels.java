package org.sasd.bench;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import net.imglib2.parallel.Parallelization;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sasd.Truth;
import org.sasd.convolution.Boundary;
import org.sasd.convolution.Convolver;
import org.sasd.convolution.Geometry;
import org.sasd.convolution.Sites;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.SmoothSurface;

/** The hot loops, on a plane of 256 by 256 with 200 sites of a motif of 29 by 29. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class Kernels {
  private static final int SIDE = 256;
  private static final int MOTIF = 29;

  private final Convolver convolver =
      new Convolver(new Geometry(SIDE, SIDE, MOTIF, MOTIF, Boundary.OPEN), 1, 1);
  private final SmoothSurface surface = new SmoothSurface(SIDE, SIDE, 16);
  private final Sites sites = new Sites();
  private final float[] amplitudes = Truth.noise(200, 1);
  private final float[] correlations = new float[amplitudes.length];
  private final float[] taps = Truth.noise(7, 2);
  private final float[][] planes = {Truth.noise(SIDE * SIDE, 3)};
  private final float[][][] windows = new float[1][1][MOTIF * MOTIF];

  @Setup
  public void place() {
    convolver.setMotifs(new float[][] {Truth.noise(MOTIF * MOTIF, 4)});
    Random random = new Random(1);
    for (int i = 0; i < amplitudes.length; i++) {
      sites.add(random.nextInt(SIDE), random.nextInt(SIDE), 0);
    }
  }

  @Benchmark
  public void synthesize() {
    Parallelization.runSingleThreaded(() -> convolver.synthesize(sites, amplitudes, planes));
  }

  @Benchmark
  public void correlate() {
    Parallelization.runSingleThreaded(() -> convolver.correlate(planes, sites, correlations));
  }

  @Benchmark
  public void gather() {
    Parallelization.runSingleThreaded(() -> convolver.gather(planes, sites, amplitudes, windows));
  }

  @Benchmark
  public float[] matchedFilter() {
    return Filters.separable(planes[0], SIDE, taps, taps);
  }

  @Benchmark
  public void background() {
    surface.project(planes[0]);
  }
}
