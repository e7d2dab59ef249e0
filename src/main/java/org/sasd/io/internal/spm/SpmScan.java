package org.sasd.io.internal.spm;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.sasd.io.Channels;
import org.sasd.io.ImageData;
import org.sasd.io.internal.base.Limits;
import org.sasd.io.internal.base.PlaneReader;

/** What a {@link ScanFormat} found in a file, and the images that this makes. */
final class SpmScan {
  /** The file's header, for people to read. */
  String info = "";

  /** Whether the tip was held at its height, so that z shows nothing of the surface. */
  boolean feedbackOff;

  private final List<Signal> signals = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  void add(Signal signal) throws IOException {
    if (signals.size() == Limits.SCAN_CHANNELS) {
      throw new IOException("it has more than " + Limits.SCAN_CHANNELS + " channels");
    }
    signals.add(signal);
  }

  void note(String sentence) {
    if (!notes.contains(sentence)) {
      notes.add(sentence);
    }
  }

  /** Records a recording that ended early. */
  void stoppedAfter(long lines, long planned) {
    if (lines < planned) {
      note("The recording was stopped after " + lines + " of its " + planned + " lines.");
    }
  }

  List<ImageData> images(Path path) throws IOException {
    if (signals.isEmpty()) {
      throw new IOException("it holds no images");
    }
    Map<List<Object>, List<Signal>> alike =
        signals.stream()
            .collect(Collectors.groupingBy(Signal::shape, LinkedHashMap::new, Collectors.toList()));
    List<Signal> main = alike.values().iterator().next();
    // A grid's topography is not an alternative to its spectra.
    long otherSizes =
        signals.stream()
            .filter(s -> !main.contains(s) && (s.steps() > 1 || main.get(0).steps() == 1))
            .count();
    if (otherSizes > 0) {
      note(
          otherSizes
              + " of the file's channels differ in size from the first; Open SPM File gives them as"
              + " images of their own.");
    }
    List<ImageData> images = new ArrayList<>();
    for (List<Signal> channels : alike.values()) {
      images.add(image(channels, path));
    }
    return images;
  }

  private ImageData image(List<Signal> channels, Path path) throws IOException {
    Signal first = channels.get(0);
    int count = channels.size();
    Limits.checkPlanes((double) count * first.steps());
    PlaneReader planes = index -> channels.get(index % count).plane(index / count);
    return new ImageData(first.width, first.height, count, first.steps(), 1, planes.unchecked(path))
        .withCalibration(first.calibration)
        .withLabels(index -> channels.get(index % count).label(index / count))
        .withInfo(
            ((feedbackOff ? Channels.FEEDBACK_OFF + "\n" : "") + info)
                .replaceAll("\r\n?", "\n")
                .trim())
        .withNotes(notes);
  }
}
