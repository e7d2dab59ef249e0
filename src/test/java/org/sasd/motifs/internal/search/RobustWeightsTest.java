package org.sasd.motifs.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.sasd.motifs.Scene;
import org.sasd.motifs.internal.shapelets.Harmonics;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;

class RobustWeightsTest {
  /** For Gaussians of scale 2 that are placed by hand. */
  private static MatchingPursuit pursuitIn(Scene scene) {
    MatchingPursuit pursuit = scene.pursuit(2);
    pursuit.last().empiricalNull = new float[100 * 100];
    Arrays.fill(pursuit.last().empiricalNull, 1);
    return pursuit;
  }

  private static Instance place(MatchingPursuit pursuit, double x, double y, double amplitude) {
    Instance instance = new Instance(pursuit.last(), x, y, 0, amplitude, 1);
    pursuit.last().instances.add(instance);
    return instance;
  }

  @Test
  void aMisfitAnEdgeAndAStrongNeighbourEachAddVariance() {
    MatchingPursuit pursuit = pursuitIn(new Scene(100, 1).addBlob(22, 20, 1.5, 20));
    Instance alone = place(pursuit, 50, 50, 10);
    Instance misfit = place(pursuit, 20, 20, 10);
    Instance atEdge = place(pursuit, 0, 80, 10);
    Instance beside = place(pursuit, 80, 50, 10);
    place(pursuit, 85, 50, 200);
    RobustWeights.weigh(pursuit);
    assertThat(alone.variance).isLessThan(1.2);
    assertThat(misfit.variance).isGreaterThan(20);
    assertThat(atEdge.variance).isGreaterThan(2.5);
    assertThat(beside.variance).isGreaterThan(20);
  }

  @Test
  void aBadFitIsStrangeUnlessItIsStrongerOrPlain() {
    MatchingPursuit pursuit = pursuitIn(new Scene(100, 1));
    for (int i = 0; i < 9; i++) {
      place(pursuit, 10 * i, 10, 10).misfit = 1;
    }
    Instance bad = misfitting(place(pursuit, 10, 50, 10), 8);
    Instance stronger = misfitting(place(pursuit, 30, 50, 25), 8);
    Instance plain = misfitting(place(pursuit, 50, 50, 10), 8);
    plain.variance = 0.1;
    Instance dirt = misfitting(place(pursuit, 70, 50, 300), 2000);
    RobustWeights.dropOutliers(pursuit.last());
    assertThat(pursuit.instances()).contains(stronger, plain).doesNotContain(bad, dirt);
  }

  private static Instance misfitting(Instance instance, double misfit) {
    instance.misfit = misfit;
    instance.variance = misfit;
    return instance;
  }

  @Test
  void lumpsInTwoPlacesSaveNothing() {
    MatchingPursuit pursuit = pursuitIn(new Scene(100, 1));
    for (int i = 0; i < 6; i++) {
      place(pursuit, 20 + i % 2 * 50, 20 + 2 * i, 30);
    }
    assertThat(MdlGain.of(pursuit)).isNegative();
    place(pursuit, 50, 80, 30);
    assertThat(MdlGain.of(pursuit)).isPositive();
  }

  @Test
  void aShapeOfEightLobesProvesMoreThanABlobOfTheSameStrength() {
    double[][] terms = new double[1][Harmonics.terms(4)];
    terms[0][Harmonics.terms(3)] = 1;
    MatchingPursuit blobs = pursuitIn(new Scene(100, 1));
    MatchingPursuit lobes = pursuitIn(new Scene(100, 1));
    lobes.kinds.set(
        0,
        new MotifKind(
            new MotifShape(4, terms, new double[0]), lobes.residual.noise, RotationSet.NONE));
    for (int i = 0; i < 5; i++) {
      place(blobs, 20 * i, 50, 50);
      place(lobes, 20 * i, 50, 50);
    }
    assertThat(MdlGain.of(lobes)).isGreaterThan(2 * MdlGain.of(blobs));
  }
}
