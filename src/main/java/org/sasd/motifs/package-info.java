/**
 * Splits an image into the motifs that repeat in it, their places, and what is left.
 *
 * <p>Start at {@link org.sasd.motifs.MotifFinder}. A {@code Scan} levels each plane and takes out
 * its lattice ({@code PreparedPlane}). Two models then meet in a {@code Contest}, which goes by the
 * length of their {@code Description}.
 *
 * <p><b>Objects in measured noise</b> ({@code ObjectFinder}):
 *
 * <ol>
 *   <li>{@code Grain} finds the objects' scale, and bins the scan to it.
 *   <li>{@code Noise} measures the background, each line's level and the {@code NoiseSpectrum}.
 *   <li>{@code KindSearch} adds one kind after another from {@code Guesses}, while its {@code
 *       Saving} is positive. A kind's {@code Shape} is a sum of {@code Shapelets}.
 *   <li>Each round takes a {@code Census} and makes a {@code ShapeFit} to it. The census fits a
 *       {@code Copy} at the peaks of the {@code Matches}, and keeps it if it stands out from its
 *       {@code Doubt} at the {@code FalseRate}.
 *   <li>The last census of each frame leaves out what was {@code SetAside}. {@code Portraits} draws
 *       the shapes at the scan's resolution, and {@code Prints} their copies.
 * </ol>
 *
 * <p><b>A crowd in white noise</b> ({@code CrowdFinder}) is the Bilinear Lasso. {@code
 * MotifLearner} runs it on a {@code Sample}, and {@code Placement} on every tile.
 */
package org.sasd.motifs;
