package org.sasd.motifs.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sasd.motifs.Scene;
import org.sasd.motifs.internal.shapelets.MotifShape;
import org.sasd.motifs.internal.shapelets.RotationSet;
import org.sasd.motifs.internal.shapelets.ShapeletBasis;
import org.sasd.preprocessing.Filters;
import org.sasd.solver.SolverSettings;

class MatchedFilterTest {
  private static final int SIDE = 400;

  /** White noise, and specks of one width on a share of the pixels. */
  private static Residual specks(double share, double sigma, float light) {
    Random random = new Random(1);
    float[] specks = new float[SIDE * SIDE];
    for (int at = 0; at < specks.length; at++) {
      specks[at] = random.nextDouble() < share ? light : 0;
    }
    float[] blurred = Filters.blur(specks, SIDE, sigma);
    Scene scene = new Scene(SIDE, 1).add((x, y) -> blurred[SIDE * (int) y + (int) x]);
    return Residual.of(
        scene.field(), new NoiseModel(new Scene(SIDE, 2).field(), false, NoiseModel.USUAL_SCALE));
  }

  private static MotifKind matched(Residual residual, double sigma) {
    MotifShape blob = MotifShape.blob(ShapeletBasis.sizeOf(sigma), 1, 0, 1);
    MotifKind kind = new MotifKind(blob, residual.noise, RotationSet.NONE);
    SearchOptions options =
        new SearchOptions(SolverSettings.forSize(9, 9), RotationSet.NONE, false, true);
    assertThat(new MatchedFilter(kind, residual, Collections.emptyList(), options).candidates(3))
        .isNotEmpty();
    return kind;
  }

  @Test
  void shotNoiseIsSkewedForAWiderMotifToo() {
    assertThat(matched(specks(0.02, 0.7, 40), 2).skewness).isGreaterThan(0.3);
  }

  @Test
  void faintObjectsDoNotPassForSkewedNoise() {
    Residual residual = specks(0.001, 4, 90);
    MotifKind kind = matched(residual, 4);
    double seen = EmpiricalNull.bulkSkewness(residual.match(kind, 0), kind.radius);
    assertThat(seen).isGreaterThan(0.2);
    assertThat(kind.skewness).isLessThan(0.7 * seen);
  }
}
