package org.sasd.commands;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Decimals;
import org.sasd.io.OutputFolder;

/**
 * The record of one run: its settings, what it estimated, how it converged, and what the user
 * should be told.
 *
 * <p>Values are numbers, booleans, strings, and lists and maps of them.
 */
public final class Report {
  private static final int FORMAT_VERSION = 1;

  private final String command;
  private final String input;
  private final Map<String, Object> settings = new LinkedHashMap<>();
  private final Map<String, Object> estimates = new LinkedHashMap<>();
  private final Map<String, Object> convergence = new LinkedHashMap<>();
  private final List<String> seriousWarnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> outputs = new ArrayList<>();

  Report(String command, String input) {
    this.command = command;
    this.input = input;
  }

  /** The version of SaSD. */
  public static String productVersion() {
    try (InputStream in = Report.class.getResourceAsStream("version.properties")) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.getProperty("version", "unknown");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void setting(String name, Object value) {
    settings.put(name, value);
  }

  void estimate(String name, Object value) {
    estimates.put(name, value);
  }

  void convergence(String name, Object value) {
    convergence.put(name, value);
  }

  /** Says that the main result is probably wrong or incomplete. It comes before other warnings. */
  void warnSeriously(String sentence) {
    seriousWarnings.add(sentence);
  }

  /** Says that a result may be wrong, or that a part of the input was not used. */
  void warn(String sentence) {
    warnings.add(sentence);
  }

  /** Takes back a warning on the input that the options have made untrue. */
  void withdraw(String sentence) {
    warnings.remove(sentence);
  }

  /** Says how the work was done, where that is no reason to doubt the result. */
  void note(String sentence) {
    notes.add(sentence);
  }

  /**
   * Adds the reports of a run's channels. Each figure becomes a list, with NaN for a channel that
   * lacks it. A sentence that does not hold for all names its channel.
   */
  void addChannels(List<Report> channels) {
    addFigures(channels, report -> report.estimates);
    addFigures(channels, report -> report.convergence);
    addSentences(channels, report -> report.seriousWarnings);
    addSentences(channels, report -> report.warnings);
    addSentences(channels, report -> report.notes);
  }

  private void addFigures(List<Report> channels, Function<Report, Map<String, Object>> kind) {
    for (Report channel : channels) {
      for (String name : kind.apply(channel).keySet()) {
        Stream<Object> each =
            channels.stream().map(one -> kind.apply(one).getOrDefault(name, Double.NaN));
        kind.apply(this).putIfAbsent(name, each.collect(Collectors.toList()));
      }
    }
  }

  private void addSentences(List<Report> channels, Function<Report, List<String>> kind) {
    for (int c = 0; c < channels.size(); c++) {
      for (String sentence : kind.apply(channels.get(c))) {
        boolean shared = channels.stream().allMatch(one -> kind.apply(one).contains(sentence));
        kind.apply(this).add(shared ? sentence : "Channel " + (c + 1) + ": " + sentence);
      }
    }
  }

  /** Lists the folder's new files, and gives them their names, with this as the last. */
  void commit(OutputFolder folder) throws IOException {
    List<String> leftovers = folder.doubtfulLeftovers();
    if (!leftovers.isEmpty()) {
      warn("The folder also holds " + String.join(", ", leftovers) + ", not from this run.");
    }
    outputs.clear();
    outputs.addAll(folder.names());
    folder.commit(toJson());
  }

  public Map<String, Object> estimates() {
    return Collections.unmodifiableMap(estimates);
  }

  /** The reasons to doubt the results, a sentence each, with the most serious first. */
  public List<String> warnings() {
    return distinct(Stream.concat(seriousWarnings.stream(), warnings.stream()));
  }

  /** What else is worth knowing of the run, a sentence each. */
  public List<String> notes() {
    return distinct(notes.stream());
  }

  private static List<String> distinct(Stream<String> sentences) {
    return Collections.unmodifiableList(sentences.distinct().collect(Collectors.toList()));
  }

  /** The text of report.json. A number that is not finite becomes null. */
  public String toJson() {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("format_version", FORMAT_VERSION);
    all.put("product_version", productVersion());
    all.put("command", command);
    all.put("input", input);
    all.put("settings", settings);
    all.put("estimated", estimates);
    all.put("convergence", convergence);
    all.put("warnings", warnings());
    all.put("notes", notes());
    all.put("outputs", outputs);
    return new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create()
            .toJson(rounded(all))
        + "\n";
  }

  private static @Nullable Object rounded(Object value) {
    if (value instanceof Map) {
      Map<Object, @Nullable Object> map = new LinkedHashMap<>();
      ((Map<?, ?>) value).forEach((key, item) -> map.put(key, rounded(item)));
      return map;
    }
    if (value instanceof List) {
      return ((List<?>) value).stream().map(Report::rounded).collect(Collectors.toList());
    }
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      return Double.isFinite(number) ? new BigDecimal(Decimals.significant(number, 7)) : null;
    }
    return value;
  }
}
