package org.sasd.localization.internal.fit;

import static org.sasd.localization.internal.base.Numbers.clamp;

import org.sasd.localization.internal.base.Box;
import org.sasd.localization.internal.base.EmitterParameters;

/** The sign of two emitters under one spot: a residual that matches the spot's curvature. */
final class SplitDetector {
  /** About how much χ² a split would save. */
  final double gain;

  /** The offset of either half from their centre. */
  final double dx;

  final double dy;

  private SplitDetector(double gain, double dx, double dy) {
    this.gain = gain;
    this.dx = dx;
    this.dy = dy;
  }

  /**
   * Of a fitted group's last emitter. It does not look closely if the gain is below {@code least}.
   */
  static SplitDetector of(GroupFit fit, Frame frame, double least) {
    PsfJacobian jacobian = fit.jacobians[fit.size - 1];
    EmitterParameters spot = fit.spots[fit.size - 1];
    Box box = jacobian.box;
    Box inner = new Box(box.left + 1, box.top + 1, box.right - 1, box.bottom - 1);
    float[] x = jacobian.slopeX;
    float[] y = jacobian.slopeY;
    int below = box.width();
    // The slopes by the emitter's place, differenced over the pixels, are twice the curvatures.
    float xx = 0;
    float xy = 0;
    float yy = 0;
    for (int row = inner.top; row < inner.bottom; row++) {
      int i = box.index(inner.left, row);
      for (int at = frame.box.index(inner.left, row), end = at + inner.width();
          at < end;
          at++, i++) {
        float weighted = frame.weights[at] * frame.residual[at];
        xx += weighted * (x[i - 1] - x[i + 1]);
        xy += weighted * (y[i - 1] - y[i + 1]);
        yy += weighted * (y[i - below] - y[i + below]);
      }
    }
    double radius = Math.sqrt((xx - yy) * (xx - yy) / 4.0 + (double) xy * xy);
    double match = ((xx + yy) / 2.0 + radius) / 2;
    if (!(match > 0 && radius > 0)) {
      return new SplitDetector(0, 0, 0);
    }
    float cosine = (float) ((xx - yy) / 2.0 / radius);
    float alongX = (1 + cosine) / 4;
    float alongY = (1 - cosine) / 4;
    float aslant = (float) (xy / radius / 2);
    float[] bend = new float[inner.area()];
    float whole = 0;
    for (int row = inner.top, k = 0; row < inner.bottom; row++) {
      int i = box.index(inner.left, row);
      for (int at = frame.box.index(inner.left, row), end = at + inner.width();
          at < end;
          at++, i++, k++) {
        float curve =
            alongX * (x[i - 1] - x[i + 1])
                + aslant * (y[i - 1] - y[i + 1])
                + alongY * (y[i - below] - y[i + below]);
        bend[k] = frame.weights[at] * curve;
        whole += bend[k] * curve;
      }
    }
    double fewest = 0.03 * whole;
    if (!(match * match > least * fewest)) {
      return new SplitDetector(0, 0, 0);
    }
    double own = Math.max(fewest, whole - fit.explained(bend, inner));
    double width = frame.context().model.width(spot.z);
    double offset = clamp(Math.sqrt(2 * match / own / spot.counts), 0.08 * width, 0.45 * width);
    return new SplitDetector(
        match * match / own,
        offset * Math.sqrt(2 * Math.max(0, alongX)),
        Math.copySign(offset * Math.sqrt(2 * Math.max(0, alongY)), xy));
  }
}
