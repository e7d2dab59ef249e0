/**
 * Learns a microscope's PSF from a blinking movie, and finds the emitters in each frame.
 *
 * <p>Start at {@link org.sasd.localization.Localizer}. Lengths are in pixels, and the centre of the
 * pixel in column i, row j is (i + 0.5, j + 0.5).
 *
 * <p>The classes here join the parts under {@code internal}: {@code ModelLearner} and {@code
 * BeadLearner} learn the model, {@code SamplePriorEstimator} measures the sample, {@code MovieFit}
 * takes the frames in passes, and {@code LocalizationRows} writes them and their blinks.
 */
package org.sasd.localization;
