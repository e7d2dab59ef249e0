package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sasd.io.internal.base.Bytes;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.Unit;

/**
 * An object of a .gwy file, as Gwyddion's user guide lays it out: its type, its size, and named
 * components that each begin with a letter for their type. Inner objects are parsed when asked for.
 */
final class GwyddionObject {
  /** Numbers and text. */
  final Header values = new Header();

  /** Inner objects and arrays, in the file's order. */
  final Map<String, ByteBuffer> parts = new LinkedHashMap<>();

  /**
   * {@code old} is for the outermost object of Gwyddion 1, which has GLib's types before the names.
   */
  GwyddionObject(ByteBuffer bytes, boolean old) throws IOException {
    Bytes.terminated(bytes);
    ByteBuffer body = Bytes.take(bytes, bytes.getInt());
    while (body.hasRemaining()) {
      int oldType = old ? body.getInt() : 0;
      String name = Bytes.terminated(body);
      read(name, old ? letterOf(oldType) : (char) body.get(), body);
      Limits.checkSettings(parts.size());
    }
  }

  private static char letterOf(int glibType) {
    return "....cbi...q....ds...o".charAt(glibType / 4);
  }

  private void read(String name, char letter, ByteBuffer body) throws IOException {
    switch (letter) {
      case 'b':
      case 'c':
        values.put(name, Byte.toString(body.get()));
        break;
      case 'i':
        values.put(name, Integer.toString(body.getInt()));
        break;
      case 'q':
        values.put(name, Long.toString(body.getLong()));
        break;
      case 'd':
        values.put(name, Double.toString(body.getDouble()));
        break;
      case 's':
        values.put(name, Bytes.terminated(body));
        break;
      case 'o':
        parts.put(name, skipObject(body));
        break;
      case 'O':
        for (int left = body.getInt(); left > 0; left--) {
          parts.putIfAbsent(name, skipObject(body));
        }
        break;
      case 'C':
      case 'I':
      case 'Q':
      case 'D':
        parts.put(
            name, Bytes.take(body, body.getInt() * (letter == 'C' ? 1L : letter == 'I' ? 4L : 8L)));
        break;
      default:
        throw new IllegalArgumentException("a component's type");
    }
  }

  private static ByteBuffer skipObject(ByteBuffer body) {
    int start = body.position();
    Bytes.terminated(body);
    Bytes.take(body, body.getInt());
    return Bytes.at(body, start, body.position() - start);
  }

  /** From its start, however often it is asked for. */
  ByteBuffer part(String name) {
    ByteBuffer part = parts.get(name);
    if (part == null) {
      throw new IllegalArgumentException(name);
    }
    return Bytes.at(part, 0, part.limit());
  }

  GwyddionObject object(String name) throws IOException {
    return new GwyddionObject(part(name), false);
  }

  /** Without its prefix, which says only how to show the values. */
  String unit(String name) throws IOException {
    return parts.containsKey(name) ? new Unit(object(name).values.text("unitstr", "")).base : "";
  }
}
