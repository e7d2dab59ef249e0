package org.sasd.motifs;

/** How much of a scanning probe's own mark is taken off an image. */
public enum Level {
  NONE,
  /** Tilt, and the terraces between steps. */
  PLANE,
  /** Also each scan line's offset, and scars. */
  LINES,
  /** The least of these that the image needs. */
  AUTO
}
