/**
 * Splits an image into the motifs that repeat in it, their places, and what is left.
 *
 * <p>Start at {@link org.sasd.motifs.MotifFinder}. A {@code PreparedImage} levels each plane and
 * takes out its lattice ({@code PreparedPlane}). Two models then meet in a {@code ModelSelector},
 * which goes by the length of their {@code DescriptionLength}.
 *
 * <p><b>Objects in measured noise</b> ({@code ObjectFinder}):
 *
 * <ol>
 *   <li>{@code ScaleSelection} finds the objects' scale, and bins the scan to it.
 *   <li>{@code NoiseModel} measures the background, each line's level and the {@code
 *       NoiseSpectrum}.
 *   <li>{@code KindSearch} adds one kind after another from {@code InitialShapes}, while its {@code
 *       Saving} is positive. A kind's {@code MotifShape} is a sum of {@code Shapelets}.
 *   <li>Each round takes a {@code MatchingPursuit} and makes a {@code ShapeFit} to it. The census
 *       fits a {@code Instance} at the peaks of the {@code MatchedFilter}, and keeps it if it
 *       stands out from its {@code RobustWeights} at the {@code FalseDiscoveryRate}.
 *   <li>The last census of each frame leaves out what was {@code OutlierMask}. {@code MotifRefiner}
 *       draws the shapes at the scan's resolution, and {@code SubpixelLayer} their copies.
 * </ol>
 *
 * <p><b>A crowd in white noise</b> ({@code LassoFinder}) is the Bilinear Lasso. {@code
 * MotifLearner} runs it on a {@code LearningSample}, and {@code LassoPlacement} on every tile.
 */
package org.sasd.motifs;
