package org.sasd.io.internal.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.sasd.io.internal.base.Limits;

/** The parts of an OME-XML document that say where planes are, and what they show. */
public final class OmeXml {
  private static final Pattern ROOT = Pattern.compile("<(?:\\w+:)?OME[\\s>]([^>]*)");
  private static final Pattern UUID = Pattern.compile("\\bUUID=[\"']([^\"']*)");

  final List<OmeSeries> series = new ArrayList<>();

  /** The attributes of BinaryOnly, in a file whose metadata is in another. */
  final Map<String, String> elsewhere = new HashMap<>();

  private String date = "";
  private Map<String, String> block = new HashMap<>();

  OmeXml(String xml) throws IOException {
    try {
      XMLInputFactory factory = XMLInputFactory.newInstance();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
      for (int depth = 0, elements = 0; reader.hasNext(); ) {
        if (reader.next() == XMLStreamReader.START_ELEMENT) {
          checkSize(++depth, ++elements);
          read(reader.getLocalName(), reader);
        }
        // Reading an element's text also leads to its end.
        depth -= reader.isEndElement() ? 1 : 0;
      }
    } catch (XMLStreamException e) {
      throw new IOException("its OME metadata is damaged", e);
    }
  }

  private static void checkSize(int depth, int elements) throws IOException {
    if (depth > Limits.XML_DEPTH) {
      throw new IOException("its OME metadata is nested deeper than the limit of 100 levels");
    }
    if (elements > Limits.XML_ELEMENTS) {
      throw new IOException("its OME metadata has more elements than the limit of 1 million");
    }
  }

  public static boolean matches(String text) {
    return ROOT.matcher(text).find();
  }

  /** The UUID of the file whose XML begins so; empty if it has none. */
  static String uuid(String start) {
    Matcher root = ROOT.matcher(start);
    Matcher uuid = UUID.matcher(root.find() ? root.group(1) : "");
    return uuid.find() ? uuid.group(1) : "";
  }

  private void read(String element, XMLStreamReader reader) throws XMLStreamException {
    if (element.equals("BinaryOnly")) {
      elsewhere.putAll(attributes(reader));
    } else if (element.equals("AcquisitionDate")) {
      date = reader.getElementText();
    } else if (element.equals("Pixels")) {
      series.add(new OmeSeries(attributes(reader), date));
    } else if (!series.isEmpty()) {
      readWithin(series.get(series.size() - 1), element, reader);
    }
  }

  private void readWithin(OmeSeries last, String element, XMLStreamReader reader)
      throws XMLStreamException {
    if (element.equals("Channel")) {
      last.channelNames.add(attributes(reader).getOrDefault("Name", ""));
    } else if (element.equals("Plane")) {
      last.addPlane(attributes(reader));
    } else if (element.equals("TiffData")) {
      block = attributes(reader);
      last.blocks.add(block);
    } else if (element.equals("UUID")) {
      block.putAll(attributes(reader));
      block.put("UUID", reader.getElementText().trim());
    }
  }

  private static Map<String, String> attributes(XMLStreamReader reader) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
    }
    return attributes;
  }
}
