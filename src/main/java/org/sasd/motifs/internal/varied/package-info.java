/**
 * Learns the motif of objects that vary, and fits each one's amplitude, size and stretch.
 *
 * <p>Start at {@code VariedKind}, which takes the blobs of a reading to a {@code MeanMotif}.
 */
package org.sasd.motifs.internal.varied;
