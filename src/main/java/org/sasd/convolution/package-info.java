/**
 * The forward model and its two adjoints, for one frame.
 *
 * <pre>y[channel] = Σ over motifs k of a[k, channel] ⊛ x[k]</pre>
 *
 * <p>Planes are {@code float[]} in row order, as behind an ImgLib2 {@code ArrayImg}.
 */
package org.sasd.convolution;
