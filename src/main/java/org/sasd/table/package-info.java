/**
 * The one store behind every table of localisations.
 *
 * <p>It knows no units: each owner says which its lengths are in, and where its frames start.
 */
package org.sasd.table;
