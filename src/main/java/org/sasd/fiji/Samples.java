package org.sasd.fiji;

import ij.IJ;
import java.io.IOException;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.Input;
import org.sasd.commands.Results;
import org.sasd.commands.Results.Look;

/** An example for each job. The simulator makes it on the spot, the same every time. */
final class Samples {
  private static final String CELL =
      "kind=movie frames=300 events=20 photons=4000 background=60 uneven=0.4 depth=400"
          + " blink_frames=2";
  private static final String CYLINDRICAL_LENS = " astigmatism=0.7";

  private Samples() {}

  static void open(String name) throws IOException {
    switch (name) {
      case "movie":
        showImage(name, CELL, "Localize Molecules");
        break;
      case "astigmatic-movie":
        showImage(name, CELL + CYLINDRICAL_LENS, "Localize Molecules");
        break;
      case "astigmatic-beads":
        showImage(
            name,
            "kind=beads size=80 photons=4000 background=10" + CYLINDRICAL_LENS,
            "Estimate PSF");
        break;
      case "two-colours":
        showImage(
            name,
            "kind=colours frames=400 events=12 photons=4000",
            "Localize Molecules, with the colours left-right");
        break;
      case "two-colour-beads":
        showImage(
            name,
            "kind=colour-beads photons=4000",
            "Localize Molecules on the movie, and align its colours by " + name);
        break;
      case "beads":
        showImage(
            name,
            "kind=movie size=128 frames=4 events=15 photons=20000 fwhm=5 aberration=0.3",
            "Estimate PSF");
        break;
      case "defects":
        showImage(name, "kind=defects", "Find Motifs");
        break;
      case "raw-scan":
        showImage(name, "kind=defects raw", "Find Motifs");
        break;
      case "nuclei":
        showImage(name, "kind=nuclei", "Find Motifs");
        break;
      case "volume":
        showImage(name, "kind=volume", "Find Motifs, with the slices as a volume");
        break;
      case "calcium":
        showTable(name, "kind=calcium", "Deconvolve Traces");
        break;
      case "spikes":
        showTable(name, "kind=spikes", "Deconvolve Traces, for 2 kinds of spikes");
        break;
      case "localizations":
        showTable(name, "kind=localizations", "Render Localizations, correcting the drift");
        break;
      default:
        throw new IllegalArgumentException("There is no sample called " + name + ".");
    }
  }

  private static Results simulate(String options) throws IOException {
    return CommandSpec.named("simulate")
        .create(MacroLine.parse(options))
        .execute(new Input("sample"), MenuCommand.STATUS_BAR);
  }

  private static void showImage(String name, String options, String next) throws IOException {
    ResultWindows.showImage(ResultWindows.image(name, simulate(options).image("data"), Look.GREY));
    IJ.showStatus("Next, try " + next + ".");
  }

  private static void showTable(String name, String options, String next) throws IOException {
    OpenTables.showMain(name, simulate(options).table("data"));
    IJ.showStatus("Next, try " + next + ".");
  }
}
