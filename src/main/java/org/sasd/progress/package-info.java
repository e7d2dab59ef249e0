/** Progress, cancellation and the caller's threads. */
package org.sasd.progress;
