/**
 * The menu commands: dialogs, macros and windows.
 *
 * <p>The menu leads here through plugins.config, and not through SciJava's own menu paths, so that
 * Fiji and plain ImageJ run the same code and macros are parsed strictly.
 */
package org.sasd.fiji;
