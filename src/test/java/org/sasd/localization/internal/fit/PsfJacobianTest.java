package org.sasd.localization.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.sasd.Truth;
import org.sasd.localization.EmitterModelTest;
import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;
import org.sasd.localization.internal.camera.PhotonTransferCurve;
import org.sasd.localization.internal.camera.Tile;
import org.sasd.localization.internal.psf.EmitterModel;

/** The fit's fast loops and lists, against plain sums over the whole frame. */
class PsfJacobianTest {
  private static final Box BOX = new Box(5, 9, 35, 33);
  private static final EmitterModel MODEL = EmitterModelTest.MODEL;

  private static Frame frame() {
    Frame frame =
        new Frame(
            new Tile(BOX, Truth.noise(BOX.area(), 1), null),
            new FitContext(MODEL, new PhotonTransferCurve(0, 1, 0.5), 0),
            new float[BOX.area()]);
    frame.reweight(Truth.noise(BOX.area(), 2));
    return frame;
  }

  private static EmitterParameters anywhere(Random random) {
    return new EmitterParameters(
        BOX.left + BOX.width() * random.nextDouble(),
        BOX.top + BOX.height() * random.nextDouble(),
        16 * random.nextDouble() - 8,
        200);
  }

  /** One of a Jacobian's planes, on the whole frame. */
  private static float[] plane(PsfJacobian jacobian, int unknown) {
    float[] plane = new float[BOX.area()];
    float[][] planes = {jacobian.value, jacobian.slopeX, jacobian.slopeY, jacobian.slopeZ};
    jacobian.box.copy(planes[unknown], jacobian.box, plane, BOX);
    return plane;
  }

  private static double product(Frame frame, float[] one, float[] other) {
    return IntStream.range(0, one.length)
        .mapToDouble(i -> (double) frame.weights[i] * one[i] * other[i])
        .sum();
  }

  @Property(tries = 60, seed = "1")
  void innerProductsAndTheChangeOfTheMisfitAreExact(@ForAll long seed) {
    Random random = new Random(seed);
    Frame frame = frame();
    EmitterParameters spot = anywhere(random);
    PsfJacobian[] shapes = {frame.jacobianOf(spot), frame.jacobianOf(anywhere(random))};
    double[] values = new double[16];
    for (PsfJacobian one : shapes) {
      for (PsfJacobian other : shapes) {
        one.products.write(other.products, values, 0, 4);
        for (int i = 0; i < 16; i++) {
          assertThat(values[i])
              .isCloseTo(product(frame, plane(one, i / 4), plane(other, i % 4)), within(1e-6));
        }
      }
    }
    shapes[0].project(values, 0);
    for (int i = 0; i < 4; i++) {
      assertThat(values[i])
          .isCloseTo(product(frame, plane(shapes[0], i), frame.residual), within(1e-5));
    }
    double before = product(frame, frame.residual, frame.residual);
    double change = shapes[0].exchange(spot.withCounts(0), spot);
    assertThat(before + change)
        .isCloseTo(product(frame, frame.residual, frame.residual), withinPercentage(0.001));
  }

  @Property(tries = 30, seed = "1")
  void neighboursAreThoseWithinReachThatAreStillThere(@ForAll long seed) {
    Random random = new Random(seed);
    Frame frame = frame();
    for (int n = 0; n < 40; n++) {
      frame.add(anywhere(random));
    }
    frame.emitters.stream().filter(emitter -> random.nextBoolean()).forEach(frame::release);
    frame.tidy();
    EmitterParameters spot = anywhere(random);
    List<Emitter> near = new ArrayList<>();
    frame.neighbours(spot, 1, near);
    assertThat(near)
        .containsExactlyInAnyOrderElementsOf(
            frame.emitters.stream()
                .filter(
                    e ->
                        2 * Math.sqrt(e.spot.squaredDistance(spot))
                            < MODEL.width(spot.z) + MODEL.width(e.spot.z))
                .collect(Collectors.toList()));
  }
}
