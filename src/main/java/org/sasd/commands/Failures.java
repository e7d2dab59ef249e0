package org.sasd.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;

/** Puts whatever stopped a command into one sentence for the user. */
public final class Failures {
  private Failures() {}

  public static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory; " + Memory.ADVICE;
    }
    boolean expected =
        failure instanceof IllegalArgumentException
            || failure instanceof IOException
            || failure instanceof UncheckedIOException
            || failure instanceof CancellationException;
    if (expected && failure.getMessage() != null) {
      return failure.getMessage().replaceAll("\\p{Cntrl}", " ");
    }
    StackTraceElement[] trace = failure.getStackTrace();
    return "SaSD met a fault of its own ("
        + failure
        + (trace.length > 0 ? " at " + trace[0] : "")
        + "); please report it.";
  }
}
