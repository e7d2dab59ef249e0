package org.sasd.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sasd.progress.Progress;

class FiducialDriftTest {
  private static Optional<FiducialDrift> search(BeadScene scene) {
    return FiducialDrift.find(scene.points(), Progress.SILENT);
  }

  private static Drift drift(BeadScene scene) {
    return search(scene).get().completedBy(scene.points(), Progress.SILENT);
  }

  @Property(tries = 12, seed = "1")
  void aJumpIsFollowedThoughABeadIsLost(
      @ForAll @IntRange(min = 150, max = 450) int frame,
      @ForAll @IntRange(min = -900, max = 900) int jump) {
    BeadScene scene =
        new BeadScene(600, frame)
            .jumping(frame, jump)
            .bead(1000, 1000, 3, f -> true)
            .bead(5000, 2000, 3, f -> true)
            .bead(3000, 6000, 3, f -> f < 100);
    Drift drift = drift(scene);
    assertThat(search(scene).get().beads()).isEqualTo(3);
    assertThat(Math.max(scene.error(drift, 0), scene.error(drift, 1))).isLessThan(1.5);
    assertThat(scene.error(drift, 2)).isLessThan(3);
    assertThat(drift.isReliable() && drift.isReliableInZ()).isTrue();
    assertThat(drift.x(1)).isZero();
  }

  @Example
  void aShakingStageIsFollowedAndADimBeadIsAveraged() {
    BeadScene shaking = new BeadScene(600, 1).shaking(12).bead(1000, 1000, 2, f -> true);
    assertThat(shaking.error(drift(shaking), 0)).isLessThan(3.5);
    BeadScene dim = new BeadScene(600, 1).bead(1000, 1000, 12, f -> true);
    assertThat(dim.error(drift(dim), 0)).isLessThan(4);
  }

  @Example
  void manyBeadsBetweenManyJumpsAreNoBlinks() {
    BeadScene scene = new BeadScene(800, 1).jumping(200, 300).jumping(400, -500).jumping(600, 200);
    IntStream.range(0, 6).forEach(b -> scene.bead(1000, 1500 * b, 3, f -> true));
    assertThat(scene.error(drift(scene), 0)).isLessThan(1.5);
  }

  @Example
  void aBeadThatIsSplitOnceStaysOneBead() {
    BeadScene scene =
        new BeadScene(600, 1).bead(1000, 1000, 3, f -> true).bead(1000, 1000, 3, f -> f == 50);
    assertThat(search(scene).get().rowsOf(0).size()).isGreaterThan(570);
  }

  @Example
  void beadsAreFoundInAShortMovieAcrossAJumpOrAmongLongBlinks() {
    BeadScene jump = new BeadScene(120, 1).jumping(60, 300);
    IntStream.range(0, 8).forEach(b -> jump.bead(1000, 1500 * b, 3, f -> true));
    assertThat(search(jump).get().beads()).isEqualTo(8);
    BeadScene paint = new BeadScene(300, 1).molecules(200, 2000, 30).bead(-500, 0, 3, f -> true);
    assertThat(search(paint).get().beads()).isOne();
  }

  @Example
  void aMoleculeDoesNotStandInForAMissingBead() {
    BeadScene scene = new BeadScene(300, 1).bead(1000, 1000, 2, f -> f % 10 != 5);
    IntStream.range(0, 30).forEach(k -> scene.molecule(10 * k + 5, 1080, 1000));
    assertThat(scene.error(drift(scene), 0)).isLessThan(2);
  }

  @Example
  void aBeadThatComesNearALostOneIsAnotherIfTheStageDidNotJump() {
    BeadScene scene =
        new BeadScene(300, 1)
            .bead(5000, 1000, 2, f -> true)
            .bead(1000, 1000, 2, f -> f < 150)
            .bead(1600, 1000, 2, f -> f > 155);
    assertThat(search(scene).get().beads()).isEqualTo(3);
  }

