/** The command line for Apache Spark. Only the Maven profile {@code spark} builds it. */
package org.sasd.spark;
