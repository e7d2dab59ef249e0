package org.sasd.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.io.ImageData;
import org.sasd.preprocessing.Filters;
import org.sasd.progress.Progress;

/** What a dialog marks while its preview is still at work. */
class ProvisionalMarkersTest {
  private static final Map<String, String> DEFAULTS = Collections.emptyMap();

  private static Markers marked(String command, Map<String, String> options, Input in, int frame) {
    return CommandSpec.named(command)
        .create(options)
        .provisionalMarkers(in, frame, Progress.SILENT);
  }

  private static Input stack(int width, float[]... frames) {
    int height = frames[0].length / width;
    return new Input("stack")
        .withImage(new ImageData(width, height, 1, 1, frames.length, i -> frames[i]));
  }

  /** A spot in the middle of each square of a side, in noise of deviation 1. */
  private static float[] spots(int width, int side, double sigma, double height) {
    return Truth.plane(
        width,
        width,
        1,
        (x, y) -> height * Math.exp(-Math.pow(offCentre(x + 0.5, y + 0.5, side) / sigma, 2) / 2));
  }

  private static double offCentre(double x, double y, int side) {
    return Math.hypot(x % side - side / 2.0, y % side - side / 2.0);
  }

  private static void assertOnSpots(Markers markers, int count, int side, int plane) {
    assertThat(markers.size()).isEqualTo(count);
    for (int i = 0; i < count; i++) {
      assertThat(offCentre(markers.x(i), markers.y(i), side)).isLessThan(1.5);
      assertThat(markers.plane(i)).isEqualTo(plane);
    }
  }

  @Test
  void theyLieOnTheSpotsOfTheFrameOnShowWithinTheSelection() {
    Input input = stack(100, Truth.noise(100 * 100, 2), spots(100, 25, 1.8, 20));
    input.withRegion(Region.rectangle("part", 20, 22, 80, 55));
    assertOnSpots(marked("localize", DEFAULTS, input, 1), 6, 25, 1);
    assertOnSpots(marked("motifs", DEFAULTS, input, 1), 6, 25, 1);
    assertOnSpots(
        marked("motifs", Collections.singletonMap("slices", "volume"), input, 1), 6, 25, 1);
  }

  @Test
  void aCrowdOfSpotsIsNotTakenForNoise() {
    Random random = new Random(1);
    float[] frame = new float[64 * 64];
    random.ints(300, 0, frame.length).forEach(at -> frame[at] += 500);
    float[] crowd = Filters.minus(Filters.blur(frame, 64, 1.3), Truth.noise(frame.length, 1));
    assertThat(marked("localize", DEFAULTS, stack(64, crowd), 0).size()).isBetween(60, 300);
  }

  @Test
  void aLargeImageIsBinnedAndOfALargeFrameTheMiddleIsMarked() {
    assertOnSpots(marked("motifs", DEFAULTS, stack(400, spots(400, 80, 8, -8)), 0), 25, 80, 0);
    assertOnSpots(marked("localize", DEFAULTS, stack(640, spots(640, 64, 1.3, 20)), 0), 64, 64, 0);
  }

  @Test
  void theLinesOfARawScanAreLevelledFirst() {
    float[] scan = spots(100, 25, 1.8, 20);
    float[] offsets = Truth.noise(100, 3);
    IntStream.range(0, scan.length).forEach(at -> scan[at] += 200 * offsets[at / 100]);
    assertOnSpots(marked("motifs", DEFAULTS, stack(100, scan), 0), 16, 25, 0);
  }

  @Test
  void noiseGetsNone() {
    for (int seed = 0; seed < 3; seed++) {
      float[] white = Truth.noise(96 * 96, seed);
      // An EMCCD in the dark: rare electrons, each amplified by chance.
      float[] dark = white.clone();
      Random random = new Random(seed);
      random
          .ints(2000, 0, dark.length)
          .forEach(at -> dark[at] -= (float) (30 * Math.log(random.nextDouble())));
      float[] uneven = white.clone();
      IntStream.range(0, uneven.length).forEach(at -> uneven[at] *= 1 + at % 96 / 20f);
      for (float[] frame :
          Arrays.asList(white, dark, uneven, Filters.blur(white, 96, 1.5), new float[96 * 96])) {
        assertThat(marked("localize", DEFAULTS, stack(96, frame), 0).size()).isZero();
        assertThat(marked("motifs", DEFAULTS, stack(96, frame), 0).size()).isZero();
      }
    }
  }
}
