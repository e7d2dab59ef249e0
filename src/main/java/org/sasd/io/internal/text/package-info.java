/**
 * Reads and writes text tables, in any usual encoding and with any usual separator.
 *
 * <p>Start at {@code Dialect} and {@code TableHead}. {@code LocalizationDialect} lists other
 * programs' columns.
 */
package org.sasd.io.internal.text;
