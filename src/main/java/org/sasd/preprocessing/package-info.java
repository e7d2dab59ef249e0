/**
 * What an instrument adds to a sample: noise, hot pixels, background, scan lines and the lattice.
 *
 * <p>Planes are {@code float[]} in row order, with NaN for a pixel that is left out.
 */
package org.sasd.preprocessing;
