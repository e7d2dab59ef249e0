package org.sasd.motifs.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sasd.Truth;
import org.sasd.motifs.Scene;
import org.sasd.solver.Occurrence;

/** Scenes that each break the model in one way, counted with the true shape. */
class MatchingPursuitTest {
  private static Scene spots(double height) {
    // These leave the lowest quarter free.
    Scene scene = new Scene(200, 2);
    for (int n = 0; n < 12; n++) {
      double x = 20 + 15 * n + 0.3 * n;
      double y = 20 + 43 * n % 110;
      scene.addBlob(x, y, 2, height).truth.add(new Occurrence(0, 0, x + 0.5, y + 0.5, height, 0));
    }
    return scene;
  }

  private static void findsOnlyTheSpots(Scene scene) {
    List<Occurrence> found = scene.count(2);
    assertThat(found).hasSameSizeAs(scene.truth);
    assertThat(Truth.f1(scene.truth, found, 1)).isEqualTo(1);
  }

  @Test
  void streaksHigherThanTheSpotsHideNothing() {
    findsOnlyTheSpots(spots(4).addNoise(6, 25, 0.5));
  }

  @Test
  void dirtIsNotTiledAndHidesNoSpotOnItsLines() {
    findsOnlyTheSpots(spots(6).addNoise(2, 30, 0.5).addDirt(187, 86, 150));
  }

  @Test
  void aBrightEdgeIsNoRowOfSpots() {
    findsOnlyTheSpots(spots(6).add((x, y) -> x > 3 && x < 8 ? 4 + 3 * Math.sin(y / 1.5) : 0));
  }

  @Test
  void aPatchOfTextureIsNoClusterOfSpots() {
    findsOnlyTheSpots(
        spots(6)
            .add(
                (x, y) ->
                    6
                        * Math.sin(x / 2)
                        * Math.sin(y / 2)
                        * Math.exp(-Math.pow(Math.hypot(x - 100, y - 170) / 18, 2))));
  }

  @Test
  void aSpotTwentyTimesFainterIsNotOfTheKind() {
    findsOnlyTheSpots(spots(80).addBlob(100, 170, 2, 4));
  }

  @Test
  void aSpotWiderThanItsMotifCountsOnce() {
    Scene scene = new Scene(200, 2).addSpots(0, 16, 4, 2.8, 10);
    assertThat(scene.count(2)).hasSize(16);
  }

  @Test
  void twoSpotsThatTouchAreTwo() {
    assertThat(spots(10).addBlob(100, 170, 2, 10).addBlob(106, 170, 2, 10).count(2)).hasSize(14);
  }

  @Test
  void twoInstancesInOnePlaceBecomeOne() {
    Scene scene = new Scene(100, 3).addBlob(50, 50, 2, 20);
    MatchingPursuit pursuit = scene.pursuit(2);
    pursuit.last().instances.add(new Instance(pursuit.last(), 49, 50, 0, 35, 1));
    pursuit.last().instances.add(new Instance(pursuit.last(), 51, 50, 0, 30, 1));
    assertThat(pursuit.pursue(1).instances())
        .filteredOn(instance -> instance.amplitude > 10)
        .hasSize(1);
  }

  @Test
  void aMatchBesideAStrongerOneWaitsForTheNextPass() {
    Scene scene = new Scene(100, 3).addBlob(50, 50, 2, 20).addBlob(55.3, 50, 1.4, 30);
    assertThat(scene.pursuit(2).pursue(1).instances())
        .filteredOn(instance -> instance.amplitude > 10)
        .hasSize(1);
    assertThat(scene.pursuit(2).pursue(2).instances())
        .filteredOn(instance -> instance.amplitude > 10)
        .hasSize(2);
  }
}
