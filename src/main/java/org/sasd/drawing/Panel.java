package org.sasd.drawing;

import java.util.Arrays;
import java.util.List;
import org.sasd.Internal;
import org.sasd.io.Calibration;
import org.sasd.io.ImageData;

/** An image scaled to fit a square, with a caption above it and a scale bar below. */
public final class Panel {
  static final int SIDE = 400;
  static final int MARGIN = 26;
  static final int TEXT = 12;

  private static final int MISSING = 0x404060;

  private final String caption;
  private final Calibration calibration;
  private final double zoom;
  private final Raster picture;

  private Panel(String caption, ImageData image) {
    this.caption = caption;
    calibration = image.calibration();
    zoom = (double) SIDE / Math.max(image.width(), image.height());
    picture =
        new Raster(
            (int) Math.max(1, Math.round(image.width() * zoom)),
            (int) Math.max(1, Math.round(image.height() * zoom)),
            0);
  }

  /** Of an image's first plane. */
  public static Panel of(String caption, ImageData image, Palette palette) {
    Panel panel = new Panel(caption, image);
    float[] plane = image.plane(0);
    float[] scaled = panel.resampled(plane, image.width());
    double[] range = palette.range(panel.zoom < 1 ? scaled : plane);
    for (int i = 0; i < scaled.length; i++) {
      double share = Raster.clamp((scaled[i] - range[0]) / (range[1] - range[0]));
      panel.picture.pixels[i] = Double.isNaN(share) ? MISSING : palette.colour((int) (255 * share));
    }
    return panel;
  }

  /** Of an image whose channels are red, green and blue. */
  public static Panel ofColours(String caption, ImageData image) {
    Panel panel = new Panel(caption, image);
    int[] pixels = panel.picture.pixels;
    for (int channel = 0; channel < 3; channel++) {
      float[] scaled = panel.resampled(image.plane(channel), image.width());
      Arrays.setAll(pixels, i -> pixels[i] << 8 | Math.min(255, Math.round(scaled[i])));
    }
    return panel;
  }

  /**
   * Of sparse channels that add up, each in its colour and its own contrast.
   *
   * @hidden
   */
  @Internal
  public static Panel ofComposite(String caption, ImageData image, int[] tints) {
    Panel panel = new Panel(caption, image);
    int[] pixels = panel.picture.pixels;
    for (int channel = 0; channel < tints.length; channel++) {
      float[] scaled = panel.resampled(image.plane(channel), image.width());
      double full = Palette.HOT.range(scaled)[1];
      for (int i = 0; i < pixels.length; i++) {
        // The root lifts faint structure about as much as the hot colour table does.
        double share = Math.sqrt(Raster.clamp(scaled[i] / full));
        for (int shift = 0; shift < 24; shift += 8) {
          int room = 255 - (pixels[i] >> shift & 255);
          pixels[i] += Math.min(room, (int) (share * (tints[channel] >> shift & 255))) << shift;
        }
      }
    }
    return panel;
  }

  /** Of small planes of one size in a grid, each scaled to its own peak. */
  public static Panel ofGrid(
      String caption, List<float[]> planes, int width, Calibration pixels, Palette palette) {
    int height = planes.get(0).length / width;
    int columns = (int) Math.ceil(Math.sqrt(planes.size()));
    int stride = columns * (width + 1) - 1;
    int rows = (planes.size() + columns - 1) / columns * (height + 1) - 1;
    float[] grid = new float[stride * rows];
    Arrays.fill(grid, Float.NaN);
    for (int p = 0; p < planes.size(); p++) {
      double peak = Palette.SIGNED.range(planes.get(p))[1];
      int corner = p / columns * (height + 1) * stride + p % columns * (width + 1);
      for (int i = 0; i < width * height; i++) {
        grid[corner + i / width * stride + i % width] = (float) (planes.get(p)[i] / peak);
      }
    }
    return of(caption, ImageData.of(stride, rows, grid).withCalibration(pixels), palette);
  }

  /** Marks a place, given in the image's pixels. */
  public void ring(double x, double y, int colour) {
    picture.ring(zoom * x, zoom * y, zoom > 4 ? 5 : 3, colour);
  }

  /** Joins corners, given as x and y in turn in the image's pixels. */
  public void path(double[] corners, int colour) {
    for (int i = 2; i < corners.length; i += 2) {
      picture.line(
          zoom * corners[i - 2],
          zoom * corners[i - 1],
          zoom * corners[i],
          zoom * corners[i + 1],
          1,
          colour);
    }
  }

  /** How many of the image's pixels lie under so many of the panel's. */
  public double imagePixels(double panelPixels) {
    return panelPixels / zoom;
  }

  /** The mean of the pixels that fall in each new one, or the nearest when enlarging. */
  private float[] resampled(float[] plane, int width) {
    long height = plane.length / width;
    int columns = picture.width;
    float[] out = new float[picture.pixels.length];
    for (int i = 0; i < out.length; i++) {
      int left = (int) ((long) (i % columns) * width / columns);
      int right = (int) Math.max(left + 1, (i % columns + 1L) * width / columns);
      int top = (int) (i / columns * height / picture.height);
      int bottom = (int) Math.max(top + 1, (i / columns + 1) * height / picture.height);
      for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
          out[i] += plane[y * width + x] / ((right - left) * (bottom - top));
        }
      }
    }
    return out;
  }

  Raster draw() {
    Raster raster = new Raster(SIDE, picture.height + 2 * MARGIN, Raster.WHITE);
    raster.paste(picture.pixels, picture.width, 0, MARGIN);
    Lettering pen = new Lettering(raster, TEXT, Raster.INK);
    pen.write(caption, 1.5, 7.5);
    double perPixel = calibration.pixelWidth() / zoom;
    double length = RoundNumbers.atLeast(perPixel * SIDE / 8);
    int bar = (int) Math.round(length / perPixel);
    int top = MARGIN + picture.height + 7;
    raster.fill(0, top + 4, bar, 4, Raster.INK);
    pen.write(lengthText(length), bar + 8.5, top + 0.5);
    return raster;
  }

  private String lengthText(double length) {
    double nanometres = length * calibration.nanometresPerUnit();
    if (Double.isNaN(nanometres)) {
      return RoundNumbers.text(length) + " " + (calibration.isScaled() ? calibration.unit() : "px");
    }
    return nanometres < 999
        ? RoundNumbers.text(nanometres) + " nm"
        : RoundNumbers.text(nanometres / 1000) + " µm";
  }
}
