/**
 * Learns the kinds of object in an image, and finds their instances.
 *
 * <p>Start at {@code KindSearch}, which alternates between a {@code MatchingPursuit} and a {@code
 * ShapeFit}, in the metric of a {@code NoiseModel}.
 */
package org.sasd.motifs.internal.search;
