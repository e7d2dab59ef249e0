package org.sasd.colours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sasd.progress.Progress;

class RegistrationTest {
  private static final int WIDTH = 128;
  private static final int HEIGHT = 96;
  private static final ColourLayout LAYOUT =
      new ColourLayout(ColourLayout.CHANNELS, 2, WIDTH, HEIGHT);

  private static List<double[]> scattered(int count, Random random) {
    List<double[]> places = new ArrayList<>();
    while (places.size() < count) {
      double[] at = {
        8 + (WIDTH - 16) * random.nextDouble(), 8 + (HEIGHT - 16) * random.nextDouble()
      };
      if (places.stream().allMatch(other -> Math.hypot(other[0] - at[0], other[1] - at[1]) > 10)) {
        places.add(at);
      }
    }
    return places;
  }

  private static float[] plane(List<double[]> beads, double sigma, Random random) {
    float[] plane = new float[WIDTH * HEIGHT];
    for (double[] bead : beads) {
      for (int y = (int) Math.max(0, bead[1] - 5 * sigma);
          y < Math.min(HEIGHT, bead[1] + 5 * sigma);
          y++) {
        for (int x = 0; x < WIDTH; x++) {
          double squared = Math.pow(x + 0.5 - bead[0], 2) + Math.pow(y + 0.5 - bead[1], 2);
          plane[y * WIDTH + x] += (float) (1000 * Math.exp(-squared / (2 * sigma * sigma)));
        }
      }
    }
    for (int i = 0; i < plane.length; i++) {
      plane[i] += (float) (100 + 8 * random.nextGaussian());
    }
    return plane;
  }

  private static List<double[]> moved(List<double[]> places, UnaryOperator<double[]> optics) {
    return places.stream().map(optics).collect(Collectors.toList());
  }

  private static Optional<Registration> register(float[]... planes) {
    return Registration.of(
        BeadViews.ofBeads(
            LAYOUT,
            (colour, frame) -> planes[2 * frame + colour],
            planes.length / 2,
            Progress.SILENT),
        1);
  }

  private static Optional<Registration> register(List<double[]> first, List<double[]> second) {
    Random random = new Random(1);
    return register(plane(first, 1.3, random), plane(second, 1.1, random));
  }

  /** At places where no bead was. */
  private static double trueError(ColourMap map, UnaryOperator<double[]> optics) {
    double squares = 0;
    for (double[] place : scattered(20, new Random(99))) {
      double[] seen = optics.apply(place);
      squares += Math.pow(new BeadPair(seen[0], seen[1], place[0], place[1]).error(map), 2);
    }
    return Math.sqrt(squares / 20);
  }

  @Property(tries = 12, seed = "1")
  void anyAffineMapIsFoundThoughSomeBeadsShowInOneColour(@ForAll @IntRange(max = 9999) int seed) {
    Random random = new Random(seed);
    double[] m = random.doubles(6, -1, 1).toArray();
    UnaryOperator<double[]> optics =
        at -> {
          double x = (at[0] - WIDTH / 2.0) * (seed % 2 == 0 ? 1 : -1);
          double y = (at[1] - HEIGHT / 2.0) * (seed % 4 < 2 ? 1 : -1);
          return new double[] {
            WIDTH / 2.0 + 9 * m[0] + (1 + 0.02 * m[2]) * x + 0.04 * m[3] * y,
            HEIGHT / 2.0 + 9 * m[1] + (1 + 0.02 * m[2] + 0.01 * m[4]) * y - 0.04 * m[3] * x
          };
        };
    List<double[]> beads = scattered(12 + seed % 20, random);
    Registration found =
        register(beads.subList(2, beads.size()), moved(beads, optics).subList(0, beads.size() - 2))
            .get();
    assertThat(trueError(found.map, optics)).isLessThan(0.03);
    assertThat(found.error()).isBetween(0.004, 0.05);
    assertThat(found.map.isQuadratic() || found.ambiguous).isFalse();
  }

  private static double[] bent(double[] at) {
    return new double[] {at[0] + 2 + 2e-4 * Math.pow(at[0] - 60, 2), at[1] + 1e-4 * at[0] * at[1]};
  }

  @Example
  void aBentFieldGetsAQuadraticMapIfTheBeadsAreManyAndElseAnHonestError() {
    List<double[]> beads = scattered(30, new Random(1));
    Registration many = register(beads, moved(beads, RegistrationTest::bent)).get();
    assertThat(many.map.isQuadratic()).isTrue();
    assertThat(trueError(many.map, RegistrationTest::bent)).isLessThan(0.03);
    List<double[]> some = beads.subList(0, 8);
    Registration few = register(some, moved(some, RegistrationTest::bent)).get();
    assertThat(few.map.isQuadratic()).isFalse();
    assertThat(few.error() / trueError(few.map, RegistrationTest::bent)).isBetween(0.6, 1.7);
  }

