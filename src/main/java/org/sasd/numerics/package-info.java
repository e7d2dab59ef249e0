/**
 * Small numerical methods that several jobs share. None is a promise to users.
 *
 * <p>{@code BandedCholesky} and {@code ConjugateGradients} solve normal equations; {@code
 * ClosePairs} and {@code Partition} find neighbours and cut planes into tiles.
 */
package org.sasd.numerics;
