package org.sasd.io.internal.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.PlaneReader;

/**
 * The pages of a TIFF file, as far as they are whole. Whether the rest is missed depends on the
 * metadata, so damage after the first page is reported only when asked for.
 */
final class TiffFile implements Closeable {
  final BinaryFile file;
  final Path path;
  final TiffDirectory firstTags;
  final TiffPage first;

  /** Where each whole page's directory is, and then the damaged one's, if there is one. */
  private final List<Long> directories = new ArrayList<>();

  /** Null for a thumbnail. */
  private final List<@Nullable TiffPage> pages = new ArrayList<>();

  private final Map<Long, Integer> pagesByOffset = new HashMap<>();
  private @Nullable IOException damage;
  private @Nullable ImageReader decoder;

  TiffFile(BinaryFile file) throws IOException {
    this.file = file;
    path = file.path;
    firstTags = TiffDirectory.first(file);
    first = new TiffPage(firstTags, file);
    directories.add(firstTags.offset);
    pages.add(first);
    try {
      followChain();
    } catch (IOException e) {
      damage = e;
    }
  }

  private void followChain() throws IOException {
    // Brent's method: a chain that loops comes back to the mark.
    long mark = firstTags.offset;
    for (long offset = firstTags.next(); offset != 0; ) {
      directories.add(offset);
      if (offset == mark || pages.size() == Limits.PLANES) {
        throw TiffDirectory.damaged();
      }
      mark = Integer.bitCount(pages.size()) == 1 ? offset : mark;
      TiffDirectory tags = new TiffDirectory(file, offset);
      boolean thumbnail = (tags.number(TiffDirectory.SUBFILE_TYPE, 0) & 1) != 0;
      pages.add(thumbnail ? null : new TiffPage(tags, file));
      offset = tags.next();
    }
  }

  /** With the thumbnails, as metadata counts them. */
  int pageCount() {
    return pages.size();
  }

  boolean isWhole() {
    return damage == null;
  }

  void requireWhole() throws IOException {
    if (damage != null) {
      throw damage;
    }
  }

  TiffDirectory tags(int number) throws IOException {
    return new TiffDirectory(file, directories.get(number));
  }

  TiffPage page(int number) throws IOException {
    TiffPage page = pages.get(number);
    return page != null ? page : new TiffPage(tags(number), file);
  }

  /** The page whose directory or pixels begin at an offset; -1 if there is none. */
  int pageAt(long offset) {
    for (int number = pagesByOffset.isEmpty() ? 0 : pages.size(); number < pages.size(); number++) {
      TiffPage page = pages.get(number);
      pagesByOffset.put(directories.get(number), number);
      pagesByOffset.put(page == null ? -1 : page.pixelOffset, number);
    }
    return offset < 0 ? -1 : pagesByOffset.getOrDefault(offset, -1);
  }

  /** The numbers of the pages that are images and not thumbnails. */
  int[] imagePages() {
    return IntStream.range(0, pages.size()).filter(number -> pages.get(number) != null).toArray();
  }

  /**
   * The planes of the first {@code count} images, in the order in which they are stored. Several
   * programs write them all as one block behind the first page, with or without more directories.
   */
  PlaneReader planes(long count) throws IOException {
    int[] images = imagePages();
    if (count > images.length) {
      requireBlock(count);
      long length = first.blockLength();
      return index -> first.decode(file.read(first.blockOffset + index * length, length));
    }
    for (int i = 0; i < count; i++) {
      if (!page(images[i]).matches(first)) {
        throw new IOException("its page " + (images[i] + 1) + " differs in size from the first");
      }
    }
    return index -> plane(images[index / first.planes()], index % first.planes());
  }

  private void requireBlock(long count) throws IOException {
    if (count > Limits.PLANES || first.blockOffset < 0) {
      throw Limits.truncated();
    }
    long length = count * first.blockLength();
    file.require(first.blockOffset, length);
    if (directories.stream()
        .anyMatch(at -> at >= first.blockOffset && at - first.blockOffset < length)) {
      throw Limits.truncated();
    }
  }

  float[] plane(int number, int sample) throws IOException {
    TiffPage page = page(number);
    return page.blockOffset >= 0
        ? page.decode(file.read(page.blockOffset, page.blockLength()))
        : decode(number, page, sample, page.colour ? 3 : 1);
  }

  /** The red, green and blue of each image in turn. */
  PlaneReader colourPlanes() {
    return index -> {
      int number = imagePages()[index / 3];
      return decode(number, page(number), index % 3, 1);
    };
  }

  private synchronized float[] decode(int number, TiffPage page, int sample, int bands)
      throws IOException {
    try {
      if (decoder == null) {
        decoder = new TIFFImageReaderSpi().createReaderInstance(null);
        decoder.setInput(new FileImageInputStream(path.toFile()));
      }
      // The raster, because read() passes floats through a colour model.
      return page.convert(decoder.readRaster(number, null), sample, bands);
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
