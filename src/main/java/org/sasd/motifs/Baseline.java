package org.sasd.motifs;

/** What the motifs sit on. It is fitted together with them, so they do not pull it. */
public enum Baseline {
  /** Smooth if the image is levelled or clearly uneven, else constant. */
  AUTO,
  /** Zero. */
  NONE,
  /** One value for each plane: the paper's bias. */
  CONSTANT,
  /** A surface that bends over several motif widths. */
  SMOOTH
}
