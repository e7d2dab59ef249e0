/** Data with a known answer: blinking movies, defect images and traces. A seed fixes each. */
package org.sasd.simulation;
