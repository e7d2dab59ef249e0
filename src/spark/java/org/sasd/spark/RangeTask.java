package org.sasd.spark;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import net.imglib2.parallel.Parallelization;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.MovieJob;
import org.sasd.localization.Findings;
import org.sasd.progress.Progress;

/** An executor's side: fits the frames from a range's first number to before its second. */
final class RangeTask implements Function<int[], List<Findings>> {
  private static final long serialVersionUID = 1;

  /** Each task gets a copy of its own, but an executor should measure the movie only once. */
  private static @Nullable RangeTask kept;

  private final UUID run = UUID.randomUUID();
  private final MovieJob job;

  RangeTask(MovieJob job) {
    this.job = job;
  }

  @Override
  public List<Findings> call(int[] range) throws Exception {
    TaskContext task = TaskContext.get();
    MovieJob shared = sharedJob(this);
    Progress progress = Progress.of(Progress.SILENT, task::isInterrupted);
    return Parallelization.runWithNumThreads(
        task.cpus(), () -> shared.fit(range[0], range[1], progress));
  }

  private static synchronized MovieJob sharedJob(RangeTask task) throws IOException {
    if (kept != null && !kept.run.equals(task.run)) {
      kept.job.close();
      kept = null;
    }
    if (kept == null) {
      kept = task;
    }
    return kept.job;
  }
}
