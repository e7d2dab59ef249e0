package org.sasd.commands;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** What a front end needs to know of a command, read from the command's own declarations. */
public final class CommandSpec {
  private static final List<CommandSpec> ALL = load();

  /** What a command works on. */
  public enum Source {
    /** The active image, or an image file. */
    IMAGE,
    /** A file of traces, an open table, or regions of a movie. */
    TRACES,
    /** One or more tables of localisations. */
    LOCALIZATIONS,
    /** A file that Fiji cannot open itself. */
    FILE,
    NOTHING
  }

  private final Supplier<SasdCommand> factory;
  private final Plugin plugin;
  private final Source source;
  private final List<Option> options;

  private CommandSpec(Supplier<SasdCommand> factory) {
    this.factory = factory;
    SasdCommand defaults = factory.get();
    plugin = defaults.getClass().getAnnotation(Plugin.class);
    source = defaults.source();
    options = Collections.unmodifiableList(optionsOf(defaults));
  }

  /** The commands are listed as services, so that this class, which they use, names none. */
  private static List<CommandSpec> load() {
    List<CommandSpec> specs = new ArrayList<>();
    for (SasdCommand command :
        ServiceLoader.load(SasdCommand.class, SasdCommand.class.getClassLoader())) {
      specs.add(new CommandSpec(() -> newInstance(command.getClass())));
    }
    return Collections.unmodifiableList(specs);
  }

  private static SasdCommand newInstance(Class<? extends SasdCommand> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(type + " needs a public constructor without arguments.", e);
    }
  }

  /** A command's own options first, then those that it shares with others. */
  private static List<Option> optionsOf(SasdCommand defaults) {
    List<Option> options = new ArrayList<>();
    for (Class<?> type = defaults.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.isAnnotationPresent(Parameter.class) && Option.isOption(field)) {
          options.add(new Option(field, defaults));
        }
      }
    }
    return options;
  }

  public static List<CommandSpec> all() {
    return ALL;
  }

  public static CommandSpec named(String name) {
    return ALL.stream()
        .filter(spec -> spec.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no command \""
                        + name
                        + "\"; there are "
                        + ALL.stream().map(CommandSpec::name).collect(Collectors.joining(", "))
                        + "."));
  }

  static CommandSpec of(SasdCommand command) {
    return ALL.stream()
        .filter(spec -> spec.plugin.equals(command.getClass().getAnnotation(Plugin.class)))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(command.getClass() + " is not listed."));
  }

  /** The same command, which leaves to a cluster what it can: Localize Molecules its frames. */
  public CommandSpec on(Cluster cluster) {
    return factory.get() instanceof Distributable
        ? new CommandSpec(() -> ((Distributable) factory.get()).on(cluster))
        : this;
  }

  /** The name on the command line. */
  public String name() {
    return plugin.name().substring(SasdCommand.PREFIX.length());
  }

  /** The label in Fiji's menu. */
  public String label() {
    return plugin.label();
  }

  public String description() {
    return plugin.description();
  }

  public Source source() {
    return source;
  }

  /** Whether the files that it reads are images, and not tables. */
  public boolean readsImages() {
    return source == Source.IMAGE || source == Source.FILE;
  }

  public List<Option> options() {
    return options;
  }

  /**
   * A command with these options, given as text by name, and the defaults for the rest.
   *
   * @throws IllegalArgumentException naming an unknown option or a bad value
   */
  public SasdCommand create(Map<String, String> values) {
    SasdCommand command = factory.get();
    values.forEach((name, text) -> option(name).set(command, text));
    return command;
  }

  private Option option(String name) {
    return options.stream()
        .filter(option -> option.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "There is no option \""
                        + name
                        + "\"; there are "
                        + options.stream().map(Option::name).collect(Collectors.joining(", "))
                        + "."));
  }
}
