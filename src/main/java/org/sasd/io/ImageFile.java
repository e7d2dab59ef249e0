package org.sasd.io;

import static java.util.Collections.singletonList;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.FileErrors;
import org.sasd.io.internal.base.OtherFormats;
import org.sasd.io.internal.spm.Scans;
import org.sasd.io.internal.tiff.OmeImages;
import org.sasd.io.internal.tiff.OmeXml;
import org.sasd.io.internal.tiff.TiffDirectory;
import org.sasd.io.internal.tiff.TiffImages;
import org.sasd.io.internal.tiff.TiffSet;

/**
 * An open image: a TIFF, a set of TIFFs, a PNG, a folder of them, or a scanning probe's file. Its
 * kind is told from its content. Planes are read on demand until it is closed.
 *
 * <pre>{@code
 * try (ImageFile file = ImageFile.open(path)) {
 *   RandomAccessibleInterval<FloatType> movie = file.image().pixels();
 * }
 * }</pre>
 */
public final class ImageFile implements Closeable {
  /** With the files of other positions, which a folder must not take for more frames. */
  final Collection<Path> members;

  /** The main one first. */
  private final List<ImageData> images;

  private final List<Path> files;
  private final Closeable source;

  private ImageFile(
      List<ImageData> images, Collection<Path> files, Collection<Path> members, Closeable source) {
    this.images = images;
    this.files = new ArrayList<>(files);
    this.members = members;
    this.source = source;
  }

  /**
   * Opens a file or folder, having checked that it holds all that it claims. Any one file of a set
   * opens the whole set.
   */
  public static ImageFile open(Path path) throws IOException {
    try {
      if (Files.isDirectory(path)) {
        ImageFolder folder = new ImageFolder(path);
        return new ImageFile(singletonList(folder.image), folder.files, folder.files, folder);
      }
      if (!Files.exists(path)) {
        throw new NoSuchFileException(path.toString());
      }
      return isTiff(path) ? openSet(path) : openOther(path);
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  private static boolean isTiff(Path path) throws IOException {
    try (BinaryFile file = new BinaryFile(path)) {
      if (file.length == 0) {
        throw new IOException("it is empty");
      }
      if (OmeImages.isCompanion(path)) {
        return OmeXml.matches(Bytes.text(file.start()));
      }
      // JPK's scans are TIFFs whose numbers mean nothing without its private tags.
      return TiffDirectory.isTiff(file.start()) && !OtherFormats.extension(path).startsWith("jpk");
    }
  }

  private static ImageFile openSet(Path path) throws IOException {
    TiffSet set = new TiffSet();
    try {
      ImageData image = TiffImages.read(path, set);
      set.parts.add(path);
      return new ImageFile(singletonList(image), set.parts, set.members, set);
    } catch (IOException | RuntimeException e) {
      set.close();
      throw e;
    }
  }

  private static ImageFile openOther(Path path) throws IOException {
    BinaryFile file = new BinaryFile(path);
    try {
      List<ImageData> images =
          PngImages.isPng(file.start()) ? singletonList(PngImages.read(file)) : Scans.read(file);
      return new ImageFile(images, singletonList(path), singletonList(path), file);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  public ImageData image() {
    return images.get(0);
  }

  /** A scan's channels of other sizes than {@link #image}'s, such as a grid's topography. */
  public List<ImageData> otherImages() {
    return Collections.unmodifiableList(images.subList(1, images.size()));
  }

  /** The files that the image comes from. */
  public List<Path> files() {
    return Collections.unmodifiableList(files);
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
