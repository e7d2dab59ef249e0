/**
 * Images, tables and reports, in memory and in files.
 *
 * <p>A file that cannot be read faithfully is refused with an {@link java.io.IOException} whose
 * message is one sentence for the user.
 */
package org.sasd.io;
