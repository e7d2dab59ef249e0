package org.sasd.drawing;

import java.util.Arrays;

/** Pixels to draw on. What falls outside them is dropped. */
final class Raster {
  static final int WHITE = 0xFFFFFF;
  static final int INK = 0x202020;

  final int width;
  final int height;
  final int[] pixels;

  Raster(int width, int height, int colour) {
    this.width = width;
    this.height = height;
    pixels = new int[width * height];
    Arrays.fill(pixels, colour);
  }

  void paste(int[] picture, int pictureWidth, int left, int top) {
    for (int y = 0; y < picture.length / pictureWidth; y++) {
      System.arraycopy(picture, y * pictureWidth, pixels, (top + y) * width + left, pictureWidth);
    }
  }

  void fill(int left, int top, int columns, int rows, int colour) {
    for (int y = top; y < top + rows; y++) {
      Arrays.fill(pixels, y * width + left, y * width + left + columns, colour);
    }
  }

  /** A straight stroke with round ends and smooth edges; nothing if an end is NaN. */
  void line(double fromX, double fromY, double toX, double toY, double thickness, int colour) {
    double reach = thickness / 2 + 0.5;
    double dx = toX - fromX;
    double dy = toY - fromY;
    double right = Math.min(width, Math.max(fromX, toX) + reach);
    double bottom = Math.min(height, Math.max(fromY, toY) + reach);
    for (int y = (int) Math.max(0, Math.min(fromY, toY) - reach); y < bottom; y++) {
      for (int x = (int) Math.max(0, Math.min(fromX, toX) - reach); x < right; x++) {
        double px = x + 0.5 - fromX;
        double py = y + 0.5 - fromY;
        double share = clamp((px * dx + py * dy) / (dx * dx + dy * dy + 1e-12));
        double offX = px - share * dx;
        double offY = py - share * dy;
        blend(y * width + x, colour, clamp(reach - Math.sqrt(offX * offX + offY * offY)));
      }
    }
  }

  void ring(double x, double y, double radius, int colour) {
    for (int step = 0; step < 12; step++) {
      double from = Math.PI * step / 6;
      double to = from + Math.PI / 6;
      line(
          x + radius * Math.cos(from),
          y + radius * Math.sin(from),
          x + radius * Math.cos(to),
          y + radius * Math.sin(to),
          1,
          colour);
    }
  }

  private void blend(int at, int colour, double cover) {
    int mixed = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
      int under = pixels[at] >> shift & 255;
      mixed |= (int) Math.round(under + cover * ((colour >> shift & 255) - under)) << shift;
    }
    pixels[at] = mixed;
  }

  static double clamp(double share) {
    return Math.max(0, Math.min(1, share));
  }
}
