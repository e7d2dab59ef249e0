package org.sasd.motifs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.api.Test;
import org.sasd.simulation.Defects;

class MotifProgressTest {
  private static Decomposition findSteadily(
      float[] pixels, int side, MotifSettings settings, int threads) {
    List<Double> fractions = new ArrayList<>();
    Decomposition found =
        Parallelization.runWithNumThreads(
            threads,
            () ->
                MotifFinder.find(
                    ArrayImgs.floats(pixels, side, side, 1, pixels.length / (side * side)),
                    settings,
                    (fraction, stage) -> fractions.add(fraction)));
    assertThat(fractions).isSorted().startsWith(0.0).endsWith(1.0);
    for (int i = 1; i < fractions.size(); i++) {
      assertThat(fractions.get(i) - fractions.get(i - 1)).as("%s", fractions).isLessThan(0.25);
    }
    return found;
  }

  @Test
  void variedObjectsInFramesSideBySide() {
    float[] stack = new float[4 * 64 * 64];
    for (int frame = 0; frame < 4; frame++) {
      float[] pixels = new Scene(64, frame).addSpots(0, 9, 3, 2, 15).pixels;
      System.arraycopy(pixels, 0, stack, frame * pixels.length, pixels.length);
    }
    assertThat(findSteadily(stack, 64, MotifSettings.DEFAULTS, 3).hasVariedOccurrences()).isTrue();
  }

  @Test
  void identicalObjects() {
    float[] pixels = new Scene(64, 1).addSpots(0, 9, 3, 2, 15).pixels;
    MotifSettings identical = MotifSettings.DEFAULTS.withVariedOccurrences(false);
    assertThat(findSteadily(pixels, 64, identical, 1).detections()).hasSize(9);
  }

  @Test
  void aCrowdThatTheLassoFits() {
    float[] pixels = Defects.simulate(80, new int[] {150}, 0.04, false, 1).frame(0);
    MotifSettings one = MotifSettings.DEFAULTS.withCount(1).withVariedOccurrences(false);
    assertThat(findSteadily(pixels, 80, one, 2).isFromLasso()).isTrue();
  }
}
