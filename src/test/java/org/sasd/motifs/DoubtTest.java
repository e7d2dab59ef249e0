package org.sasd.motifs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DoubtTest {
  /** For Gaussians of scale 2 that are placed by hand. */
  private static Census census(Scene scene) {
    Census census = scene.census(2);
    census.last().clutter = new float[100 * 100];
    Arrays.fill(census.last().clutter, 1);
    return census;
  }

  private static Copy place(Census census, double x, double y, double amplitude) {
    Copy copy = new Copy(census.last(), x, y, 0, amplitude, 1);
    census.last().copies.add(copy);
    return copy;
  }

  @Test
  void aMisfitAnEdgeAndAStrongNeighbourEachAddDoubt() {
    Census census = census(new Scene(100, 1).addBlob(22, 20, 1.5, 20));
    Copy alone = place(census, 50, 50, 10);
    Copy misfit = place(census, 20, 20, 10);
    Copy atEdge = place(census, 0, 80, 10);
    Copy beside = place(census, 80, 50, 10);
    place(census, 85, 50, 200);
    Doubt.weigh(census);
    assertThat(alone.variance).isLessThan(1.2);
    assertThat(misfit.variance).isGreaterThan(20);
    assertThat(atEdge.variance).isGreaterThan(2.5);
    assertThat(beside.variance).isGreaterThan(20);
  }

  @Test
  void aBadFitIsStrangeUnlessItIsStrongerOrPlain() {
    Census census = census(new Scene(100, 1));
    for (int i = 0; i < 9; i++) {
      place(census, 10 * i, 10, 10).misfit = 1;
    }
    Copy bad = misfitting(place(census, 10, 50, 10), 8);
    Copy stronger = misfitting(place(census, 30, 50, 25), 8);
    Copy plain = misfitting(place(census, 50, 50, 10), 8);
    plain.variance = 0.1;
    Copy dirt = misfitting(place(census, 70, 50, 300), 2000);
    Doubt.dropStrange(census.last());
    assertThat(census.copies()).contains(stronger, plain).doesNotContain(bad, dirt);
  }

  private static Copy misfitting(Copy copy, double misfit) {
    copy.misfit = misfit;
    copy.variance = misfit;
    return copy;
  }

  @Test
  void lumpsInTwoPlacesSaveNothing() {
    Census census = census(new Scene(100, 1));
    for (int i = 0; i < 6; i++) {
      place(census, 20 + i % 2 * 50, 20 + 2 * i, 30);
    }
    assertThat(Saving.of(census)).isNegative();
    place(census, 50, 80, 30);
    assertThat(Saving.of(census)).isPositive();
  }

  @Test
  void aShapeOfEightLobesProvesMoreThanABlobOfTheSameStrength() {
    double[][] terms = new double[1][Harmonics.terms(4)];
    terms[0][Harmonics.terms(3)] = 1;
    Census blobs = census(new Scene(100, 1));
    Census lobes = census(new Scene(100, 1));
    lobes.kinds.set(
        0, new Kind(new Shape(4, terms, new double[0]), lobes.residual.noise, Turns.NONE));
    for (int i = 0; i < 5; i++) {
      place(blobs, 20 * i, 50, 50);
      place(lobes, 20 * i, 50, 50);
    }
    assertThat(Saving.of(lobes)).isGreaterThan(2 * Saving.of(blobs));
  }
}
