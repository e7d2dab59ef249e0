/**
 * Splits an image into the motifs that repeat in it, their places, and what is left.
 *
 * <p>Start at {@link org.sasd.motifs.MotifFinder}. A {@code PreparedImage} levels each plane and
 * takes out its lattice. A {@code Survey} then ranks the readings of a sample, and that decides
 * among three models:
 *
 * <ul>
 *   <li>{@code VariedFinder}: objects with sizes and stretches of their own, which may touch. It
 *       serves planes, volumes and several channels.
 *   <li>{@code ObjectFinder}: exact copies of any shape, in measured noise such as a scan's
 *       streaks.
 *   <li>{@code LassoFinder}: a crowd of copies in white noise, by the Bilinear Lasso. {@code
 *       ModelSelector} weighs it against the last.
 * </ul>
 */
package org.sasd.motifs;
