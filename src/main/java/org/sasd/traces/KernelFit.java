package org.sasd.traces;

import org.sasd.convolution.Vectors;
import org.sasd.progress.Progress;

/** The least-squares kernels for activations that are known, by conjugate gradients. */
final class KernelFit {
  private KernelFit() {}

  /** Changes the model's kernels, and leaves them with unit norm. */
  static void refit(KernelModel model, int iterations, Progress progress) {
    double[][] residual = model.residual();
    int count = model.kernels.length;
    // Dividing by each kernel's activity lets rare and frequent ones converge alike.
    double[] activity = new double[count];
    model.activations.forEach(entry -> activity[entry.kernel] += entry.amplitude * entry.amplitude);
    for (int c = 0; c < residual.length; c++) {
      double[][][] direction = new double[count][residual.length][model.size];
      double previous = Double.POSITIVE_INFINITY;
      for (int iteration = 0; iteration < iterations; iteration++) {
        progress.checkCancelled();
        double[][] gradient = gradient(model, residual[c]);
        double norm = 0;
        for (int k = 0; k < count; k++) {
          for (double slope : gradient[k]) {
            norm += slope == 0 ? 0 : slope * slope / activity[k];
          }
        }
        if (norm < 1e-14) {
          break;
        }
        for (int k = 0; k < count; k++) {
          for (int i = 0; activity[k] > 0 && i < model.size; i++) {
            direction[k][c][i] =
                gradient[k][i] / activity[k] + norm / previous * direction[k][c][i];
          }
        }
        previous = norm;
        double[][] change = {model.signal(direction, c)};
        model.level(change[0]);
        double step = norm / KernelModel.dot(change, change);
        Vectors.addScaled(residual[c], -step, change[0]);
        for (int k = 0; k < count; k++) {
          Vectors.addScaled(model.kernels[k][c], step, direction[k][c]);
        }
      }
    }
    model.normalise();
  }

  private static double[][] gradient(KernelModel model, double[] residual) {
    double[][] gradient = new double[model.kernels.length][model.size];
    for (Event entry : model.activations) {
      for (int i = 0; i < model.size; i++) {
        int t = model.data.index(entry.sample + i);
        gradient[entry.kernel][i] += t < 0 ? 0 : entry.amplitude * residual[t];
      }
    }
    return gradient;
  }
}
