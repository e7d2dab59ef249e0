package org.sasd.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.io.DirectoryChooser;
import java.awt.Color;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Image;
import java.awt.Insets;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.DefaultBoundedRangeModel;
import javax.swing.ImageIcon;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JToggleButton;
import javax.swing.SwingConstants;
import org.jspecify.annotations.Nullable;
import org.sasd.commands.Markers;
import org.sasd.commands.MotifReview;
import org.sasd.commands.ReadingChoice;
import org.sasd.commands.Results;
import org.sasd.commands.Shading;
import org.sasd.io.Decimals;
import org.sasd.io.ImageData;

/** The one window for the results of Find Motifs. It steers the markers on the input. */
@SuppressWarnings("serial")
final class MotifWindow extends JFrame {
  private static final int PICTURE_SIDE = 112;
  private static final int COLUMNS = 4;
  private static final int GAP = 8;

  /** The letters that surely fit on a line. */
  private static final int LINE_LENGTH = 65;

  private final MotifRun run;
  private final ImagePlus image;
  private final String inputName;
  private final Results fitted;

  /** Of all candidates, in rising order: the slider takes them one by one. */
  private final double[] ratios;

  /** The slider's place at the fit's own threshold. */
  private final int fittedStep;

  private final List<KindPanel> kinds = new ArrayList<>();
  private final JSlider slider = new JSlider();
  private final StatusText status;
  private @Nullable ImagePlus levelled;
  private final JLabel threshold = new JLabel();

  /** Buttons read it on threads of their own. */
  private volatile MotifReview review;

  private MotifWindow(MotifRun run, String inputName, Results fitted) {
    super("Motifs of " + inputName);
    this.run = run;
    image = run.image;
    this.inputName = inputName;
    this.fitted = fitted;
    ratios = Arrays.stream(fitted.table("candidates").numbers("snr")).sorted().toArray();
    fittedStep = ratios.length - fitted.table("detections").rows();
    review = new MotifReview(fitted, 0, new BitSet());
    int columns = Math.max(COLUMNS, (review.kinds() + 2) / 3);
    JPanel cards =
        new JPanel(new GridLayout(0, Math.min(columns, Math.max(1, review.kinds())), GAP, GAP));
    for (int kind = 0; kind < review.kinds(); kind++) {
      kinds.add(new KindPanel(kind));
      cards.add(kinds.get(kind).card());
    }
    slider.setModel(new DefaultBoundedRangeModel(fittedStep, 0, 0, ratios.length));
    slider.setEnabled(ratios.length > 0);
    slider.setToolTipText("Left adds weaker candidates; right drops the weakest detections.");
    slider.addChangeListener(event -> changed());
    JPanel limit = new JPanel(new GridLayout(0, 1));
    limit.add(threshold);
    limit.add(slider);
    status =
        new StatusText(
            Math.max(
                2,
                fitted.report().warnings().stream()
                    .mapToInt(w -> 1 + w.length() / LINE_LENGTH)
                    .sum()));
    status.say("", fitted.report().warnings(), Collections.emptyList());
    Box all = Box.createVerticalBox();
    all.setBorder(BorderFactory.createEmptyBorder(GAP, GAP, 0, GAP));
    for (Component part :
        Arrays.<Component>asList(cards, limit, status, otherReadings(), buttons())) {
      all.add(part);
      all.add(Box.createVerticalStrut(GAP));
    }
    setContentPane(all);
    setDefaultCloseOperation(DISPOSE_ON_CLOSE);
    refresh();
    pack();
  }

