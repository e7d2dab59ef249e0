/**
 * One SciJava command for each job.
 *
 * <p>An option is declared once, as a {@code @Parameter} of its command. The dialog, the macro
 * keys, the flags, the help and the manual's tables all come from there, through {@link
 * org.sasd.commands.CommandSpec}. SciJava names an option after its field, so those fields are in
 * snake case.
 */
package org.sasd.commands;
