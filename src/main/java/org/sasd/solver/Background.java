package org.sasd.solver;

import org.sasd.convolution.Vectors;

/** The part of each plane that no motif should explain: the paper's bias b, or something richer. */
@FunctionalInterface
public interface Background {
  /** No background. */
  Background NONE = (residual, mask, level) -> {};

  /** One bias for each frame and channel. */
  Background CONSTANT =
      (residual, mask, level) -> {
        float mean = (float) (Vectors.sum(residual) / Math.max(1, Vectors.sum(mask)));
        for (int i = 0; i < residual.length; i++) {
          residual[i] -= mean * mask[i];
          level[i] += mean;
        }
      };

  /**
   * Moves what the background can explain from {@code residual} to {@code level}. It may move only
   * a part, since it is called again and again, but must never raise the residual's norm. Any
   * thread may call it.
   *
   * @param mask 1 for pixels that count; 0 for the others, where the residual is and stays 0
   */
  void absorb(float[] residual, float[] mask, float[] level);
}
