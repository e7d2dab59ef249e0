package org.sasd.io.internal.spm;

import java.io.IOException;
import org.sasd.io.internal.base.BinaryFile;

/**
 * One kind of scanning probe's file. A new one needs only a line in {@link Scans}.
 *
 * <p>A reader need not guard each step: a read past a buffer's end and a number that is none are
 * reported as damage.
 */
interface ScanFormat {
  /** Such as "Nanonis", for messages. */
  String name();

  /** Whether a file that begins with these bytes, a character each, is of this kind. */
  boolean matches(String start);

  void read(BinaryFile file, SpmScan scan) throws IOException;
}
