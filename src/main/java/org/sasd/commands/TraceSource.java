package org.sasd.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.sasd.io.Table;
import org.sasd.io.TraceColumns;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;

/** The traces in an input, with their names and times: a table's columns, or a movie's regions. */
final class TraceSource {
  private static final String UNEVEN =
      " are not evenly spaced, but the rows were taken to be; give a missing sample a row with"
          + " empty cells.";

  final List<String> names = new ArrayList<>();

  /** All of one length; NaN in gaps. */
  final List<double[]> values = new ArrayList<>();

  final int samples;

  /** Whether no trace of the input was left out. */
  final boolean whole;

  /** The seconds between samples; NaN if that is unknown. */
  final double interval;

  private final Report report;

  /** In seconds; empty unless a column gives them. */
  private double[] times = {};

  TraceSource(
      Input input,
      String channel,
      @Nullable Double rate,
      boolean firstOnly,
      Report report,
      Progress progress) {
    this.report = report;
    double seconds;
    if (!input.tables.isEmpty()) {
      input.tables.forEach(table -> read(table, rate == null));
      seconds = rate == null ? intervalOfTimes() : Double.NaN;
    } else if (input.hasImage()) {
      measure(input, channel, firstOnly, progress);
      seconds = input.image().calibration().frameSeconds();
    } else {
      throw new IllegalArgumentException("This command needs a table of traces, or a movie.");
    }
    if (values.isEmpty()) {
      throw new IllegalArgumentException("The table has no column of numbers to take as a trace.");
    }
    whole = !firstOnly || Math.max(values.size(), input.marks.size()) == 1;
    if (firstOnly) {
      values.subList(1, values.size()).clear();
    }
    samples = values.stream().mapToInt(trace -> trace.length).max().orElse(0);
    values.replaceAll(this::padded);
    interval = rate != null ? 1 / rate : seconds > 0 ? seconds : Double.NaN;
  }

  /** An image's rows as columns, in double precision. */
  static Table tableOf(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image.numDimensions() > 2) {
      throw new IllegalArgumentException("The traces must have two axes: sample and trace.");
    }
    int samples = Math.toIntExact(image.dimension(0));
    double[] all = new double[Math.toIntExact(Views.flatIterable(image).size())];
    int next = 0;
    for (RealType<?> value : Views.flatIterable(image)) {
      all[next++] = value.getRealDouble();
    }
    Table table = new Table(samples);
    for (int i = 0; i * samples < all.length; i++) {
      int start = i * samples;
      table = table.withNumbers("trace " + (i + 1), Table.EXACT, row -> all[start + row]);
    }
    return table;
  }

  boolean isTimed() {
    return interval > 0;
  }

  /** A sample's time in seconds; the sample itself if the rate is unknown. */
  double time(int sample) {
    if (!isTimed()) {
      return sample;
    }
    return sample < times.length ? times[sample] : sample * interval;
  }

  private double[] padded(double[] trace) {
    double[] padded = Arrays.copyOf(trace, samples);
    Arrays.fill(padded, trace.length, samples, Double.NaN);
    return padded;
  }

  private void read(Table table, boolean needsTimes) {
    TraceColumns columns = new TraceColumns(table);
    columns.traces().forEach(column -> add(table.name(column), table.numbers(column)));
    if (needsTimes && times.length == 0) {
      times = columns.seconds();
    }
    if (times.length == 0 && !isEven(steps(columns.counts()))) {
      report.warn("The frame numbers" + UNEVEN);
    }
  }

  private static double[] steps(double[] axis) {
    return IntStream.range(1, axis.length).mapToDouble(t -> axis[t] - axis[t - 1]).toArray();
  }

  private static boolean isEven(double[] steps) {
    double usual = Robust.median(steps);
    return Arrays.stream(steps).noneMatch(step -> Math.abs(step - usual) > 0.6 * usual);
  }

  private double intervalOfTimes() {
    double[] steps = steps(times);
    double usual = Robust.median(steps);
    if (usual <= 0) {
      report.warn("The time column does not increase, so times are given in samples.");
    } else if (!isEven(steps)) {
      report.warn("The times" + UNEVEN);
    } else {
      // Times are rounded, which the mean step undoes.
      return Arrays.stream(steps).filter(Double::isFinite).average().orElse(Double.NaN);
    }
    return usual;
  }

  private void add(String name, double[] trace) {
    String base = name.trim().isEmpty() ? "trace " + (names.size() + 1) : name;
    String unique = base;
    for (int copy = 2; names.contains(unique); copy++) {
      unique = base + " (" + copy + ")";
    }
    names.add(unique);
    values.add(trace);
  }

  private void measure(Input input, String channel, boolean firstOnly, Progress progress) {
    Selection movie = new Selection(input, channel, null, Selection.Slices.FRAMES, report);
    if (movie.frames < 2) {
      throw new IllegalArgumentException("The image has one frame; traces need a movie.");
    }
    List<Region> regions = input.marks.isEmpty() ? Arrays.asList(movie.region) : input.marks;
    List<int[]> pixels = new ArrayList<>();
    for (Region region : firstOnly ? regions.subList(0, 1) : regions) {
      pixels.add(pixelsOf(region, movie.image.width(), movie.image.height()));
      add(region.name, new double[movie.frames]);
    }
    for (int frame = 0; frame < movie.frames; frame++) {
      progress.checkCancelled();
      progress.report((double) frame / movie.frames, "Measuring");
      float[] plane = movie.plane(frame, 0);
      for (int i = 0; i < pixels.size(); i++) {
        values.get(i)[frame] = mean(plane, pixels.get(i));
      }
    }
  }

  /** None for a region outside the image, which so gives an empty trace. */
  private static int[] pixelsOf(Region region, int width, int height) {
    return IntStream.range(Math.max(0, region.top), Math.min(height, region.top + region.height))
        .flatMap(
            y ->
                IntStream.range(
                        Math.max(0, region.left), Math.min(width, region.left + region.width))
                    .filter(x -> region.contains(x, y))
                    .map(x -> y * width + x))
        .toArray();
  }

  private static double mean(float[] plane, int[] pixels) {
    double sum = 0;
    int count = 0;
    for (int pixel : pixels) {
      if (Float.isFinite(plane[pixel])) {
        sum += plane[pixel];
        count++;
      }
    }
    return sum / count;
  }
}
