/**
 * The images and results that the parts of Find Motifs hand to each other.
 *
 * <p>Start at {@code MaskedImage}, which goes in, and {@code MotifFit}, which comes out.
 */
package org.sasd.motifs.internal.base;
