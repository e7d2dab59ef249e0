package org.sasd.io.internal.tiff;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Limits;

/** How one TIFF page stores its pixels, and their conversion to floats. */
final class TiffPage {
  private static final int SIGNED = 2;
  private static final int FLOAT = 3;

  final int width;
  final int height;
  final int samples;
  final boolean colour;

  /** Where the pixels lie if they are one plain block, which is read directly; else -1. */
  final long blockOffset;

  /** Where the first strip or tile lies. */
  final long pixelOffset;

  private final int bits;
  private final int format;

  TiffPage(TiffDirectory tags, BinaryFile file) throws IOException {
    Limits.checkPlane(tags.number(TiffDirectory.WIDTH, 0), tags.number(TiffDirectory.HEIGHT, 0));
    width = (int) tags.number(TiffDirectory.WIDTH, 0);
    height = (int) tags.number(TiffDirectory.HEIGHT, 0);
    bits = (int) tags.number(TiffDirectory.BITS, 1);
    format = (int) tags.number(TiffDirectory.SAMPLE_FORMAT, 1);
    samples = (int) tags.number(TiffDirectory.SAMPLES, 1);
    long photometric = tags.number(TiffDirectory.PHOTOMETRIC, 1);
    colour = photometric == 2 && samples >= 3;
    boolean known = format == FLOAT ? bits == 32 || bits == 64 : format <= SIGNED && bits <= 32;
    if (!known || bits < 1 || samples < 1 || samples > 64 || photometric > 3) {
      throw new IOException("its kind of pixel is not supported; save it as a grey TIFF");
    }
    // Old versions of libtiff list their tiles as strips.
    boolean asTiles = tags.has(TiffDirectory.TILE_OFFSETS);
    boolean tiled = asTiles || tags.has(TiffDirectory.TILE_WIDTH);
    if (tiled) {
      Limits.checkPlane(
          tags.number(TiffDirectory.TILE_WIDTH, 0), tags.number(TiffDirectory.TILE_HEIGHT, 0));
    }
    long[] offsets =
        tags.numbers(asTiles ? TiffDirectory.TILE_OFFSETS : TiffDirectory.STRIP_OFFSETS);
    long[] lengths = tags.numbers(asTiles ? TiffDirectory.TILE_BYTES : TiffDirectory.STRIP_BYTES);
    if (offsets.length == 0 || offsets.length != lengths.length) {
      throw TiffDirectory.damaged();
    }
    pixelOffset = offsets[0];
    boolean compressed = tags.number(TiffDirectory.COMPRESSION, 1) != 1;
    boolean block = !tiled && !compressed && samples == 1;
    long total = 0;
    for (int i = 0; i < offsets.length; i++) {
      file.require(offsets[i], lengths[i]);
      block &= offsets[i] == offsets[0] + total;
      total += lengths[i];
    }
    if (!compressed && total < blockLength() * samples) {
      throw Limits.truncated();
    }
    block &= tags.number(TiffDirectory.PREDICTOR, 1) == 1;
    blockOffset = block && tags.number(TiffDirectory.FILL_ORDER, 1) == 1 ? offsets[0] : -1;
  }

  long blockLength() {
    return rowBytes() * height;
  }

  private long rowBytes() {
    return ((long) width * bits + 7) / 8;
  }

  boolean matches(TiffPage other) {
    return width == other.width && height == other.height && samples == other.samples;
  }

  /** How many planes the page gives: colour is made grey, other samples are channels. */
  int planes() {
    return colour ? 1 : samples;
  }

  float[] decode(ByteBuffer block) {
    float[] plane = new float[width * height];
    if (format == FLOAT && bits == 32) {
      block.asFloatBuffer().get(plane);
      return plane;
    }
    for (int i = 0; i < plane.length; i++) {
      if (bits == 16) {
        plane[i] = value(block.getShort(2 * i));
      } else if (bits == 8) {
        plane[i] = value(block.get(i));
      } else if (bits == 32) {
        plane[i] = value(block.getInt(4 * i));
      } else if (bits == 64) {
        plane[i] = (float) block.getDouble(8 * i);
      } else {
        plane[i] = value(packed(block, 8 * rowBytes() * (i / width) + (long) bits * (i % width)));
      }
    }
    return plane;
  }

  private int packed(ByteBuffer block, long firstBit) {
    int value = 0;
    for (long bit = firstBit; bit < firstBit + bits; bit++) {
      value = value << 1 | (block.get((int) (bit / 8)) >> (7 - bit % 8) & 1);
    }
    return value;
  }

  /** The mean of so many samples, from one on. */
  float[] convert(Raster raster, int sample, int bands) {
    float[] plane = new float[width * height];
    double[] row = new double[width];
    for (int band = sample; band < sample + bands; band++) {
      for (int y = 0; y < height; y++) {
        raster.getSamples(0, y, width, 1, band, row);
        for (int x = 0; x < width; x++) {
          plane[y * width + x] += format == FLOAT ? (float) row[x] : value((int) (long) row[x]);
        }
      }
    }
    for (int i = 0; bands > 1 && i < plane.length; i++) {
      plane[i] /= bands;
    }
    return plane;
  }

  /** The integer in the low bits, signed or not as the file says. */
  private float value(int raw) {
    long top = (long) raw << (64 - bits);
    return format == SIGNED ? top >> (64 - bits) : top >>> (64 - bits);
  }
}
