package org.sasd.traces;

import org.sasd.convolution.Vectors;
import org.sasd.numerics.ConjugateGradients;
import org.sasd.progress.Progress;

/** The least-squares kernels for activations that are known, one channel at a time. */
final class KernelFit extends ConjugateGradients<double[][]> {
  private final KernelModel model;

  /** Each kernel's sum of squared amplitudes. */
  private final double[] activity;

  private KernelFit(KernelModel model) {
    this.model = model;
    activity = new double[model.kernels.length];
    model.activations.forEach(entry -> activity[entry.kernel] += entry.amplitude * entry.amplitude);
  }

  /** Changes the model's kernels, and leaves them with unit norm. */
  static void refit(KernelModel model, int iterations, Progress progress) {
    KernelFit fit = new KernelFit(model);
    double[][] residual = model.residual();
    for (int c = 0; c < residual.length; c++) {
      fit.improve(model.kernelsIn(c), fit.correlated(residual[c]), iterations, 1e-14, progress);
    }
    model.normalise();
  }

  @Override
  protected double[][] times(double[][] kernels) {
    double[] signal = model.signal(kernels);
    model.level(signal);
    return correlated(signal);
  }

  /** Dividing by each kernel's activity lets rare and frequent ones converge alike. */
  @Override
  protected double[][] preconditioned(double[][] kernels) {
    double[][] scaled = zero();
    for (int k = 0; k < scaled.length; k++) {
      Vectors.addScaled(scaled[k], activity[k] > 0 ? 1 / activity[k] : 0, kernels[k]);
    }
    return scaled;
  }

  /** The adjoint of {@link KernelModel#signal}. */
  private double[][] correlated(double[] signal) {
    double[][] sums = zero();
    for (Event entry : model.activations) {
      for (int i = 0; i < model.size; i++) {
        int t = model.data.index(entry.sample + i);
        sums[entry.kernel][i] += t < 0 ? 0 : entry.amplitude * signal[t];
      }
    }
    return sums;
  }

  @Override
  protected double[][] zero() {
    return new double[activity.length][model.size];
  }

  @Override
  protected double dot(double[][] u, double[][] v) {
    return Vectors.dot(u, v);
  }

  @Override
  protected void addScaled(double[][] target, double factor, double[][] source) {
    for (int k = 0; k < target.length; k++) {
      Vectors.addScaled(target[k], factor, source[k]);
    }
  }
}
