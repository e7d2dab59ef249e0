/**
 * What the jobs share for preparing data: filters, smooth surfaces, robust statistics and samples.
 *
 * <p>Planes are {@code float[]} in row order, with NaN for a pixel that is left out.
 */
package org.sasd.preprocessing;
