/**
 * Splits an image into the motifs that repeat in it, their places, and what is left.
 *
 * <p>Start at {@link org.sasd.motifs.MotifFinder}.
 */
package org.sasd.motifs;
