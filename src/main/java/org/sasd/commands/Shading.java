package org.sasd.commands;

import org.sasd.commands.Results.Look;
import org.sasd.drawing.Palette;

/** The colours and the contrast of each {@link Look}, alike in Fiji and in the overview. */
public final class Shading {
  private Shading() {}

  /** The colour at a level from 0 to 255, as 0xRRGGBB. */
  public static int colour(Look look, int level) {
    return palette(look).colour(level);
  }

  /** The values to show as levels 0 and 255. A few outliers of a large plane saturate. */
  public static double[] range(Look look, float[] plane) {
    return palette(look).range(plane);
  }

  static Palette palette(Look look) {
    return Palette.valueOf(look.name());
  }
}
