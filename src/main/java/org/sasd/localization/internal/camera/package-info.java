/**
 * Measures the camera from the movie: its noise, its hot and clipped pixels, each pixel's offset.
 *
 * <p>Start at {@code PhotonTransferCurve}, which {@code CameraNoise} measures on a {@code
 * FrameSample}.
 */
package org.sasd.localization.internal.camera;
