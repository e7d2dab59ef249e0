package org.sasd.fiji;

import ij.IJ;
import ij.gui.HTMLDialog;
import org.sasd.commands.CommandSpec;
import org.sasd.commands.Report;

/** The menu's Help and About. A macro gets their text in the Log, and no window. */
final class HelpPages {
  private HelpPages() {}

  static void showHelp(boolean scripted) {
    StringBuilder html =
        new StringBuilder(
            "<h2>First steps</h2><ol>"
                + "<li>Open your data, or one of Plugins &gt; SaSD &gt; Samples.</li>"
                + "<li>Start a command, and check its preview. Leave the options on auto.</li>"
                + "<li>Choose a folder if the results are to be saved, and press OK. Esc stops a"
                + " run.</li>"
                + "<li>Read the summary and any warnings in the Log.</li></ol><h2>Commands</h2>");
    for (CommandSpec spec : CommandSpec.all()) {
      html.append("<p><b>" + spec.label().replace("...", "") + ".</b> " + spec.description());
      html.append("</p>");
    }
    html.append(
        "<h2>More</h2><p>Each dialog's Help button explains its options. Plugins &gt; Macros &gt;"
            + " Record turns a run into a macro. The manual is the folder docs of SaSD's"
            + " source.</p>");
    show("SaSD Help", html.toString(), scripted);
  }

  static void showAbout(boolean scripted) {
    show(
        "About SaSD",
        "<h2>SaSD "
            + Report.productVersion()
            + "</h2><p>Learns what repeats in an image, and where.</p>"
            + "<p>Please cite the paper that it builds on: Y. Lau, Q. Qu, H.-W. Kuo, P. Zhou,"
            + " Y. Zhang and J. Wright, <i>Short-and-Sparse Deconvolution: A Geometric"
            + " Approach</i>, 2019, doi:10.48550/arXiv.1908.10959.</p>"
            + "<p>SaSD is under the BSD 2-Clause License. It includes Apache Commons, Gson,"
            + " JTransforms, JLargeArrays and TwelveMonkeys ImageIO, whose licences are in the"
            + " folder META-INF of SaSD_.jar.</p>",
        scripted);
  }

  private static void show(String title, String html, boolean scripted) {
    if (scripted) {
      IJ.log(
          html.replaceAll("</(h2|p|li)>", "\n")
              .replaceAll("<[^>]*>", "")
              .replace("&gt;", ">")
              .trim());
    } else {
      new HTMLDialog(title, "<html><body style='width:420px'>" + html, false).toFront();
    }
  }
}
