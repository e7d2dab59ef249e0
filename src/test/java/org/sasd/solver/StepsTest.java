package org.sasd.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import net.imglib2.img.array.ArrayImgs;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sasd.Truth;
import org.sasd.convolution.Boundary;
import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;

class StepsTest {
  private static float[] unit(int length, long seed) {
    float[] point = Truth.noise(length, seed);
    Sphere.normalize(point);
    return point;
  }

  @Property(tries = 30, seed = "1")
  void theExponentialMapUndoesTheLogMap(@ForAll @IntRange(max = 1000) int seed) {
    float[] from = unit(12, seed);
    float[] to = unit(12, seed + 1L);
    float[] tangent = to.clone();
    Sphere.log(from, tangent);
    assertThat(Vectors.dot(from, tangent)).isCloseTo(0, within(1e-5));
    Sphere.exp(from, tangent, 1);
    assertThat(from).containsExactly(to, within(1e-5f));
  }

  @Example
  void aStepOfZeroStaysPut() {
    float[] point = unit(12, 1);
    float[] tangent = point.clone();
    Sphere.log(point, tangent);
    Sphere.exp(point, tangent, 1);
    assertThat(point).containsExactly(unit(12, 1), within(1e-7f));
  }

  private static Iterate randomProblem(Boundary boundary) {
    float[] pixels = Truth.noise(24 * 20 * 2, 3);
    pixels[50] = Float.NaN;
    Observation data =
        new Observation(
            ArrayImgs.floats(pixels, 24, 20, 2),
            SolverSettings.forSize(5, 4).withBoundary(boundary));
    Activations.Builder sites = new Activations.Builder();
    for (int i = 0; i < 12; i++) {
      sites.add(2 * i, 7 * i % 20, i % 2, 1 + i / 4.0);
    }
    return new Iterate(
        data,
        new Motifs(5, 4, new float[][] {unit(40, 1), unit(40, 2)}),
        Collections.singletonList(sites.build()));
  }

  @Property(seed = "1")
  void theMotifGradientMatchesFiniteDifferences(@ForAll Boundary boundary) {
    Fit fit = new Fit(randomProblem(boundary));
    fit.evaluate();
    float[] direction = unit(40, 9);
    Sphere.makeTangent(fit.motifs[1], direction);
    double slope = -Vectors.dot(new MotifStep(fit).findDescent()[1], direction);
    float[] start = fit.motifs[1].clone();
    double[] losses = new double[2];
    for (int side = 0; side < 2; side++) {
      System.arraycopy(start, 0, fit.motifs[1], 0, start.length);
      Sphere.exp(fit.motifs[1], direction, 0.01 * (2 * side - 1));
      fit.motifsChanged();
      losses[side] = fit.evaluate();
    }
    assertThat((losses[1] - losses[0]) / 0.02).isCloseTo(slope, within(0.01));
  }

  @Property(seed = "1")
  void theActiveSetReachesTheLassosOptimalityConditions(@ForAll Boundary boundary) {
    TunedDescent descent = new TunedDescent(randomProblem(boundary), Progress.SILENT);
    for (int cycle = 0; cycle < 60; cycle++) {
      descent.search(Penalty.lasso(1, 2, false));
      descent.iterate(Penalty.lasso(1, 2, false), false, 4);
    }
    assertThat(descent.fit.largestCorrelation()).isCloseTo(1, within(0.01));
    ActiveSet active = descent.fit.frames[0].active;
    descent.fit.frames[0].correlate();
    assertThat(active.size()).isGreaterThan(50);
    for (int i = 0; i < active.size(); i++) {
      if (active.amplitudes[i] != 0) {
        assertThat(active.correlations[i])
            .isCloseTo(Math.signum(active.amplitudes[i]), within(0.01f));
      }
    }
  }

  @Example
  void coherencesHaveTheirKnownValues() {
    Motifs motifs = Motifs.of(ArrayImgs.floats(new float[] {1, 1, 1, 1, 0, 0, 0, 2}, 4, 1, 2), 1);
    assertThat(motifs.shiftCoherence(0)).isCloseTo(0.75, within(1e-6));
    assertThat(motifs.shiftCoherence(1)).isCloseTo(0, within(1e-6));
    assertThat(motifs.mutualCoherence()).isCloseTo(0.5, within(1e-6));
  }

  @Property(tries = 20, seed = "1")
  void aWaveIsLikeItselfBetweenPixels(@ForAll @IntRange(max = 100) int hundredths) {
    float[] waves = new float[2 * 41];
    for (int i = 0; i < waves.length; i++) {
      double x = i % 41 - 20 + (i < 41 ? 0 : hundredths / 100.0);
      waves[i] = (float) (Math.cos(1.3 * x) * Math.exp(-x * x / 50));
    }
    assertThat(Motifs.of(ArrayImgs.floats(waves, 1, 41, 2), 1).largestCosine())
        .isCloseTo(Motifs.of(ArrayImgs.floats(waves, 41, 1, 2), 1).largestCosine(), within(1e-5));
    assertThat(Motifs.of(ArrayImgs.floats(waves, 41, 1, 2), 1).largestCosine())
        .isCloseTo(1, within(0.01));
  }
}
