/**
 * Movies in several colours: how they lie, and the map from each colour to the first.
 *
 * <p>Start at {@code ColourLayout} and {@code Registration}. Places are in pixels of a colour's own
 * field, with the centre of its first pixel at (0.5, 0.5). Nothing here is a promise to users.
 */
package org.sasd.colours;
