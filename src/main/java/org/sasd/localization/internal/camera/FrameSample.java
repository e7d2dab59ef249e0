package org.sasd.localization.internal.camera;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sasd.localization.internal.base.Box;
import org.sasd.preprocessing.Filters;
import org.sasd.preprocessing.Robust;
import org.sasd.preprocessing.Sampling;

/** Short runs of consecutive frames, or of tiles of them, from all over a movie. Immutable. */
public final class FrameSample {
  /** Frames in a run: enough to tell a molecule that moves from one that is only uncertain. */
  static final int RUN = 4;

  /** The sample holds about this many pixels at most. */
  private static final int MOST_PIXELS = 2_000_000;

  /** Of a frame with more than twice this side, the sample takes tiles. */
  private static final int TILE = 128;

  /** Large frames are slow to read, so only about so many pixels are. */
  private static final double MOST_READ = 1e8;

  /** In an order whose every beginning spreads over the movie and its field. */
  private final List<List<Tile>> runs = new ArrayList<>();

  private final List<List<Tile>> crowded = new ArrayList<>();

  public final int run;

  private FrameSample(int run) {
    this.run = run;
  }

  public FrameSample(Box field, int frames, IntFunction<Tile> reader, FrameContrast contrast) {
    run = Math.min(RUN, frames);
    List<Box> boxes = boxes(field);
    int wanted = Math.max(1, MOST_PIXELS / (run * boxes.get(0).area()));
    int slots = frames / run;
    int times =
        Math.min(Math.min(wanted, slots), (int) Math.max(3, MOST_READ / run / field.area()));
    int each = Math.min(boxes.size(), Math.max(1, wanted / times));
    List<List<List<Tile>>> byTime = new ArrayList<>();
    List<Box> last = boxes;
    for (int slot : spread(times)) {
      int first = run * (int) ((slot + 0.5) * slots / times);
      Tile start = reader.apply(first);
      // Two times share their tiles, which shows how often molecules lie close by chance.
      List<Box> chosen =
          byTime.size() % 2 == 1 ? last : busy(start, boxes, each, byTime.size() / 2 * each);
      last = chosen;
      List<List<Tile>> now =
          chosen.stream().map(box -> new ArrayList<Tile>()).collect(Collectors.toList());
      boolean crowd = false;
      for (int f = 0; f < run; f++) {
        Tile frame = f == 0 ? start : reader.apply(first + f);
        crowd |= (f == 0 || f == run - 1) && contrast.isCrowded(frame.values);
        IntStream.range(0, now.size()).forEach(t -> now.get(t).add(frame.cut(chosen.get(t))));
      }
      byTime.add(now);
      if (crowd) {
        crowded.addAll(now);
      }
    }
    for (int t = 0; t < each; t++) {
      for (List<List<Tile>> now : byTime) {
        if (t < now.size() && !Robust.isFlat(now.get(t).get(0).values)) {
          runs.add(now.get(t));
        }
      }
    }
    if (runs.isEmpty()) {
      byTime.forEach(now -> runs.add(now.get(0)));
    }
  }

  /** Without the runs that are far more crowded than most. */
  public FrameSample blinking() {
    FrameSample rest = new FrameSample(run);
    runs.stream().filter(tiles -> !crowded.contains(tiles)).forEach(rest.runs::add);
    return rest.runs.isEmpty() ? this : rest;
  }

  /** 0 to {@code count - 1} by the golden ratio: any first few are evenly spread. */
  public static int[] spread(int count) {
    // From the middle, since a movie's first frames are its least usual.
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(Sampling::rank))
        .mapToInt(i -> (i + count / 2) % count)
        .toArray();
  }

  private static List<Box> boxes(Box field) {
    int width = field.width() > 2 * TILE ? TILE : field.width();
    int height = field.height() > 2 * TILE ? TILE : field.height();
    int across = (field.width() + width - 1) / width;
    int down = (field.height() + height - 1) / height;
    List<Box> boxes = new ArrayList<>();
    for (int t : spread(across * down)) {
      int left = Math.min(t % across * width, field.width() - width);
      int top = Math.min(t / across * height, field.height() - height);
      boxes.add(new Box(left, top, left + width, top + height));
    }
    return boxes;
  }

  /** In turn, some of the tiles with the most contrast. */
  private static List<Box> busy(Tile frame, List<Box> boxes, int count, int turn) {
    if (boxes.size() == 1) {
      return boxes;
    }
    double[] contrasts = boxes.stream().mapToDouble(box -> contrast(frame.cut(box))).toArray();
    // One bright bead must not make the rest look dull.
    double least = Robust.quantile(contrasts, 0.85) / 2;
    int[] busy = IntStream.range(0, contrasts.length).filter(t -> contrasts[t] >= least).toArray();
    return IntStream.range(0, Math.min(count, busy.length))
        .mapToObj(t -> boxes.get(busy[(turn + t) % busy.length]))
        .collect(Collectors.toList());
  }

  /** The root mean square of the detail at about a spot's size. */
  private static double contrast(Tile tile) {
    int width = tile.box.width();
    float[] detail =
        Filters.minus(Filters.blur(tile.values, width, 1), Filters.blur(tile.values, width, 3));
    double sum = 0;
    for (float value : detail) {
      sum += Float.isNaN(value) ? 0 : (double) value * value;
    }
    return Math.sqrt(sum / detail.length);
  }

  /** Run after run, in a frame's units. */
  public List<Tile> consecutive(PhotonTransferCurve units) {
    return runs.stream()
        .flatMap(List::stream)
        .map(tile -> tile.normalized(units))
        .collect(Collectors.toList());
  }

  /** With the frames of a run far apart, so that any first few show different molecules. */
  public List<Tile> scattered(PhotonTransferCurve units) {
    return scattered().map(tile -> tile.normalized(units)).collect(Collectors.toList());
  }

  private Stream<Tile> scattered() {
    return IntStream.of(0, 2, 1, 3)
        .filter(f -> f < run)
        .boxed()
        .flatMap(f -> runs.stream().map(tiles -> tiles.get(f)));
  }

  /** The noise as it seems before anything is fitted. */
  public PhotonTransferCurve roughNoise() {
    Box box = runs.get(0).get(0).box;
    List<float[]> planes =
        scattered()
            .limit(Math.max(RUN, 300_000 / box.area()))
            .map(tile -> tile.values)
            .collect(Collectors.toList());
    return CameraNoise.measure(planes, planes, box.width()).inSpots();
  }
}
