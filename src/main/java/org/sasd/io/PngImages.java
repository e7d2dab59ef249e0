package org.sasd.io;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Limits;

/** Reads and writes PNG files. */
final class PngImages {
  private PngImages() {}

  static boolean isPng(ByteBuffer start) {
    return start.limit() >= 4 && start.getInt(0) == 0x89504E47;
  }

  static ImageData read(BinaryFile file) throws IOException {
    ByteBuffer size = file.read(16, 8);
    Limits.checkPlane(size.getInt(0), size.getInt(4));
    BufferedImage png;
    try {
      png = Objects.requireNonNull(ImageIO.read(file.path.toFile()));
    } catch (IOException | RuntimeException e) {
      throw new IOException("it is a damaged or truncated PNG", e);
    }
    int width = png.getWidth();
    float[] plane = new float[width * png.getHeight()];
    boolean palette = png.getColorModel() instanceof IndexColorModel;
    int bands = png.getColorModel().getNumColorComponents();
    boolean colour = false;
    int[] pixel = new int[4];
    float[][] colours = new float[bands == 1 ? 0 : 3][plane.length];
    for (int i = 0; i < plane.length; i++) {
      // Samples rather than getRGB, which would apply a gamma to grey values.
      png.getRaster().getPixel(i % width, i / width, pixel);
      if (palette) {
        int rgb = png.getColorModel().getRGB(pixel[0]);
        pixel = new int[] {rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255, 0};
      }
      plane[i] = bands == 1 ? pixel[0] : (pixel[0] + pixel[1] + pixel[2]) / 3f;
      for (int band = 0; band < colours.length; band++) {
        colours[band][i] = pixel[band];
      }
      colour |= bands > 1 && (pixel[0] != pixel[1] || pixel[0] != pixel[2]);
    }
    ImageData image = ImageData.of(width, png.getHeight(), plane);
    return colour ? image.withColourPlanes(band -> colours[band]) : image;
  }

  static void write(int[] rgb, int width, OutputStream out) throws IOException {
    BufferedImage png = new BufferedImage(width, rgb.length / width, BufferedImage.TYPE_INT_RGB);
    png.setRGB(0, 0, width, png.getHeight(), rgb, 0, width);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(png, "png", stream);
    }
  }
}
