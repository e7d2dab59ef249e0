package org.sasd.commands;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.sasd.io.ImageData;
import org.sasd.io.ImageJTables;
import org.sasd.io.OutputFolder;
import org.sasd.io.Table;
import org.sasd.progress.Progress;

/** What a command made. Images and tables go by the names of their files, without the extension. */
public final class Results {
  /** How an image is best shown. */
  public enum Look {
    GREY,
    /** With a diverging colour table about 0. */
    SIGNED,
    /** Sparse and bright on black. */
    HOT
  }

  /** The overview takes as long to draw as so many pixels take to write. */
  private static final double OVERVIEW_COST = 5e5;

  private final Report report;
  private final Map<String, ImageData> images = new LinkedHashMap<>();
  private final Map<String, Look> looks = new HashMap<>();
  private final Map<String, Table> tables = new LinkedHashMap<>();
  private final List<String> shownTables = new ArrayList<>();
  private final Map<String, Chart> charts = new LinkedHashMap<>();
  private final Set<String> extras = new HashSet<>();
  private Markers markers = Markers.NONE;

  /** Of Find Motifs: the markers of its table of candidates, and its other readings. */
  Markers candidates = Markers.NONE;

  List<ReadingChoice> readings = Collections.emptyList();

  /** Likewise, in the unit of its densities. */
  double searchedArea = 1;

  private Supplier<Overview> overview = Overview::new;
  private String summary = "";
  private boolean partial;
  private boolean whole;

  Results(Report report) {
    this.report = report;
  }

  /** One that shares the outputs and the report, and can take others in their place. */
  Results copy() {
    Results copy = new Results(report);
    copy.images.putAll(images);
    copy.looks.putAll(looks);
    copy.tables.putAll(tables);
    copy.shownTables.addAll(shownTables);
    copy.charts.putAll(charts);
    copy.overview = overview;
    copy.extras.addAll(extras);
    copy.candidates = candidates;
    copy.readings = readings;
    copy.searchedArea = searchedArea;
    return copy;
  }

  /** In the order of their importance. */
  public Map<String, ImageData> images() {
    return Collections.unmodifiableMap(images);
  }

  public ImageData image(String name) {
    return named(images, name);
  }

  /** An image as ImageJ's, coloured and in contrast. It is not shown. */
  public ImagePlus imagePlus(String name) {
    ImageData data = image(name);
    return Shading.imagePlus(
        name, data.info().isEmpty() ? data.withInfo(report.toJson()) : data, look(name));
  }

  public Look look(String image) {
    return named(looks, image);
  }

  public Map<String, Table> tables() {
    return Collections.unmodifiableMap(tables);
  }

  public Table table(String name) {
    return named(tables, name);
  }

  /** A copy of a table as ImageJ's. It is not shown. */
  public ResultsTable resultsTable(String name) {
    return ImageJTables.toResultsTable(table(name));
  }

  /** The tables that deserve a window, the main one first. */
  public List<String> shownTables() {
    return Collections.unmodifiableList(shownTables);
  }

  public Map<String, Chart> charts() {
    return Collections.unmodifiableMap(charts);
  }

  /**
   * Whether an output gets no window in a macro, since macros that close windows do not know it.
   */
  public boolean isExtra(String name) {
    return extras.contains(name);
  }

  /** What was found in the input image, to be drawn over it. */
  public Markers markers() {
    return markers;
  }

  public Report report() {
    return report;
  }

  /** The outcome in a sentence. */
  public String summary() {
    return summary;
  }

  /** Whether the user stopped the work, so that this is only a part. No files are then written. */
  public boolean isPartial() {
    return partial;
  }

  @Override
  public String toString() {
    return summary;
  }

  private static <T> T named(Map<String, T> items, String name) {
    T item = items.get(name);
    if (item == null) {
      throw new IllegalArgumentException(
          "There is no result \"" + name + "\" among " + items.keySet() + ".");
    }
    return item;
  }

  void add(String name, ImageData image, Look look) {
    images.put(name, image);
    looks.put(name, look);
  }

  void add(String name, Table table) {
    addFile(name, table);
    shownTables.add(name);
  }

  /** A table that a chart shows better than a window would. */
  void addFile(String name, Table table) {
    tables.put(name, table);
  }

  void add(String name, Chart chart) {
    charts.put(name, chart);
  }

  void setMarkers(Markers newMarkers) {
    markers = newMarkers;
  }

  void setOverview(Supplier<Overview> newOverview) {
    overview = newOverview;
  }

  void setSummary(String sentence) {
    summary = sentence;
  }

  void markExtra(String name) {
    extras.add(name);
  }

  /** Says whether a preview did all that a full run would, so that it can stand in for one. */
  void setWhole(boolean all) {
    whole = all;
  }

  boolean isWhole() {
    return whole;
  }

  void markPartial() {
    partial = true;
  }

  void writeTo(OutputFolder folder, Progress progress) throws IOException {
    double cost =
        tables.values().stream().mapToDouble(Results::cost).sum()
            + images.values().stream().mapToDouble(Results::cost).sum();
    Stages files = new Stages(progress, cost + OVERVIEW_COST);
    for (Map.Entry<String, Table> table : tables.entrySet()) {
      folder.write(table.getKey() + ".csv", table.getValue(), files.next(cost(table.getValue())));
    }
    for (Map.Entry<String, ImageData> image : images.entrySet()) {
      folder.write(image.getKey() + ".tif", image.getValue(), files.next(cost(image.getValue())));
    }
    files.next(OVERVIEW_COST).report(0, "Drawing the overview");
    overview.get().writeTo(folder);
    progress.checkCancelled();
    report.commit(folder);
  }

  /** Of writing it, in pixels; a number takes longer as text. */
  private static double cost(Table table) {
    return 10.0 * table.rows() * table.columns();
  }

  private static double cost(ImageData image) {
    return (double) image.width() * image.height() * image.planeCount();
  }
}
