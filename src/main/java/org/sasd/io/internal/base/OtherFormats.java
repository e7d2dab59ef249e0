package org.sasd.io.internal.base;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Says how to convert a file that SaSD does not read, as far as its name tells what it is. */
public final class OtherFormats {
  private static final String BY_GWYDDION = "open it in Gwyddion and save it as .gwy";
  private static final String BY_BIO_FORMATS =
      "open it in Fiji with Bio-Formats, or convert it to OME-TIFF with bfconvert";

  /** The extensions as a pattern, what such a file is, and what to do with it. */
  private static final String[][] IMAGES = {
    {"spm|[0-9]{3}", "a Bruker or Nanoscope scan", BY_GWYDDION},
    {"jpk.*", "a JPK scan", BY_GWYDDION},
    {"nid|nhf|ezd", "a Nanosurf scan", BY_GWYDDION},
    {"mdt", "an NT-MDT scan", BY_GWYDDION},
    {"sm[23]", "an older RHK scan", BY_GWYDDION},
    {"par|t[fb][0-9]|.*flat", "an Omicron SCALA or flat file", BY_GWYDDION},
    {"mi|mul|pxp|sur|bcrf?", "a scan", BY_GWYDDION},
    {"sxm|3ds|sm4|ibw|top|stp|.*mtrx", "an unusual or damaged scan", BY_GWYDDION},
    {
      "nd2?|czi|zvi|lif|oi[brf]|vsi|ims|dcimg|his|cxd|sifx?|spe|dv|dm[34]|mrc|fits?|seq",
      "a microscope's or a camera's own file",
      BY_BIO_FORMATS
    },
    {
      "dax|raw|bin",
      "a camera's raw data",
      "open it in Fiji with File > Import > Raw, and save it as TIFF"
    },
    {"jpe?g|bmp|gif|avi", "a picture or a video", "open it in Fiji and save it as TIFF"},
  };

  private OtherFormats() {}

  public static IOException notAnImage(Path path) {
    for (String[] format : IMAGES) {
      if (extension(path).matches(format[0])) {
        return refusal(format[1], format[2]);
      }
    }
    return new IOException(
        "it is not a TIFF, a PNG or a scan that SaSD reads; save it as TIFF from Fiji, or from"
            + " the program that made it");
  }

  /** For a kind of scan, such as "an RHK file of spectra". */
  public static IOException otherScan(String kind) {
    return refusal(kind, BY_GWYDDION);
  }

  public static IOException notText() {
    return new IOException(
        "it is not a text table; export it as CSV from the program that made it");
  }

  private static IOException refusal(String kind, String advice) {
    return new IOException("it is " + kind + ", which SaSD does not read; " + advice);
  }

  public static String extension(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }
}
