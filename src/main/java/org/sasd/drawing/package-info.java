/**
 * Draws pictures for people: colour tables, captioned panels, graphs and scales.
 *
 * <p>It uses neither AWT nor a font, since a cluster may have none. Colours are 0xRRGGBB.
 */
package org.sasd.drawing;
