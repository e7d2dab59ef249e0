/**
 * The PSF through focus and over the field.
 *
 * <p>Start at {@code EmitterModel}, which tabulates a {@code PsfVolume} for the fit. A {@code
 * Pupil} gives the volume by scalar diffraction.
 */
package org.sasd.localization.internal.psf;