  /**
   * Takes the place of the image's earlier window, whose markers are gone. For the event thread.
   */
  static void open(MotifRun run, String inputName, Results results) {
    ImagePlus image = run.image;
    MotifWindow window = new MotifWindow(run, inputName, results);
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

  private JComponent otherReadings() {
    JPanel panel = new JPanel(new FlowLayout(FlowLayout.CENTER, GAP / 2, 0));
    panel.setBorder(BorderFactory.createTitledBorder("Did you mean other objects?"));
    for (ReadingChoice reading : review.otherReadings()) {
      JButton button =
          button(
              reading.caption(), "Counts these instead.", () -> run.repeatWith(reading.options()));
      button.setIcon(new ImageIcon(ReadingThumbnails.of(image, reading)));
      button.setVerticalTextPosition(SwingConstants.BOTTOM);
      button.setHorizontalTextPosition(SwingConstants.CENTER);
      button.setMargin(new Insets(2, 2, 2, 2));
      panel.add(button);
    }
    panel.add(
        button(
            "<html>Use my<br>examples",
            "Click on a few objects in the image, and then here.",
            this::useExamples));
    return panel;
  }

  private void useExamples() throws IOException {
    String points = run.clickedExamples();
    if (!points.isEmpty()) {
      run.repeatWith(Collections.singletonMap("example_points", points));
      return;
    }
    EventQueue.invokeLater(
        () ->
            status.say(
                "Click on about three typical objects in the image, and then on Use my examples"
                    + " again."));
  }

  private void showImage(String name) {
    if (!name.equals("levelled")) {
      ResultWindows.showImage(inputName, fitted, name);
      return;
    }
    ImagePlus shown =
        ResultWindows.image(inputName + " levelled", fitted.image(name), fitted.look(name));
    MacroRecorder.unrecorded(() -> ResultWindows.showImage(shown));
    MacroRecorder.ignore(shown.getWindow());
    EventQueue.invokeLater(
        () -> {
          WindowPlacement.beside(image.getWindow(), shown.getWindow());
          levelled = shown;
          refresh();
        });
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
      panel.add(button(name, "Shows the image, as it was fitted.", () -> showImage(name)));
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

  /** Also records the review, once the slider is let go. */
  private void changed() {
    refresh();
    if (!slider.getValueIsAdjusting()) {
      Map<String, String> options = new LinkedHashMap<>();
      if (slider.getValue() != fittedStep) {
        options.put("least_snr", Decimals.significant(leastRatio(), 8));
      }
      options.put(
          "drop_motifs",
          dropped().stream().mapToObj(k -> "" + (k + 1)).collect(Collectors.joining(",")));
      run.recordWith(options);
    }
  }

  /**
   * The table's two decimals, so that a recorded line reads well; rounded down, to keep the row.
   */
  private double leastRatio() {
    int step = slider.getValue();
    return step < ratios.length
        ? Math.floor(100 * ratios[step]) / 100
        : ratios.length == 0 ? 0 : Math.floor(ratios[step - 1] + 1);
  }

  private BitSet dropped() {
    BitSet dropped = new BitSet();
    kinds.forEach(kind -> dropped.set(kind.index, !kind.keep.isSelected()));
    return dropped;
  }

  private void refresh() {
    review =
        slider.getValue() == fittedStep
            ? new MotifReview(fitted, 0, dropped())
            : MotifReview.ofCandidates(fitted, leastRatio(), dropped());
    Results kept = review.results();
    threshold.setText("Least SNR: " + leastRatio() + ".  " + kept.summary());
    MarkerOverlay.show(image, kept.markers());
    if (levelled != null && levelled.isVisible()) {
      MarkerOverlay.show(levelled, kept.markers());
    }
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
      keep.addActionListener(event -> changed());
      highlight.addActionListener(event -> MotifWindow.this.refresh());
    }

    private JLabel framed(ImageData motif, double zoom, String caption) {
      Image picture =
          Shading.imagePlus("", motif, fitted.look("motifs"))
              .getBufferedImage()
              .getScaledInstance(
                  (int) Math.ceil(zoom * motif.width()),
                  (int) Math.ceil(zoom * motif.height()),
                  Image.SCALE_REPLICATE);
      JLabel framed = new JLabel(caption, new ImageIcon(picture), SwingConstants.CENTER);
      framed.setVerticalTextPosition(SwingConstants.BOTTOM);
      framed.setHorizontalTextPosition(SwingConstants.CENTER);
      framed.setBorder(BorderFactory.createLineBorder(new Color(Markers.colour(index)), 4));
      return framed;
    }

    JComponent card() {
      ImageData above = review.picture(index);
      Optional<ImageData> side = review.sideView(index);
      int longest =
          Math.max(Math.max(above.width(), above.height()), side.map(ImageData::height).orElse(1));
      double zoom = (double) PICTURE_SIDE / longest;
      JPanel framed = new JPanel(new FlowLayout(FlowLayout.CENTER, GAP / 2, 0));
      framed.add(framed(above, zoom, side.isPresent() ? "from above" : ""));
      side.ifPresent(view -> framed.add(framed(view, zoom, "from the side")));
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
