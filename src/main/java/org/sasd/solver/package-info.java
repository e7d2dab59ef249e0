/**
 * The Bilinear Lasso of Lau, Qu, Kuo, Zhou, Zhang and Wright.
 *
 * <pre>
 * minimise ½ Σ ‖y[frame, channel] − Σ a[k, channel] ⊛ x[frame, k] − background‖² + λ ‖x‖₁
 * with every motif a[k] on the unit sphere</pre>
 *
 * <p>Start at {@link org.sasd.solver.BilinearLasso}. {@code PaperSolver} is the paper's ADM and
 * iADM. The tuned search, from the outside in:
 *
 * <ol>
 *   <li>{@code TunedSolver} adds one motif after another; {@code MotifDistinctness} says when to
 *       stop.
 *   <li>For each, a {@code MultiStart} compares several {@code Starts} at one λ.
 *   <li>From each start, a {@code Homotopy} lowers λ by one {@code HomotopyStep} at a time. Its
 *       {@code HomotopyPath} says where to stop, and what the {@code ResidualKind} is.
 *   <li>On a step, {@code TunedDescent} alternates a {@code CoordinateStep} on the {@code
 *       ActiveSet} with a {@code MotifStep}, and {@code Recentring} recentres the motifs.
 *   <li>{@code Debiasing} reweights and refits the best start, and drops what lacks {@code
 *       Significance}.
 * </ol>
 */
package org.sasd.solver;