  @Example
  void beadsHandOverToEachOther() {
    BeadScene scene =
        new BeadScene(900, 1)
            .bead(1000, 1000, 2, f -> f < 400)
            .bead(5000, 2000, 2, f -> f > 300 && f < 700)
            .bead(3000, 6000, 2, f -> f > 650);
    assertThat(scene.error(drift(scene), 0)).isLessThan(1.5);
    assertThat(search(scene).get().restarts()).isEmpty();
  }

  @Example
  void aLooseBeadIsOutvotedOrElseNoticed() {
    BeadScene scene =
        new BeadScene(600, 1)
            .bead(f -> 1000 + 80 * Math.sin(f / 40.0), 1000, 1, f -> true, 0)
            .bead(5000, 2000, 3, f -> true);
    assertThat(search(scene).get().disagreement()).isGreaterThan(10);
    scene.bead(3000, 6000, 3, f -> true);
    assertThat(scene.error(drift(scene), 0)).isLessThan(2);
    assertThat(search(scene).get().disagreement()).isLessThan(3);
  }

  @Example
  void aBeadThatSlipsOnceIsOutvoted() {
    BeadScene scene =
        new BeadScene(600, 1)
            .bead(f -> f < 450 ? 1000 : 1090, 1000, 3, f -> true, 0)
            .bead(5000, 2000, 3, f -> true)
            .bead(3000, 6000, 3, f -> true);
    assertThat(scene.error(drift(scene), 0)).isLessThan(2);
  }

  @Example
  void coloursThatAlternateShareOneDrift() {
    BeadScene scene =
        new BeadScene(600, 1)
            .bead(f -> 1000, 1000, 2, f -> f % 2 == 1, 0)
            .bead(f -> 1040, 1000, 2, f -> f % 2 == 0, 1);
    assertThat(scene.error(drift(scene), 0)).isLessThan(1.5);
  }

  @Example
  void theStructureServesWhereTheBeadIsLost() {
    BeadScene scene =
        new BeadScene(1000, 1).bead(1000, 1000, 2, f -> f <= 400).molecules(6000, 150, 0);
    Drift drift = drift(scene);
    assertThat(search(scene).get().gaps()).singleElement().matches(gap -> gap[1] == 1000);
    assertThat(drift.isReliable()).isTrue();
    assertThat(scene.error(drift, 0)).isLessThan(3);
    assertThat(scene.error(drift, 2)).isLessThan(6);
  }

  @Property(tries = 6, seed = "1")
  void longBlinksAndCrowdsAreNoBeads(@ForAll @IntRange(min = 1, max = 40) int meanFrames) {
    assertThat(
            search(
                new BeadScene(1000, meanFrames)
                    .molecules(400, 300, meanFrames)
                    .molecules(900, 900, 0)))
        .isEmpty();
    assertThat(search(new BeadScene(300, meanFrames).crowdedLine(5 + meanFrames % 4))).isEmpty();
  }

  @Example
  void theFewMoleculesThatStayOnAddUpToNoBead() {
    BeadScene scene = new BeadScene(2000, 1).molecules(2000, 2000, 0);
    for (int start = 0; start < 2000; start += 200) {
      int from = start;
      scene.bead(1000 + from / 4.0, 1000, 10, f -> f > from && f < from + 40);
    }
    assertThat(search(scene)).isEmpty();
  }

  @Example
  void allOfAFlickeringBeadsRowsAreRemovedAndNoMolecule() {
    BeadScene scene = new BeadScene(600, 1).molecules(300, 300, 1);
    int molecules = scene.points().size();
    scene.bead(1000, 1000, 3, f -> true).bead(5000, 2000, 3, f -> f < 300 || f % 20 == 0);
    Points left = search(scene).get().removedFrom(scene.points());
    assertThat(IntStream.range(0, left.size()).mapToDouble(left::photons))
        .hasSize(molecules)
        .containsOnly(800.0);
  }
}
