/**
 * Learns a microscope's PSF from a blinking movie, and finds the emitters in each frame.
 *
 * <p>Start at {@link org.sasd.localization.Localizer}. Lengths are in pixels, and the centre of the
 * pixel in column i, row j is (i + 0.5, j + 0.5). The rest falls into five parts:
 *
 * <ul>
 *   <li>The camera: {@code Movie} reads frames without their flaws, {@code Sample} takes some to
 *       learn from, and {@code Noise} and {@code Camera} measure them.
 *   <li>The PSF: a {@code Pupil} and a {@code Correction} make a {@code PsfVolume}, which {@code
 *       EmitterModel} tabulates.
 *   <li>Learning it: {@code ModelLearner} from a movie, and {@code BeadLearner} from beads.
 *   <li>One frame: {@code FrameFitter} tries {@code Moves} on a {@code Frame}, each through a
 *       {@code GroupFit}, under the {@code Optics} that {@code Specimen} has measured.
 *   <li>The movie: {@code MovieFit} takes the frames in passes and by the parts of a {@code
 *       Mosaic}, {@code Linker} lets them help each other, and {@code Rows} joins their {@code
 *       Findings} into blinks.
 * </ul>
 */
package org.sasd.localization;
