package org.sasd.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.util.function.BooleanSupplier;
import org.sasd.progress.Progress;

/** One line that is redrawn in place on a terminal, and nothing in a log. */
final class ProgressBar implements Progress {
  private static final int CELLS = 30;
  private static final int LINE = 78;

  private final PrintWriter err;
  private final boolean visible;
  private final BooleanSupplier cancelled;
  private String shown = "";

  ProgressBar(PrintWriter err, boolean visible, BooleanSupplier cancelled) {
    this.err = err;
    this.visible = visible;
    this.cancelled = cancelled;
  }

  @SuppressWarnings("SystemConsoleNull") // Before Java 22, null is the only sign of a redirection.
  static boolean onTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  @Override
  public void report(double fraction, String stage) {
    StringBuilder line = new StringBuilder("[");
    for (int cell = 0; cell < CELLS; cell++) {
      line.append(cell < fraction * CELLS ? '#' : '.');
    }
    draw(line.append("] ").append((int) (100 * fraction)).append("% ").append(stage).toString());
  }

  void clear() {
    draw("");
  }

  private synchronized void draw(String line) {
    if (visible && !line.equals(shown)) {
      err.print("\r" + String.format("%-" + LINE + "." + LINE + "s", line) + "\r");
      err.flush();
      shown = line;
    }
  }

  @Override
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }
}
