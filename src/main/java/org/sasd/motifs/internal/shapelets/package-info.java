/**
 * Motifs as continuous shapes, which can be shifted, turned and magnified.
 *
 * <p>Start at {@code MotifShape}, a sum of {@code Shapelets}.
 */
package org.sasd.motifs.internal.shapelets;
