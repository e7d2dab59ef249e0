/**
 * Finds objects that vary, at whatever scale an image or a volume shows them.
 *
 * <p>Start at {@code ReadingSearch}. It takes the {@code Blob}s of each level of a {@code
 * ScaleSpace} for a {@code Reading}, and ranks those by their {@code ReadingScore}.
 */
package org.sasd.motifs.internal.scalespace;
