package org.sasd.io.internal.base;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;

/** Reads JSON that anyone may have written: what is damaged or of another type counts as absent. */
public final class Json {
  private Json() {}

  public static JsonObject object(String text) {
    try {
      return object(JsonParser.parseString(text));
    } catch (JsonParseException e) {
      return new JsonObject();
    }
  }

  public static JsonObject object(JsonObject parent, String key) {
    return parent.has(key) ? object(parent.get(key)) : new JsonObject();
  }

  private static JsonObject object(JsonElement element) {
    return element.isJsonObject() ? element.getAsJsonObject() : new JsonObject();
  }

  /** A string or a number, as it is written. */
  public static String text(JsonObject parent, String key) {
    return parent.has(key) ? text(parent.get(key)) : "";
  }

  private static String text(JsonElement element) {
    return element.isJsonPrimitive() ? element.getAsString() : "";
  }

  public static List<String> texts(JsonObject parent, String key) {
    List<String> texts = new ArrayList<>();
    if (parent.has(key) && parent.get(key).isJsonArray()) {
      parent.getAsJsonArray(key).forEach(item -> texts.add(text(item)));
    }
    return texts;
  }
}