  @Example
  void oneBeadGivesAShiftAndTwoATurn() {
    UnaryOperator<double[]> shift = at -> new double[] {at[0] + 1.3, at[1] - 2.1};
    List<double[]> one = Collections.singletonList(new double[] {30, 40});
    assertThat(trueError(register(one, moved(one, shift)).get().map, shift)).isLessThan(0.05);
    UnaryOperator<double[]> turn = at -> new double[] {at[0] + 0.02 * at[1], at[1] - 0.02 * at[0]};
    List<double[]> two = Arrays.asList(new double[] {20, 30}, new double[] {100, 60});
    assertThat(trueError(register(two, moved(two, turn)).get().map, turn)).isLessThan(0.05);
  }

  @Example
  void aBeadThatIsOffIsLeftOut() {
    List<double[]> beads = scattered(12, new Random(2));
    List<double[]> seen = moved(beads, double[]::clone);
    seen.get(0)[0] += 0.8;
    assertThat(trueError(register(beads, seen).get().map, at -> at)).isLessThan(0.02);
  }

  @Example
  void fieldsArePooledAndRepeatsCountOnce() {
    Random random = new Random(3);
    List<double[]> all = scattered(10, random);
    float[][] planes = new float[8][];
    Arrays.setAll(planes, p -> plane(all.subList(p / 4 * 5, p / 4 * 5 + 5), 1.3, random));
    assertThat(register(planes).get().beads()).isEqualTo(10);
  }

  @Example
  void wideBeadsAreFoundToo() {
    Random random = new Random(3);
    List<double[]> beads =
        Arrays.asList(new double[] {25, 25}, new double[] {95, 30}, new double[] {50, 70});
    UnaryOperator<double[]> shift = at -> new double[] {at[0] + 4.3, at[1]};
    Registration found =
        register(plane(beads, 5, random), plane(moved(beads, shift), 4, random)).get();
    assertThat(trueError(found.map, shift)).isLessThan(0.05);
  }

  @Example
  void aGridIsSaidToBeAmbiguous() {
    List<double[]> grid = new ArrayList<>();
    for (int k = 0; k < 20; k++) {
      grid.add(new double[] {24 + 20 * (k % 5), 18 + 20 * (k - k % 5) / 5.0});
    }
    Registration found = register(grid, moved(grid, at -> new double[] {at[0] + 1, at[1]})).get();
    assertThat(found.ambiguous).isTrue();
    assertThat(found.map.mirrorsX() || found.map.mirrorsY()).isFalse();
  }

  @Property(tries = 15, seed = "1")
  void unrelatedSpotsGiveNoMap(@ForAll @IntRange(min = 4, max = 30) int count) {
    Random random = new Random(count);
    assertThat(register(scattered(count, random), scattered(count, random))).isEmpty();
  }

  /** They bleed a little into their neighbours. */
  @Example
  void hotPixelsAreNoBeads() {
    Random random = new Random(1);
    List<double[]> hot =
        moved(
            scattered(8, random),
            at -> new double[] {Math.floor(at[0]) + 0.5, Math.floor(at[1]) + 0.5});
    assertThat(register(plane(hot, 0.45, random), plane(hot, 0.45, random))).isEmpty();
  }

  @Example
  void aBeadThatTouchesAnotherSpotIsLeftOut() {
    List<double[]> beads = scattered(5, new Random(5));
    List<double[]> seen = new ArrayList<>(beads);
    seen.add(new double[] {beads.get(0)[0] + 3.2, beads.get(0)[1] + 3.2});
    assertThat(register(beads, seen).get().beads()).isEqualTo(4);
  }

  @Example
  void slicesOutOfFocusAreLeftOut() {
    Random random = new Random(1);
    List<double[]> beads = scattered(8, random);
    float[][] planes = new float[4][];
    Arrays.setAll(
        planes,
        p ->
            plane(
                p < 3 ? beads : moved(beads, at -> new double[] {at[0] + 0.5, at[1]}),
                p < 2 ? 1.3 : 2,
                random));
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      planes[2][i] *= 0.4f;
      planes[3][i] *= 0.4f;
    }
    assertThat(trueError(register(planes).get().map, at -> at)).isLessThan(0.03);
  }

  @Example
  void spotsThatOnlyRoughlyAgreeGiveNoMap() {
    Random random = new Random(1);
    List<double[]> beads = scattered(8, random);
    UnaryOperator<double[]> jolt =
        at ->
            new double[] {
              at[0] + (random.nextBoolean() ? 0.7 : -0.7),
              at[1] + (random.nextBoolean() ? 0.7 : -0.7)
            };
    assertThat(register(beads, moved(beads, jolt))).isEmpty();
  }

  @Example
  void fiducialsAreToldFromBlinks() {
    List<double[]> beads = scattered(5, new Random(4));
    UnaryOperator<double[]> shift = at -> new double[] {at[0] + 0.6, at[1] - 0.3};
    BeadViews.ColourPlanes movie =
        (colour, frame) -> {
          Random random = new Random(1000L * frame + colour);
          List<double[]> lit = scattered(20, new Random(77L * (frame / 4) + colour));
          lit.addAll(colour == 0 ? beads : moved(beads, shift));
          return plane(lit, 1.3, random);
        };
    Registration found =
        Registration.of(BeadViews.ofFiducials(LAYOUT, movie, 40, Progress.SILENT).get(0), 1).get();
    assertThat(found.beads()).isEqualTo(5);
    assertThat(trueError(found.map, shift)).isLessThan(0.03);
  }
}
