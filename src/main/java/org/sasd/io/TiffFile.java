package org.sasd.io;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.io.Closeable;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** The planes of a TIFF file, in the order in which they are stored. */
final class TiffFile implements Closeable {
  final TiffDirectory firstTags;
  final TiffPage first;

  private final BinaryFile file;
  private final long[] directories;

  /** The pages that are images and not thumbnails. */
  private final int[] pages;

  /** More than 1 for ImageJ's stacks over 4 GB, whose planes all follow one directory. */
  private int planesInBlock = 1;

  private @Nullable ImageReader decoder;

  TiffFile(BinaryFile file) throws IOException {
    this.file = file;
    directories = TiffDirectory.offsets(file);
    firstTags = new TiffDirectory(file, directories[0]);
    first = new TiffPage(firstTags, file);
    IntStream.Builder images = IntStream.builder().add(0);
    for (int page = 1; page < directories.length; page++) {
      TiffDirectory tags = new TiffDirectory(file, directories[page]);
      if ((tags.number(TiffDirectory.SUBFILE_TYPE, 0) & 1) == 0) {
        if (!new TiffPage(tags, file).matches(first)) {
          throw new IOException("its page " + (page + 1) + " differs in size from the first");
        }
        images.add(page);
      }
    }
    pages = images.build().toArray();
  }

  /** Takes note of how many planes ImageJ says that the file holds. */
  void expectPlanes(long count) throws IOException {
    if (count > planeCount()) {
      if (pages.length > 1 || first.blockOffset < 0 || count > Limits.PLANES) {
        throw Limits.truncated();
      }
      file.require(first.blockOffset, count * first.blockLength());
      planesInBlock = (int) count;
    }
  }

  int planeCount() {
    return pages.length * first.planes() * planesInBlock;
  }

  float[] plane(int index) throws IOException {
    if (planesInBlock > 1) {
      long offset = first.blockOffset + index * first.blockLength();
      return first.decode(file.read(offset, first.blockLength()));
    }
    int number = pages[index / first.planes()];
    TiffPage page = new TiffPage(new TiffDirectory(file, directories[number]), file);
    return page.blockOffset >= 0
        ? page.decode(file.read(page.blockOffset, page.blockLength()))
        : decode(number, page, index % first.planes());
  }

  private synchronized float[] decode(int number, TiffPage page, int sample) throws IOException {
    try {
      if (decoder == null) {
        decoder = new TIFFImageReaderSpi().createReaderInstance(null);
        decoder.setInput(new FileImageInputStream(file.path.toFile()));
      }
      // The raster, because read() passes floats through a colour model.
      return page.convert(decoder.readRaster(number, null), sample);
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          "its page " + (number + 1) + " is damaged, or compressed in a way that is not supported",
          e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    file.close();
    if (decoder != null) {
      ((ImageInputStream) decoder.getInput()).close();
      decoder.dispose();
    }
  }
}
