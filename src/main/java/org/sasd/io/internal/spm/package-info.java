/**
 * Reads the files of scanning probe microscopes.
 *
 * <p>Start at {@code Scans}, which lists each {@code ScanFormat}. A format gives an {@code SpmScan}
 * of {@code Signal}s.
 */
package org.sasd.io.internal.spm;
