package org.sasd.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Cluster;
import org.sasd.commands.Failures;
import org.sasd.commands.MovieJob;
import org.sasd.localization.Findings;

/** The driver's side: makes a task of each range of frames, and gathers them in order. */
final class SparkCluster implements Cluster, AutoCloseable {
  private static final String FRAMES_PER_TASK = "spark.sasd.framesPerTask";

  /** Linking makes a task fit about 4 frames more than its own. */
  private static final String USUAL_FRAMES = "100";

  private final SparkConf conf = new SparkConf();

  /** Started late, so that no executor waits while the model is learned. */
  private @Nullable JavaSparkContext context;

  @Override
  public void fit(MovieJob job, int first, int end, Consumer<List<Findings>> sink)
      throws IOException {
    List<int[]> ranges = ranges(first, end);
    try {
      gather(new RangeTask(job), ranges, sink);
    } catch (SparkException e) {
      // Spark's own message holds a task's whole stack trace.
      throw new IOException(
          "Spark failed: "
              + (e.getCause() == null ? e.getMessage() : Failures.describe(e.getCause())),
          e);
    }
  }

  private List<int[]> ranges(int first, int end) {
    String text = conf.get(FRAMES_PER_TASK, USUAL_FRAMES);
    if (!text.matches("[1-9][0-9]{0,8}")) {
      throw new IllegalArgumentException(FRAMES_PER_TASK + " must be a whole number above 0.");
    }
    int size = Integer.parseInt(text);
    List<int[]> ranges = new ArrayList<>();
    for (int from = first; from < end; from += size) {
      ranges.add(new int[] {from, Math.min(end, from + size)});
    }
    return ranges;
  }

  /** Scala throws the exception without declaring it. */
  private void gather(RangeTask task, List<int[]> ranges, Consumer<List<Findings>> sink)
      throws SparkException {
    if (context == null) {
      context = new JavaSparkContext(conf.setIfMissing("spark.app.name", "SaSD"));
    }
    JavaRDD<List<Findings>> parts =
        context.parallelize(ranges, ranges.size()).map(task).persist(StorageLevel.DISK_ONLY());
    // The driver has room for one range at a time, so all are first fitted side by side.
    parts.count();
    // So are those that a lost worker had finished, which the iterator would refit one by one.
    parts.count();
    parts.toLocalIterator().forEachRemaining(sink);
    parts.unpersist();
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }
}
