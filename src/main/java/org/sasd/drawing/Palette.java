package org.sasd.drawing;

import java.util.Arrays;
import org.sasd.preprocessing.Robust;

/** A colour table, with the contrast that suits it. */
public enum Palette {
  GREY,
  /** From blue through white at 0 to red. */
  SIGNED,
  /** For what is sparse and bright on black. */
  HOT;

  /** The colour at a level from 0 to 255. */
  public int colour(int level) {
    double t = level / 255.0;
    if (this == HOT) {
      return rgb(3 * t, 3 * t - 1, 3 * t - 2);
    }
    if (this == GREY) {
      return rgb(t, t, t);
    }
    double away = Math.abs(2 * t - 1);
    return t < 0.5
        ? rgb(1 - 0.9 * away, 1 - 0.7 * away, 1 - 0.3 * away)
        : rgb(1 - 0.3 * away, 1 - 0.9 * away, 1 - 0.85 * away);
  }

  private static int rgb(double red, double green, double blue) {
    return channel(red) << 16 | channel(green) << 8 | channel(blue);
  }

  private static int channel(double share) {
    return (int) Math.round(255 * Raster.clamp(share));
  }

  /** The values to show as levels 0 and 255. A few outliers of a large plane saturate. */
  public double[] range(float[] plane) {
    double[] sample = Robust.sample(plane, 100_000);
    double tail = plane.length > 5000 ? 0.001 : 0;
    double low = Robust.quantile(sample, tail);
    double high = Robust.quantile(sample, 1 - tail);
    if (this == HOT) {
      // Most of such a picture is empty, so only what is lit counts.
      double[] lit = Arrays.stream(sample).filter(value -> value > 0).toArray();
      low = 0;
      high = Robust.quantile(lit, 1 - 10 * tail);
    } else if (this == SIGNED) {
      high = Math.max(high, -low);
      low = -high;
    }
    return high > low ? new double[] {low, high} : new double[] {this == SIGNED ? -1 : 0, 1};
  }
}
