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
 *       MdlGain} is positive. A kind's {@code MotifShape} is a sum of {@code Shapelets}.
 *   <li>Each round runs a {@code MatchingPursuit} and makes a {@code ShapeFit} to it. The pursuit
 *       fits an {@code Instance} at each peak of the {@code MatchedFilter}, and keeps it if, under
 *       its {@code RobustWeights}, it passes the {@code FalseDiscoveryRate}.
 *   <li>The last pursuit of each frame leaves out the {@code OutlierMask}. {@code MotifRefiner}
 *       draws the shapes at the scan's resolution, and {@code SubpixelLayer} their instances.
 * </ol>
 *
 * <p><b>A crowd in white noise</b> ({@code LassoFinder}) is the Bilinear Lasso. {@code
 * LassoLearner} runs it on a {@code LearningSample}, and {@code LassoPlacement} on every tile.
 */
package org.sasd.motifs;
