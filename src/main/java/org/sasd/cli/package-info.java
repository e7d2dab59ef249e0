/** The command line: flags, messages and exit codes. */
package org.sasd.cli;
