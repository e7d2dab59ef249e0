package org.sasd.io.internal.tiff;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sasd.io.ImageData;
import org.sasd.io.internal.base.BinaryFile;
import org.sasd.io.internal.base.FileErrors;
import org.sasd.io.internal.base.FileListing;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.OtherFormats;

/** Reads an OME-TIFF set from any one of its files, or from its companion file of XML. */
public final class OmeImages {
  private final TiffSet set;
  private final Path named;
  private final String ownUuid;

  private final Map<String, Boolean> exists = new HashMap<>();

  /** Filled only when a name leads nowhere, since that opens every file. */
  private final Map<String, Path> byUuid = new HashMap<>();

  /** The file that the XML came from. */
  private Path holder;

  /** Whether the named file has lost the name under which the XML lists it. */
  private boolean renamed;

  /** Whether the XML lists only one file, which then is the named one, whatever it is called. */
  private boolean alone;

  private OmeImages(TiffSet set, Path named, String ownUuid) {
    this.set = set;
    this.named = named;
    this.ownUuid = ownUuid;
    holder = named;
  }

  /** Of several positions, the first that the named file holds a part of. */
  static ImageData read(String xml, Path named, TiffSet set) throws IOException {
    return new OmeImages(set, named, OmeXml.uuid(xml)).read(new OmeXml(xml));
  }

  static ImageData readCompanion(Path named, TiffSet set) throws IOException {
    return read(text(named, Limits.METADATA_BYTES), named, set);
  }

  private static String companionText(BinaryFile file) throws IOException {
    if (file.length > Limits.METADATA_BYTES) {
      throw Limits.tooMuchMetadata();
    }
    return StandardCharsets.UTF_8
        .decode(file.read(0, file.length))
        .toString()
        .replace("\uFEFF", "");
  }

  private ImageData read(OmeXml own) throws IOException {
    OmeXml xml = own;
    if (!own.elsewhere.isEmpty()) {
      String name = own.elsewhere.getOrDefault("MetadataFile", "");
      Optional<Path> other = find(name, own.elsewhere.getOrDefault("UUID", ""));
      if (!other.isPresent()) {
        return TiffImages.plain(set.file(named))
            .withNote(
                "The metadata file "
                    + name
                    + " is missing, so any channels and slices were taken as frames.");
      }
      holder = other.get();
      xml = new OmeXml(text(holder, Limits.METADATA_BYTES));
    }
    return xml.series.isEmpty() ? TiffImages.plain(set.file(named)) : read(xml.series);
  }

  private ImageData read(List<OmeSeries> all) throws IOException {
    if (all.get(0).blocks.isEmpty()) {
      all.get(0).blocks.add(Collections.emptyMap());
    }
    List<Map<String, String>> blocks =
        all.stream().flatMap(series -> series.blocks.stream()).collect(Collectors.toList());
    String name = String.valueOf(named.getFileName());
    renamed = blocks.stream().noneMatch(block -> name.equals(block.get("FileName")));
    alone =
        !isCompanion(named)
            && blocks.stream()
                    .map(block -> block.get("FileName") + block.get("UUID"))
                    .distinct()
                    .count()
                == 1;
    for (Map<String, String> block : blocks) {
      fileOf(block).ifPresent(set.members::add);
    }
    OmeSeries chosen = isCompanion(named) ? all.get(0) : firstInNamedFile(all);
    List<OmeSeries> cycles =
        all.stream()
            .filter(series -> series.equals(chosen) || series.repeats(chosen))
            .collect(Collectors.toList());
    ImageData image = chosen.stamps.calibrate(joined(cycles).withCalibration(chosen.calibration()));
    if (cycles.size() > 1) {
      image =
          image.withNote(
              "The recording has "
                  + cycles.size()
                  + " cycles at one place; they were joined, without the pauses between them.");
    }
    return cycles.size() < all.size()
        ? image.withNote(TiffImages.positionsNote(all.indexOf(chosen), all.size()))
        : image;
  }

  private OmeSeries firstInNamedFile(List<OmeSeries> all) throws IOException {
    for (OmeSeries series : all) {
      for (Map<String, String> block : series.blocks) {
        if (fileOf(block).equals(Optional.of(named))) {
          return series;
        }
      }
    }
    throw new IOException("it is one file of an OME set, and has been renamed");
  }

  private ImageData joined(List<OmeSeries> cycles) throws IOException {
    PageGrid grid = new PageGrid(set);
    int frames = 0;
    long listed = 0;
    for (OmeSeries series : cycles) {
      for (Map<String, String> block : series.blocks) {
        Optional<Path> file = fileOf(block);
        if (file.isPresent()) {
          series.place(block, set.file(file.get()), frames, grid);
        }
      }
      frames += series.frames();
      listed += series.pageCount();
      Limits.checkPlanes((double) listed);
    }
    return grid.image(listed, cycles.get(0)::channelName, named);
  }

  private Optional<Path> fileOf(Map<String, String> block) throws IOException {
    String uuid = block.getOrDefault("UUID", "");
    String name = block.getOrDefault("FileName", "");
    if (alone || (renamed && !uuid.isEmpty() && uuid.equals(ownUuid))) {
      return Optional.of(named);
    }
    return uuid.isEmpty() && name.isEmpty() ? Optional.of(holder) : find(name, uuid);
  }

  /** Only within the named file's folder, wherever the metadata says that a file once was. */
  private Optional<Path> find(String name, String uuid) throws IOException {
    String bare = name.substring(name.replace('\\', '/').lastIndexOf('/') + 1);
    if (exists.computeIfAbsent(bare, this::isBeside)) {
      return Optional.of(named.resolveSibling(bare));
    }
    if (uuid.isEmpty()) {
      return Optional.empty();
    }
    if (byUuid.isEmpty()) {
      byUuid.put(ownUuid, named);
      for (Path file :
          FileListing.beside(named, other -> other.matches(".*\\.(tiff?|tf[28]|btf|ome)"))) {
        byUuid.putIfAbsent(uuidOf(file), file);
      }
    }
    return Optional.ofNullable(byUuid.get(uuid));
  }

  private boolean isBeside(String name) {
    try {
      return Files.isRegularFile(named.resolveSibling(name));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static String uuidOf(Path file) {
    try {
      return OmeXml.uuid(text(file, 1 << 14));
    } catch (IOException e) {
      // A neighbour that cannot be read is no part of the set.
      return "";
    }
  }

  public static boolean isCompanion(Path file) {
    return OtherFormats.extension(file).matches("ome|xml");
  }

  /** The XML of a TIFF, up to so many bytes, or of a companion file. */
  private static String text(Path path, int most) throws IOException {
    try (BinaryFile file = new BinaryFile(path)) {
      return isCompanion(path)
          ? companionText(file)
          : TiffDirectory.first(file).text(TiffDirectory.DESCRIPTION, most);
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }
}
