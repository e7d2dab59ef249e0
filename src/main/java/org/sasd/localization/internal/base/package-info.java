/**
 * The geometry and small numerics that all parts of the localiser share.
 *
 * <p>Start at {@code EmitterParameters}, the unknowns of one emitter, and {@code Box}.
 */
package org.sasd.localization.internal.base;
