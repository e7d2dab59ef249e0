package org.sasd.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sasd.commands.Batch;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.Failures;
import org.sasd.commands.Input;
import org.sasd.commands.Results;
import org.sasd.commands.SasdCommand;
import org.sasd.io.Table;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** {@code sasd COMMAND INPUT --out DIR [--option value]}. */
public final class Main {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;
  private static final int STOPPED = 130;

  private final PrintWriter out;
  private final PrintWriter err;
  private final ProgressBar bar;
  private final UnaryOperator<CommandSpec> placement;

  Main(PrintWriter out, PrintWriter err, ProgressBar bar, UnaryOperator<CommandSpec> placement) {
    this.out = out;
    this.err = err;
    this.bar = bar;
    this.placement = placement;
  }

  public static void main(String[] args) {
    System.exit(launch(args, spec -> spec));
  }

  /**
   * Runs the process's command line, and returns the exit status.
   *
   * @param placement may move the command elsewhere, as {@link CommandSpec#on} does
   */
  public static int launch(String[] args, UnaryOperator<CommandSpec> placement) {
    System.setProperty("java.awt.headless", "true");
    AtomicBoolean stop = new AtomicBoolean();
    CountDownLatch done = new CountDownLatch(1);
    // On Ctrl-C the work gets a moment to stop and take its unfinished files away.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  stop.set(true);
                  try {
                    done.await(10, TimeUnit.SECONDS);
                  } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                  }
                }));
    CommandLine console = new CommandLine(CommandLine.Model.CommandSpec.create());
    ProgressBar bar = new ProgressBar(console.getErr(), ProgressBar.onTerminal(), stop::get);
    int status = new Main(console.getOut(), console.getErr(), bar, placement).run(args);
    done.countDown();
    return status;
  }

  /** Returns the exit status. */
  int run(String... args) {
    CommandLine parser = Flags.parser().setOut(out).setErr(err);
    ParseResult parsed;
    CommandSpec spec;
    SasdCommand command;
    try {
      parsed = parser.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      if (!parsed.hasSubcommand()) {
        parser.usage(err);
        return MISUSED;
      }
      spec = placement.apply(Flags.command(parsed));
      command = spec.create(Flags.options(parsed));
    } catch (CommandLine.ParameterException e) {
      return fail(Flags.explain(e), MISUSED);
    } catch (IllegalArgumentException e) {
      return fail(Failures.describe(e), MISUSED);
    }
    try {
      return Flags.isBatch(parsed) ? runBatch(spec, parsed) : runOnce(command, parsed);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return fail(Failures.describe(e), e instanceof CancellationException ? STOPPED : FAILED);
    }
  }

  private int runOnce(SasdCommand command, ParseResult parsed) throws IOException {
    bar.report(0, "Reading");
    try (Input input = Input.open(Flags.command(parsed), Flags.inputs(parsed))) {
      summarize(command.execute(input, bar), "Warning: ", parsed);
      return 0;
    }
  }

  private int runBatch(CommandSpec spec, ParseResult parsed) throws IOException {
    List<Path> folders = Flags.inputs(parsed);
    if (folders.size() > 1) {
      return fail("With --each, give one folder.", MISUSED);
    }
    Map<String, String> options = Flags.options(parsed);
    Path target = Paths.get(options.remove("out"));
    Results results = Batch.run(spec, options, folders.get(0), target, bar);
    summarize(results, "", parsed);
    Table files = results.table("batch");
    int status = files.indexOf("status");
    return IntStream.range(0, files.rows()).allMatch(row -> files.text(status, row).equals("ok"))
        ? 0
        : FAILED;
  }

  private void summarize(Results results, String prefix, ParseResult parsed) {
    bar.clear();
    results.report().notes().forEach(note -> err.println("Note: " + Flags.withFlags(note)));
    results.report().warnings().forEach(warning -> err.println(prefix + Flags.withFlags(warning)));
    err.flush();
    out.println(results.summary());
    out.println("The results are in " + Flags.options(parsed).get("out") + ".");
    out.flush();
  }

  private int fail(String sentence, int status) {
    bar.clear();
    err.println("sasd: " + Flags.withFlags(sentence));
    err.flush();
    return status;
  }
}
