package org.sasd.localization;

import java.util.concurrent.TimeUnit;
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
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.fit.FitContext;
import org.sasd.localization.internal.fit.Frame;
import org.sasd.localization.internal.fit.GroupFit;
import org.sasd.localization.internal.fit.PsfJacobian;
import org.sasd.localization.internal.psf.EmitterModel;

/** The fit of three blurred emitters that overlap, and the loops in it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 600, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class GroupKernels {
  private static final Box BOX = new Box(0, 0, 64, 64);
  private static final EmitterParameters[] SPOTS = {
    new EmitterParameters(30.3, 31.6, 4, 900),
    new EmitterParameters(34.1, 30.2, -5, 700),
    new EmitterParameters(31.7, 35.9, 6, 800)
  };

  private Frame frame;
  private GroupFit fit;
  private PsfJacobian shape;

  @Setup
  public void draw() {
    EmitterModel model = EmitterModelTest.MODEL;
    float[] plane = Truth.noise(BOX.area(), 1);
    for (EmitterParameters spot : SPOTS) {
      model.psf.middle.at(spot.z).addTo(plane, BOX.width(), spot.x, spot.y, spot.counts);
    }
    frame =
        new Frame(
            new Tile(BOX, plane, null),
            new FitContext(model, new PhotonTransferCurve(0, 1, 0), 0),
            new float[BOX.area()]);
    frame.reweight();
    for (EmitterParameters spot : SPOTS) {
      shape =
          frame.add(new EmitterParameters(spot.x + 0.5, spot.y - 0.4, 0.8 * spot.z, 600)).jacobian;
    }
    fit = new GroupFit(frame);
    fit.begin(frame.emitters);
    fit.mark(Box.EMPTY);
  }

  @Benchmark
  public Object newShape() {
    return frame.jacobianOf(SPOTS[2]);
  }

  @Benchmark
  public double moveAndBack() {
    return shape.exchange(SPOTS[2], SPOTS[2].withCounts(0))
        + shape.exchange(SPOTS[2].withCounts(0), SPOTS[2]);
  }

  @Benchmark
  public void groupFit() {
    fit.optimize(4, Double.POSITIVE_INFINITY);
    fit.undo();
  }
}
