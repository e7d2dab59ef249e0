/**
 * Takes off what is no object: tilt, line offsets, terraces, a lattice and a smooth background.
 *
 * <p>Start at {@code ScanLines} and {@code Lattice}. {@code NoiseSpectrum} measures what is left.
 */
package org.sasd.motifs.internal.levelling;
