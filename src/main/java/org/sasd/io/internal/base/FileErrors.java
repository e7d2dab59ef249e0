package org.sasd.io.internal.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Turns a failure, whose message is a clause, into a sentence that names the file. */
public final class FileErrors {
  private FileErrors() {}

  public static IOException cannotRead(Path path, IOException cause) {
    return sentence("Cannot read ", path, cause);
  }

  public static IOException cannotWrite(Path path, IOException cause) {
    return sentence("Cannot write to ", path, cause);
  }

  private static IOException sentence(String start, Path path, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (reason.startsWith(start)) {
      return cause;
    } else if (cause instanceof NoSuchFileException) {
      reason = "there is no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException) {
      reason = "it is a file, not a folder";
    } else if (cause instanceof FileSystemException) {
      reason = String.valueOf(((FileSystemException) cause).getReason());
    }
    return new IOException(start + path + ": " + reason + ".", cause);
  }
}
