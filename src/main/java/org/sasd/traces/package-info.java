/**
 * Deconvolution of time series: calcium transients, an electrode's spikes, or any short kernel.
 *
 * <p>Start at {@link org.sasd.traces.TraceDeconvolver}.
 */
package org.sasd.traces;
