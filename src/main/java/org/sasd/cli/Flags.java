package org.sasd.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.CommandSpec.Source;
import org.sasd.commands.Option;
import org.sasd.commands.Report;
import picocli.CommandLine;
import picocli.CommandLine.Model;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands' options as picocli flags. Values stay text, for the commands to check. */
final class Flags {
  private static final String EACH = "--each";
  private static final Pattern MENTION = Pattern.compile("(?<=[Tt]he option )[a-z_]+");

  private Flags() {}

  static CommandLine parser() {
    Model.CommandSpec root = Model.CommandSpec.create().name("sasd").mixinStandardHelpOptions(true);
    root.version("SaSD " + Report.productVersion());
    root.usageMessage()
        .customSynopsis("sasd COMMAND INPUT --out DIR [--option value]")
        .description("Blind deconvolution: learns what repeats in an image or trace, and where.")
        .footer("", "sasd COMMAND --help lists a command's options.");
    CommandSpec.all().forEach(spec -> root.addSubcommand(spec.name(), subcommand(spec)));
    // A file's name may begin with @.
    return new CommandLine(root).setExpandAtFiles(false).setUsageHelpWidth(100);
  }

  private static Model.CommandSpec subcommand(CommandSpec spec) {
    Model.CommandSpec command = Model.CommandSpec.create();
    boolean reads = spec.source() != Source.NOTHING;
    String input = !reads ? "" : spec.source() == Source.LOCALIZATIONS ? " INPUT..." : " INPUT";
    command
        .usageMessage()
        .sortOptions(false)
        .description(spec.description())
        .customSynopsis("sasd " + spec.name() + input + " --out DIR [--option value]");
    if (reads) {
      command.addPositional(
          PositionalParamSpec.builder()
              .paramLabel("INPUT")
              .index(spec.source() == Source.LOCALIZATIONS ? "0..*" : "0")
              .arity(spec.source() == Source.LOCALIZATIONS ? "1..*" : "1")
              .required(true)
              .type(String[].class)
              .description(
                  spec.readsImages()
                      ? "A TIFF, any file of a set of TIFFs, a PNG, a scanning probe's file, or a"
                          + " folder of frames."
                      : "A text table, such as CSV.")
              .build());
    }
    spec.options().stream()
        .filter(option -> !option.isForFiji())
        .sorted(Comparator.comparing(Flags::rank))
        .forEach(option -> command.addOption(flag(option)));
    if (reads) {
      command.addOption(
          OptionSpec.builder(EACH)
              .description(
                  "INPUT is a folder: runs on each file in it, goes on past failures, and lists all"
                      + " in batch.csv.")
              .build());
    }
    return command.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Shows this help.").build());
  }

  private static int rank(Option option) {
    return option.name().equals("out") ? 0 : option.isAdvanced() ? 2 : 1;
  }

  private static OptionSpec flag(Option option) {
    boolean isSwitch = option.kind() == Option.Kind.SWITCH;
    String values =
        option.kind() == Option.Kind.TEXT ? "Default" : "Takes " + option.values() + "; default";
    String help =
        option.description()
            + (option.defaultText().isEmpty()
                ? ""
                : " " + values + " " + option.defaultText() + ".");
    return OptionSpec.builder(flagOf(option.name()))
        .type(String.class)
        .paramLabel(
            option.kind() == Option.Kind.FOLDER
                ? "DIR"
                : option.kind() == Option.Kind.FILE ? "FILE" : "VALUE")
        .required(option.name().equals("out"))
        .arity(isSwitch ? "0" : "1")
        .preprocessor(
            (args, command, flag, info) -> {
              // A switch takes the next word only if that is a truth value, so an input may follow
              // it.
              boolean attached = "=".equals(info.get("separator"));
              if (isSwitch) {
                boolean valued =
                    !args.isEmpty()
                        && (attached || args.peek().matches("(?i)true|false|yes|no|0|1"));
                flag.setValue(valued ? args.pop() : "true");
              }
              return isSwitch;
            })
        .description(help.replace("%", "%%"))
        .build();
  }

  private static String flagOf(String name) {
    return "--" + name.replace('_', '-');
  }

  static CommandSpec command(ParseResult parsed) {
    return CommandSpec.named(parsed.subcommand().commandSpec().name());
  }

  /** The options that were given, by the commands' names for them. */
  static Map<String, String> options(ParseResult parsed) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Option option : command(parsed).options()) {
      OptionSpec flag = parsed.subcommand().commandSpec().findOption(flagOf(option.name()));
      String value = flag == null ? null : flag.getValue();
      if (value != null) {
        values.put(option.name(), value);
      }
    }
    if (values.getOrDefault("out", "").trim().isEmpty()) {
      throw new IllegalArgumentException("The option out must name a folder.");
    }
    return values;
  }

  static List<Path> inputs(ParseResult parsed) {
    List<Path> paths = new ArrayList<>();
    for (String path : parsed.subcommand().matchedPositionalValue(0, new String[0])) {
      paths.add(Paths.get(path));
    }
    return paths;
  }

  static boolean isBatch(ParseResult parsed) {
    return parsed.subcommand().hasMatchedOption(EACH);
  }

  /** A sentence in which "the option pixel_size" reads "the option --pixel-size". */
  static String withFlags(String sentence) {
    StringBuffer out = new StringBuffer();
    Matcher mention = MENTION.matcher(sentence);
    while (mention.find()) {
      mention.appendReplacement(out, flagOf(mention.group()));
    }
    return mention.appendTail(out).toString();
  }

  static String explain(CommandLine.ParameterException failure) {
    String help = failure.getCommandLine().getCommandSpec().qualifiedName() + " --help";
    if (!(failure instanceof UnmatchedArgumentException)) {
      return failure.getMessage() + "; see " + help + ".";
    }
    UnmatchedArgumentException unmatched = (UnmatchedArgumentException) failure;
    boolean atRoot = failure.getCommandLine().getParent() == null;
    String kind = unmatched.isUnknownOption() ? "option" : atRoot ? "command" : "place for";
    return "There is no "
        + kind
        + " \""
        + unmatched.getUnmatched().get(0)
        + "\"; see "
        + help
        + ".";
  }
}
