package org.sasd.io.internal.base;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.sasd.io.ImageData;

/** Reads the planes of a file. */
@FunctionalInterface
public interface PlaneReader {
  float[] read(int index) throws IOException;

  /** As {@link ImageData} takes it; a failure names the file. */
  default IntFunction<float[]> unchecked(Path path) {
    return index -> {
      try {
        return read(index);
      } catch (IOException e) {
        IOException named = FileErrors.cannotRead(path, e);
        throw new UncheckedIOException(named.getMessage(), named);
      }
    };
  }
}
