/**
 * The Bilinear Lasso of Lau, Qu, Kuo, Zhou, Zhang and Wright.
 *
 * <pre>
 * minimise ½ Σ ‖y[frame, channel] − Σ a[k, channel] ⊛ x[frame, k] − background‖² + λ ‖x‖₁
 * with every motif a[k] on the unit sphere</pre>
 *
 * <p>Start at {@link org.sasd.solver.BilinearLasso}.
 */
package org.sasd.solver;
