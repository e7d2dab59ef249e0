/**
 * Learns the PSF and the priors from a sample of frames, or from beads.
 *
 * <p>Start at {@code PsfLearner}, which alternates between the emitters of a {@code FittedSample}
 * and a {@code PupilUpdate}, and ends with a {@code ResidualPsf}.
 */
package org.sasd.localization.internal.learning;
