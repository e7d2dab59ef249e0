/**
 * Finds the light that does not blink: a structure's own glow, and fiducials.
 *
 * <p>Start at {@code SteadyLight}. It needs no PSF, so the PSF can be learned on top of it.
 */
package org.sasd.localization.internal.steady;
