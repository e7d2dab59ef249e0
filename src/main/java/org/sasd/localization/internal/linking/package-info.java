/**
 * Uses that a molecule shines for several frames.
 *
 * <p>Start at {@code Linker}, which refits a frame with its neighbours' emitters as priors. {@code
 * EmitterMatcher} says which emitters are one molecule.
 */
package org.sasd.localization.internal.linking;
