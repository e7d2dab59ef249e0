package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.io.DirectoryChooser;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.GridLayout;
import java.awt.Image;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JToggleButton;
import org.sasd.commands.Markers;
import org.sasd.commands.MotifReview;
import org.sasd.commands.Results;
import org.sasd.commands.Shading;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;

/** The one window for the results of Find Motifs. It steers the markers on the input. */
@SuppressWarnings("serial")
final class MotifWindow extends JFrame {
  private static final int PICTURE_SIDE = 112;
  private static final int STEPS = 500;
  private static final int COLUMNS = 4;
  private static final int GAP = 8;

  private final ImagePlus image;
  private final String inputName;
  private final Results fitted;
  private final DoubleSummaryStatistics snr;
  private final List<KindPanel> kinds = new ArrayList<>();
  private final JSlider slider = new JSlider(0, STEPS, 0);
  private final JLabel threshold = new JLabel();

  /** Buttons read it on threads of their own. */
  private volatile MotifReview review;

  private MotifWindow(ImagePlus image, String inputName, Results fitted) {
    super("Motifs of " + inputName);
    this.image = image;
    this.inputName = inputName;
    this.fitted = fitted;
    snr = Arrays.stream(fitted.table("detections").numbers("snr")).summaryStatistics();
    review = new MotifReview(fitted, 0, new BitSet());
    int columns = Math.max(COLUMNS, (review.kinds() + 2) / 3);
    JPanel cards =
        new JPanel(new GridLayout(0, Math.min(columns, Math.max(1, review.kinds())), GAP, GAP));
    for (int kind = 0; kind < review.kinds(); kind++) {
      kinds.add(new KindPanel(kind));
      cards.add(kinds.get(kind).card());
    }
    slider.setEnabled(snr.getMax() > snr.getMin());
    slider.setToolTipText(
        "Hides weaker detections. For a lower threshold than the fit's, run again.");
    slider.addChangeListener(event -> refresh());
    JPanel limit = new JPanel(new GridLayout(0, 1));
    limit.add(threshold);
    limit.add(slider);
    JPanel all = new JPanel(new BorderLayout(GAP, 2 * GAP));
    all.setBorder(BorderFactory.createEmptyBorder(GAP, GAP, GAP, GAP));
    all.add(cards, BorderLayout.NORTH);
    all.add(limit, BorderLayout.CENTER);
    all.add(buttons(), BorderLayout.SOUTH);
    setContentPane(all);
    setDefaultCloseOperation(DISPOSE_ON_CLOSE);
    refresh();
    pack();
  }

  /**
   * Takes the place of the image's earlier window, whose markers are gone. For the event thread.
   */
  static void open(ImagePlus image, String inputName, Results results) {
    MotifWindow window = new MotifWindow(image, inputName, results);
    for (Window other : WindowManager.getAllNonImageWindows()) {
      if (other instanceof MotifWindow && ((MotifWindow) other).image.equals(image)) {
        other.dispose();
      }
    }
    if (image.getWindow() != null) {
      image.getWindow().toFront();
      WindowPlacement.beside(image.getWindow(), window);
    } else {
      GUI.centerOnImageJScreen(window);
    }
    WindowManager.addWindow(window);
    window.setVisible(true);
  }

  @Override
  public void dispose() {
    WindowManager.removeWindow(this);
    super.dispose();
  }

  private JComponent buttons() {
    JPanel panel = new JPanel(new GridLayout(0, COLUMNS, GAP / 2, GAP / 2));
    for (String name : fitted.shownTables()) {
      panel.add(
          button(
              name,
              "Shows the table, of what is kept.",
              () -> ResultWindows.showTable(inputName, review.results(), name)));
    }
    panel.add(
        button(
            "To ROI Manager",
            "Adds what is kept, as points.",
            () -> KeptSelections.add(image, review.results().markers())));
    panel.add(button("Save...", "Saves every output; the tables list what is kept.", this::save));
    for (String name : fitted.images().keySet()) {
      panel.add(
          button(
              name,
              "Shows the image, as it was fitted.",
              () -> ResultWindows.showImage(inputName, fitted, name)));
    }
    return panel;
  }

  private static JButton button(String name, String tip, MenuCommand.Task task) {
    JButton button =
        new JButton(Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('-', ' '));
    button.setToolTipText(tip);
    button.addActionListener(
        event -> new Thread(() -> MenuCommand.guarded(task, false), "SaSD results").start());
    return button;
  }

  private void save() throws IOException {
    String chosen = new DirectoryChooser("Save to folder").getDirectory();
    if (chosen != null) {
      String folder = SaveFolder.within(chosen, inputName);
      MotifReview saved = review;
      saved.saveTo(Paths.get(folder), MenuCommand.STATUS_BAR);
      IJ.log(inputName + ": " + saved.results().summary() + " Saved in " + folder);
    }
  }

  private void refresh() {
    // The weakest detections are the ones in doubt, so they get most of the slider.
    double share = Math.pow((double) slider.getValue() / STEPS, 2);
    double least =
        snr.getCount() == 0
            ? 0
            : Math.floor(10 * (snr.getMin() + share * (snr.getMax() - snr.getMin()))) / 10;
    BitSet dropped = new BitSet();
    kinds.forEach(kind -> dropped.set(kind.index, !kind.keep.isSelected()));
    review = new MotifReview(fitted, least, dropped);
    Results kept = review.results();
    threshold.setText("Least SNR: " + least + ".  " + kept.summary());
    MarkerOverlay.show(image, kept.markers());
    kinds.forEach(KindPanel::refresh);
  }

  /** One kind's picture, figures and switches. */
  private final class KindPanel {
    final int index;
    final JCheckBox keep;
    final JToggleButton highlight = new JToggleButton("Highlight");
    final JLabel count = new JLabel();
    final JLabel density = new JLabel();

    KindPanel(int index) {
      this.index = index;
      keep = new JCheckBox("Motif " + (index + 1), true);
      keep.setToolTipText("Untick to drop this kind.");
      keep.addActionListener(event -> MotifWindow.this.refresh());
      highlight.addActionListener(event -> MotifWindow.this.refresh());
    }

    JComponent card() {
      ImageData motif = review.picture(index);
      double zoom = (double) PICTURE_SIDE / Math.max(motif.width(), motif.height());
      Image picture =
          Shading.imagePlus("", motif, fitted.look("motifs"))
              .getBufferedImage()
              .getScaledInstance(
                  (int) Math.ceil(zoom * motif.width()),
                  (int) Math.ceil(zoom * motif.height()),
                  Image.SCALE_REPLICATE);
      JLabel framed = new JLabel(new ImageIcon(picture));
      framed.setBorder(BorderFactory.createLineBorder(new Color(Markers.colour(index)), 4));
      Box card = Box.createVerticalBox();
      for (JComponent part : Arrays.asList(keep, framed, count, density, highlight)) {
        part.setAlignmentX(CENTER_ALIGNMENT);
        card.add(part);
        card.add(Box.createVerticalStrut(GAP / 2));
      }
      return card;
    }

    void refresh() {
      String area = review.densityName().replaceAll(".*\\[1/(.*)\\^2]", "$1²");
      count.setText(review.count(index) + " found");
      density.setText(Decimals.significant(review.density(index), 3) + " per " + area);
      Arrays.asList(count, density, highlight).forEach(part -> part.setEnabled(keep.isSelected()));
      if (highlight.isSelected()) {
        MarkerOverlay.highlight(image, index);
      }
    }
  }
}
