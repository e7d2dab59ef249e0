package org.sasd.io.internal.tiff;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sasd.io.Calibration;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.FileListing;
import org.sasd.io.internal.base.Json;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.OtherFormats;
import org.sasd.io.internal.tiff.MicroManagerIndex.Entry;

/**
 * Reads Micro-Manager's MMStack and NDTiff sets from any one of their files. Their own index is
 * used even where there is OME-XML, which is written last and so is lost in a crash.
 */
final class MicroManagerImages {
  private static final int STACK = 54773648;
  private static final int ND_TIFF = 483729;
  private static final int SUMMARY = 2355492;
  private static final int HEADER_BYTES = 40;

  /** Not all are read, since each lies in a tag of tens of kilobytes. */
  private static final int MOST_STAMPS = 500;

  private static final Pattern ELAPSED =
      Pattern.compile("\"ElapsedTime-ms\"\\s*:\\s*\"?([-+0-9.eE]+)");

  private final TiffSet set;
  private final Path named;
  private final boolean stack;
  private final JsonObject summary;
  private final Map<String, List<Entry>> ndIndex;

  /** NDTiff's channels, in the order in which they first come. */
  private final List<String> channels = new ArrayList<>();

  MicroManagerImages(Path named, TiffSet set) throws IOException {
    this.set = set;
    this.named = named;
    BinaryFile file = set.file(named).file;
    stack = mark(file) == STACK;
    summary = summary(file);
    ndIndex =
        stack
            ? Collections.emptyMap()
            : MicroManagerIndex.ofNdTiff(named.resolveSibling("NDTiff.index"));
  }

  static boolean matches(BinaryFile file) throws IOException {
    return mark(file) == STACK || mark(file) == ND_TIFF;
  }

  private static int mark(BinaryFile file) throws IOException {
    return file.length < HEADER_BYTES
        ? 0
        : file.read(8, 4).order(TiffDirectory.byteOrder(file)).getInt();
  }

  /** Each version has it at another place in the header. */
  private static JsonObject summary(BinaryFile file) throws IOException {
    ByteBuffer header = file.read(0, HEADER_BYTES);
    for (int at = 12; at <= HEADER_BYTES - 8; at += 4) {
      if (header.getInt(at) == SUMMARY && header.getInt(at + 4) <= Limits.METADATA_BYTES) {
        return Json.object(
            StandardCharsets.UTF_8.decode(file.read(at + 8, header.getInt(at + 4))).toString());
      }
    }
    return new JsonObject();
  }

  /** Of several positions, the first that the named file holds. */
  ImageData read() throws IOException {
    List<Entry> own = complete(named, indexed(named));
    String position = own.get(0).position;
    Map<Path, List<Entry>> files = new LinkedHashMap<>();
    for (Path file : siblings()) {
      List<Entry> entries = file.equals(named) ? own : indexed(file);
      boolean needed =
          entries.isEmpty() || entries.stream().anyMatch(entry -> entry.position.equals(position));
      files.put(file, needed ? complete(file, entries) : entries);
    }
    set.members.addAll(files.keySet());
    ImageData image = arrange(files, position);
    List<String> positions =
        files.values().stream()
            .flatMap(List::stream)
            .map(entry -> entry.position)
            .distinct()
            .collect(Collectors.toList());
    return positions.size() > 1
        ? image.withNote(TiffImages.positionsNote(positions.indexOf(position), positions.size()))
        : image;
  }

  private List<Path> siblings() throws IOException {
    String name = String.valueOf(named.getFileName());
    String mark = stack ? "_MMStack" : "NDTiffStack";
    if (name.startsWith(".")
        || !name.contains(mark)
        || !OtherFormats.extension(named).equals("tif")) {
      return Collections.singletonList(named);
    }
    String prefix =
        name.substring(0, name.lastIndexOf(mark) + mark.length()).toLowerCase(Locale.ROOT);
    List<Path> siblings = new ArrayList<>();
    for (Path path :
        FileListing.beside(named, other -> other.startsWith(prefix) && other.endsWith(".tif"))) {
      // People save their crops and projections beside the set, under names that begin alike.
      try (BinaryFile file = new BinaryFile(path)) {
        if (matches(file)) {
          siblings.add(path);
        }
      }
    }
    return Collections.unmodifiableList(siblings);
  }

  private List<Entry> indexed(Path file) throws IOException {
    return stack
        ? MicroManagerIndex.ofStack(file)
        : ndIndex.getOrDefault(String.valueOf(file.getFileName()), Collections.emptyList());
  }

  /** A file's entries in the index, unless that stopped before the file did. */
  private List<Entry> complete(Path file, List<Entry> indexed) throws IOException {
    TiffFile tiff = set.file(file);
    return indexed.size() < tiff.imagePages().length ? MicroManagerIndex.ofTags(tiff) : indexed;
  }

  private ImageData arrange(Map<Path, List<Entry>> files, String position) throws IOException {
    PageGrid grid = new PageGrid(set);
    boolean whole = true;
    for (Map.Entry<Path, List<Entry>> file : files.entrySet()) {
      for (Entry entry : file.getValue()) {
        if (entry.position.equals(position)) {
          TiffFile tiff = set.file(file.getKey());
          int page = tiff.pageAt(entry.offset);
          whole &= page >= 0 && tiff.isWhole();
          if (page >= 0) {
            grid.put(channel(entry), entry.slice, entry.frame, tiff.path, page);
          }
        }
      }
    }
    List<String> names = stack ? Json.texts(summary, "ChNames") : channels;
    ImageData image =
        grid.image(
            listed(position),
            c -> c >= 0 && names.size() > Math.max(1, c) ? names.get(c) : "",
            named);
    image =
        grid.stamps(MOST_STAMPS, MicroManagerImages::elapsedSeconds)
            .calibrate(image.withCalibration(calibration()));
    return whole
        ? image
        : image.withNote("A file of the set breaks off; the planes before the break were used.");
  }

  private static double elapsedSeconds(TiffDirectory tags) throws IOException {
    Matcher elapsed = ELAPSED.matcher(tags.text(TiffDirectory.MICRO_MANAGER));
    return elapsed.find() ? Decimals.parse(elapsed.group(1)) / 1000 : Double.NaN;
  }

  private int channel(Entry entry) {
    if (!stack && !channels.contains(entry.channel)) {
      channels.add(entry.channel);
    }
    return stack ? Integer.parseInt(entry.channel) : channels.indexOf(entry.channel);
  }

  private long listed(String position) {
    return stack
        ? (long) (number("Channels") * number("Slices") * number("Frames"))
        : ndIndex.values().stream()
            .flatMap(List::stream)
            .filter(entry -> entry.position.equals(position))
            .count();
  }

  /** With the interval that was asked for. */
  private Calibration calibration() {
    double microns = number("PixelSize_um");
    double interval = number(summary.has("Interval_ms") ? "Interval_ms" : "WaitInterval");
    return Calibration.of(microns, microns, "µm")
        .withSliceNanometres(1000 * Math.abs(number("z-step_um")))
        .withFrameInterval(interval, "ms");
  }

  private double number(String key) {
    return Decimals.parse(Json.text(summary, key));
  }
}
