package org.sasd.io.internal.tiff;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.FileErrors;
import org.sasd.io.internal.base.Json;
import org.sasd.io.internal.base.Limits;

/**
 * Where Micro-Manager says that each plane belongs: in an MMStack's index map, in NDTiff.index, or
 * in each page's own tag, which is slow to read but survives a crash.
 */
final class MicroManagerIndex {
  private static final int INDEX_MAP = 3453623;
  private static final int ENTRY_BYTES = 20;

  private MicroManagerIndex() {}

  /** Empty if the map was never written. */
  static List<Entry> ofStack(Path path) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (BinaryFile file = new BinaryFile(path)) {
      file.order = TiffDirectory.byteOrder(file);
      long at = Integer.toUnsignedLong(file.read(12, 4).getInt());
      if (at > file.length - 8 || file.read(at, 4).getInt() != INDEX_MAP) {
        return entries;
      }
      long count = Math.min(file.read(at + 4, 4).getInt(), (file.length - at - 8) / ENTRY_BYTES);
      ByteBuffer map = file.read(at + 8, ENTRY_BYTES * Math.min(count, Limits.PLANES));
      while (map.hasRemaining()) {
        entries.add(
            new Entry(
                "" + map.getInt(),
                map.getInt(),
                map.getInt(),
                "" + map.getInt(),
                Integer.toUnsignedLong(map.getInt())));
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
    // The room for planes that were never taken holds zeros.
    entries.removeIf(entry -> entry.offset == 0);
    return entries;
  }

  /** By file name, up to where the index ends or breaks off. */
  static Map<String, List<Entry>> ofNdTiff(Path index) throws IOException {
    Map<String, List<Entry>> entries = new HashMap<>();
    if (!Files.isRegularFile(index)) {
      return entries;
    }
    try (BinaryFile file = new BinaryFile(index)) {
      ByteBuffer bytes = file.readAll(ByteOrder.LITTLE_ENDIAN);
      while (true) {
        String axes = counted(bytes);
        String name = counted(bytes);
        if (axes.isEmpty() || name.isEmpty() || bytes.remaining() < 32) {
          return entries;
        }
        long pixels = Integer.toUnsignedLong(Bytes.take(bytes, 32).getInt());
        entries
            .computeIfAbsent(name, n -> new ArrayList<>())
            .add(ofAxes(Json.object(axes), pixels));
      }
    }
  }

  private static String counted(ByteBuffer bytes) {
    int length = bytes.remaining() < 4 ? 0 : bytes.getInt();
    return length < 0 || length > bytes.remaining()
        ? ""
        : StandardCharsets.UTF_8.decode(Bytes.take(bytes, length)).toString();
  }

  static List<Entry> ofTags(TiffFile tiff) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (int page : tiff.imagePages()) {
      TiffDirectory tags = tiff.tags(page);
      JsonObject own = Json.object(tags.text(TiffDirectory.MICRO_MANAGER));
      if (own.has("Axes")) {
        entries.add(ofAxes(Json.object(own, "Axes"), tags.offset));
      } else if (own.has("FrameIndex")) {
        entries.add(
            new Entry(
                "" + whole(own, "ChannelIndex"),
                whole(own, "SliceIndex"),
                whole(own, "FrameIndex"),
                "" + whole(own, "PositionIndex"),
                tags.offset));
      } else {
        throw new IOException("its Micro-Manager index is missing or damaged");
      }
    }
    return entries;
  }

  /** NDTiff's axes have any names; all but three tell positions apart. */
  private static Entry ofAxes(JsonObject axes, long offset) {
    Map<String, String> others = new TreeMap<>();
    axes.keySet().stream()
        .filter(axis -> !axis.matches("channel|z|time"))
        .forEach(axis -> others.put(axis, Json.text(axes, axis)));
    return new Entry(
        Json.text(axes, "channel"),
        whole(axes, "z"),
        whole(axes, "time"),
        others.toString(),
        offset);
  }

  private static int whole(JsonObject json, String key) {
    return json.has(key) ? Integer.parseInt(Json.text(json, key)) : 0;
  }

  static final class Entry {
    /** A number or a name. */
    final String channel;

    final int slice;
    final int frame;
    final String position;

    /** Of the page's directory, or of its pixels. */
    final long offset;

    Entry(String channel, int slice, int frame, String position, long offset) {
      this.channel = channel;
      this.slice = slice;
      this.frame = frame;
      this.position = position;
      this.offset = offset;
    }
  }
}
