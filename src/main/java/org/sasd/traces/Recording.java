package org.sasd.traces;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import net.imglib2.img.array.ArrayImgs;
import org.sasd.convolution.Boundary;
import org.sasd.preprocessing.Robust;
import org.sasd.progress.Progress;
import org.sasd.solver.BilinearLasso;
import org.sasd.solver.Solution;
import org.sasd.solver.SolverSettings;

/**
 * Traces that are solved as one, less their baselines. Traces that share their events are its
 * channels. Traces that share their kernels follow one another, with a gap between them.
 */
final class Recording {
  /** An electrode's baseline is the median over this many kernel lengths. */
  private static final int BASELINE_SPAN = 30;

  final List<Trace> traces;
  final double[][] baselines;

  /** By channel and sample; a gap is NaN in every channel. */
  final double[][] values;

  /** The sample at which each trace starts. */
  final int[] starts;

  final int length;
  final int known;
  final boolean cyclic;

  Recording(List<Trace> traces, double[][] baselines, TraceSettings settings, int size) {
    this.traces = traces;
    this.baselines = baselines;
    cyclic = settings.boundary == Boundary.CYCLIC;
    boolean channels = settings.sharing == Sharing.EVENTS;
    if (cyclic && !channels && traces.size() > 1) {
      throw new IllegalArgumentException("Cyclic traces cannot share their kernels.");
    }
    starts = new int[traces.size()];
    int end = 0;
    for (int i = 0; i < starts.length; i++) {
      starts[i] = channels || i == 0 ? 0 : end + 2 * size;
      end = Math.max(end, starts[i] + traces.get(i).values.length);
    }
    length = end;
    values = new double[channels ? traces.size() : 1][length];
    Arrays.stream(values).forEach(channel -> Arrays.fill(channel, Double.NaN));
    for (int i = 0; i < starts.length; i++) {
      for (int t = 0; t < baselines[i].length; t++) {
        values[channelOf(i)][starts[i] + t] = traces.get(i).values[t] - baselines[i][t];
      }
    }
    int count = 0;
    for (int t = 0; t < length; t++) {
      boolean gap = false;
      for (double[] channel : values) {
        gap |= Double.isNaN(channel[t]);
      }
      for (double[] channel : values) {
        channel[t] = gap ? Double.NaN : channel[t];
      }
      count += gap ? 0 : 1;
    }
    known = count;
    if (known < 2 * size) {
      throw new IllegalArgumentException("The channels have too few samples in common.");
    }
  }

  private Recording(Recording like, double[][] values) {
    this.values = values;
    traces = like.traces;
    baselines = like.baselines;
    starts = like.starts;
    length = like.length;
    known = (int) Arrays.stream(values[0]).filter(Double::isFinite).count();
    cyclic = like.cyclic;
  }

  /** With these samples as gaps too. */
  Recording without(BitSet samples) {
    double[][] rest = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    for (double[] channel : rest) {
      samples.stream().filter(t -> t < length).forEach(t -> channel[t] = Double.NaN);
    }
    return withValues(rest);
  }

  /** With other values, whose gaps are the same in all channels. */
  Recording withValues(double[][] others) {
    return new Recording(this, others);
  }

  static Recording of(List<Trace> traces, TraceSettings settings, int size) {
    double[][] baselines = new double[traces.size()][];
    for (int i = 0; i < baselines.length; i++) {
      double[] values = traces.get(i).values;
      baselines[i] =
          settings.kind == TraceKind.SPIKES
              ? runningMedian(values, BASELINE_SPAN * size)
              : new double[values.length];
    }
    return new Recording(traces, baselines, settings, size);
  }

  /** Straight lines through the medians of blocks. */
  private static double[] runningMedian(double[] values, int span) {
    int blocks = Math.max(1, values.length / span);
    double width = (double) values.length / blocks;
    double[] medians = new double[blocks];
    for (int b = 0; b < blocks; b++) {
      double median =
          Robust.median(Arrays.copyOfRange(values, (int) (b * width), (int) ((b + 1) * width)));
      medians[b] = !Double.isNaN(median) ? median : b > 0 ? medians[b - 1] : 0;
    }
    double[] line = new double[values.length];
    for (int t = 0; t < line.length; t++) {
      double at = t / width - 0.5;
      int b = Math.max(0, Math.min(blocks - 2, (int) at));
      line[t] = medians[b] + (at - b) * (medians[Math.min(b + 1, blocks - 1)] - medians[b]);
    }
    return line;
  }

  boolean isGap(int sample) {
    return Double.isNaN(values[0][sample]);
  }

  int channelOf(int trace) {
    return values.length > 1 ? trace : 0;
  }

  /** Where a sample is in {@link #values}; -1 if it lies beyond an open end. */
  int index(int sample) {
    if (sample >= 0 && sample < length) {
      return sample;
    }
    return cyclic ? Math.floorMod(sample, length) : -1;
  }

  /** Whether nothing but rounding is left, as of a straight line once its baseline is off. */
  static boolean isFlat(double[][] channels) {
    return Arrays.stream(channels)
        .map(channel -> Arrays.stream(channel).filter(Double::isFinite).summaryStatistics())
        .noneMatch(range -> range.getMax() - range.getMin() > 1e-6);
  }

  /** Runs the Bilinear Lasso on these channels. */
  static Solution solve(double[][] channels, SolverSettings settings, Progress progress) {
    int length = channels[0].length;
    double[] flat = new double[channels.length * length];
    for (int c = 0; c < channels.length; c++) {
      System.arraycopy(channels[c], 0, flat, c * length, length);
    }
    return BilinearLasso.solve(
        ArrayImgs.doubles(flat, length, 1, channels.length), settings, progress);
  }
}
