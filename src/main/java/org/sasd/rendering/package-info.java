/**
 * From a table of localisations to a figure: merging, drift correction, rendering and resolution.
 *
 * <p>Lengths are in nanometres, and frames count as they do in the table.
 */
package org.sasd.rendering;
