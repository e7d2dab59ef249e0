/**
 * Reads TIFF files and sets of them, plane by plane.
 *
 * <p>Start at {@code TiffImages}, which chooses the reader for a file's metadata. {@code TiffFile}
 * reads the pages.
 */
package org.sasd.io.internal.tiff;
