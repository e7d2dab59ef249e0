/**
 * Fits the emitters and the background of one frame, with the PSF and the camera held.
 *
 * <p>Start at {@code FrameFitter}. It tries {@code ModelSelectionMoves} on a {@code Frame}, each
 * through a {@code GroupFit}, and takes all that is known from a {@code FitContext}.
 */
package org.sasd.localization.internal.fit;
