/**
 * Learns a microscope's PSF from a blinking movie, and finds the emitters in each frame.
 *
 * <p>Start at {@link org.sasd.localization.Localizer}. Lengths are in pixels, and the centre of the
 * pixel in column i, row j is (i + 0.5, j + 0.5).
 */
package org.sasd.localization;
