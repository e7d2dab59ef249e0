/**
 * What all readers share: bounded reads, the stated limits, and the wording of errors.
 *
 * <p>Start at {@code BinaryFile} and {@code Limits}.
 */
package org.sasd.io.internal.base;
