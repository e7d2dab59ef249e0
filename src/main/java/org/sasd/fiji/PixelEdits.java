package org.sasd.fiji;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Notices that an image's pixels were changed, by looking at the plane on show. ImageJ's listeners
 * do not tell that from scrolling or from a new contrast.
 */
final class PixelEdits {
  private final ImagePlus image;
  private final Map<Integer, Integer> hashes = new HashMap<>();
  private int lastSlice;
  private int count;

  PixelEdits(ImagePlus image) {
    this.image = image;
    lastSlice = image.getCurrentSlice();
  }

  /** How many changes have been seen so far. */
  synchronized int count() {
    int slice = image.getCurrentSlice();
    // While it scrolls, a stack may still hold the last slice's pixels.
    if (slice == lastSlice && !image.isLocked() && image.isProcessor()) {
      int hash = Arrays.deepHashCode(new Object[] {image.getProcessor().getPixels()});
      if (hashes.getOrDefault(slice, hash) != hash) {
        count++;
        hashes.clear();
      }
      hashes.put(slice, hash);
    }
    lastSlice = slice;
    return count;
  }
}
