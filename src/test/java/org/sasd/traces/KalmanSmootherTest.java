package org.sasd.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

class KalmanSmootherTest {
  private static final int N = 24;

  @Property(tries = 25, seed = "1")
  void agreesWithDenseGaussianAlgebra(
      @ForAll long seed,
      @ForAll @DoubleRange(max = 1.5) double rise,
      @ForAll @DoubleRange(min = 1.6, max = 3) double decay) {
    Random random = new Random(seed);
    double[] values = TraceScene.curve(N, t -> random.nextGaussian());
    Kinetics kinetics = new Kinetics(rise, decay);
    KalmanSmoother smoother = new KalmanSmoother(values);
    Arrays.setAll(smoother.means, t -> random.nextDouble());
    Arrays.setAll(smoother.variances, t -> t % 3 * random.nextDouble());
    smoother.noise = 0.3;
    smoother.drift = 0.02;
    smoother.smooth(kinetics);

    double[] kernel = kinetics.kernel(1000);
    RealMatrix convolution = MatrixUtils.createRealMatrix(N, N);
    RealMatrix rest = MatrixUtils.createRealMatrix(N, N);
    for (int s = 0; s < N; s++) {
      for (int t = 0; t < N; t++) {
        convolution.setEntry(s, t, s >= t ? kernel[s - t] : 0);
        double firstState = 100 + 100 * Math.pow(kinetics.decayPole, s + t + 2);
        rest.setEntry(s, t, firstState + 0.02 * (1 + Math.min(s, t)) + (s == t ? 0.3 : 0));
      }
    }
    RealMatrix spread = MatrixUtils.createRealDiagonalMatrix(smoother.variances);
    RealMatrix precision =
        MatrixUtils.inverse(
            convolution.multiply(spread).multiply(convolution.transpose()).add(rest));
    RealVector surprise =
        precision.operate(
            MatrixUtils.createRealVector(values)
                .subtract(convolution.operate(MatrixUtils.createRealVector(smoother.means))));
    RealMatrix curvature = convolution.transpose().multiply(precision).multiply(convolution);
    assertThat(smoother.slopes)
        .containsExactly(convolution.preMultiply(surprise).toArray(), within(1e-7));
    assertThat(smoother.curvatures)
        .containsExactly(TraceScene.curve(N, t -> curvature.getEntry(t, t)), within(1e-7));
    assertThat(smoother.residual)
        .containsExactly(surprise.mapMultiply(0.3).toArray(), within(1e-7));
  }
}
