package org.sasd.commands;

/** Writes the few signs of a scale with a round pen, since a cluster may have no fonts. */
final class Lettering {
  private static final String SIGNS = "0123456789-znm()";

  /**
   * Each sign's strokes, parted by spaces. A stroke is pairs of digits: x from 0 to 6 to the right,
   * and y from 0 to 8 downwards.
   */
  private static final String[] STROKES = {
    "204051574828171120",
    "123038",
    "11204051531858",
    "11204051534434 445557482817",
    "48400656",
    "50101423435457482817",
    "514020111728485755442415",
    "105028",
    "24131120405153442415172848575544",
    "172848575140201113244453",
    "1555",
    "13531858",
    "1318 1423435458",
    "0308 0413233438 3443536468",
    "40222648",
    "20424628"
  };

  private static final int ADVANCE = 7;
  private static final int HEIGHT = 8;

  private final int[] pixels;
  private final int width;
  private final double unit;

  /** Writes in white on black 0xRRGGBB pixels, with digits {@code size} pixels high. */
  Lettering(int[] pixels, int width, double size) {
    this.pixels = pixels;
    this.width = width;
    unit = size / HEIGHT;
  }

  double widthOf(String text) {
    return ADVANCE * unit * text.length();
  }

  /** A sign that it does not know leaves a space. */
  void write(String text, double left, double top) {
    for (int at = 0; at < text.length(); at++) {
      int sign = SIGNS.indexOf(text.charAt(at));
      double start = left + ADVANCE * unit * at;
      for (String stroke : (sign < 0 ? "" : STROKES[sign]).split(" ", -1)) {
        for (int i = 0; i + 3 < stroke.length(); i += 2) {
          line(
              start + unit * (stroke.charAt(i) - '0'),
              top + unit * (stroke.charAt(i + 1) - '0'),
              start + unit * (stroke.charAt(i + 2) - '0'),
              top + unit * (stroke.charAt(i + 3) - '0'));
        }
      }
    }
  }

  /** A straight stroke, with smooth edges. */
  void line(double fromX, double fromY, double toX, double toY) {
    double reach = 0.45 * unit + 0.5;
    double dx = toX - fromX;
    double dy = toY - fromY;
    int height = pixels.length / width;
    double right = Math.min(width, Math.max(fromX, toX) + reach);
    double bottom = Math.min(height, Math.max(fromY, toY) + reach);
    for (int y = (int) Math.max(0, Math.min(fromY, toY) - reach); y < bottom; y++) {
      for (int x = (int) Math.max(0, Math.min(fromX, toX) - reach); x < right; x++) {
        double px = x + 0.5 - fromX;
        double py = y + 0.5 - fromY;
        double share = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy)));
        double ink = Math.min(1, reach - Math.hypot(px - share * dx, py - share * dy));
        pixels[y * width + x] = Math.max(pixels[y * width + x], 0x010101 * (int) (255 * ink));
      }
    }
  }
}
