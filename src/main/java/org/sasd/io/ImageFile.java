package org.sasd.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * An open image: a TIFF, a PNG, a folder of them, or a Nanonis or Gwyddion scan. Its kind is told
 * from its content. Planes are read on demand until it is closed.
 *
 * <pre>{@code
 * try (ImageFile file = ImageFile.open(path)) {
 *   RandomAccessibleInterval<FloatType> movie = file.image().pixels();
 * }
 * }</pre>
 */
public final class ImageFile implements Closeable {
  private final ImageData image;
  private final Closeable source;

  private ImageFile(ImageData image, Closeable source) {
    this.image = image;
    this.source = source;
  }

  /** Opens a file or folder, having checked that it holds all that it claims. */
  public static ImageFile open(Path path) throws IOException {
    try {
      if (Files.isDirectory(path)) {
        ImageFolder folder = new ImageFolder(path);
        return new ImageFile(folder.image, folder);
      }
      if (!Files.exists(path)) {
        throw new NoSuchFileException(path.toString());
      }
      BinaryFile file = new BinaryFile(path);
      try {
        return open(file);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  private static ImageFile open(BinaryFile file) throws IOException {
    if (file.length == 0) {
      throw new IOException("it is empty");
    }
    ByteBuffer start = file.read(0, Math.min(file.length, 64));
    if (TiffDirectory.isTiff(start)) {
      TiffFile tiff = new TiffFile(file);
      return new ImageFile(TiffImages.interpret(tiff, file.path), tiff);
    }
    if (PngImages.isPng(start)) {
      return new ImageFile(PngImages.read(file), file);
    }
    String text = StandardCharsets.ISO_8859_1.decode(start).toString();
    if (text.startsWith(NanonisImages.MAGIC)) {
      return new ImageFile(NanonisImages.read(file), file);
    }
    if (text.startsWith(GwyddionImages.MAGIC)) {
      return new ImageFile(GwyddionImages.read(file), file);
    }
    throw new IOException("it is not a TIFF, PNG, Nanonis .sxm or Gwyddion .gsf image");
  }

  public ImageData image() {
    return image;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
