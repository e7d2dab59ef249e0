package org.sasd.fiji;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Panel;
import java.awt.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.BorderFactory;
import javax.swing.JScrollPane;
import javax.swing.JTextPane;
import javax.swing.text.BadLocationException;
import javax.swing.text.SimpleAttributeSet;
import javax.swing.text.StyleConstants;

/**
 * Changing text in a dialog, with warnings in a look of their own. Nothing is cut: the dialog grows
 * as far as the screen allows, and then the text scrolls.
 */
@SuppressWarnings("serial")
final class StatusText extends Panel {
  private static final int LINE_LENGTH = 64;
  private static final Color WARNING_INK = new Color(0x7A2E00);
  private static final Color WARNING_PAPER = new Color(0xFFE9B8);

  private final int leastLines;
  private final JTextPane pane = new JTextPane();
  private Object shown = "";

  /** It never shrinks, or the buttons would move with each preview. */
  private int height;

  StatusText(int leastLines) {
    super(new BorderLayout());
    this.leastLines = leastLines;
    pane.setEditable(false);
    pane.setFocusable(false);
    pane.setBorder(BorderFactory.createEmptyBorder());
    JScrollPane scroller = new JScrollPane(pane);
    scroller.setHorizontalScrollBarPolicy(JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
    scroller.setBorder(BorderFactory.createEmptyBorder());
    add(scroller);
  }

  /** For ImageJ's own messages, which break only where they are told to. */
  static String wrapped(String text) {
    return wrapped(text, LINE_LENGTH);
  }

  static String wrapped(String text, int lineLength) {
    return text.replaceAll("(.{1," + lineLength + "})(?: +|$)", "$1\n").trim();
  }

  @Override
  public void addNotify() {
    super.addNotify();
    pane.setFont(getFont());
    // A new colour, since the look and feel would replace one of its own.
    pane.setBackground(new Color(getBackground().getRGB()));
  }

  void say(String text) {
    say(text, Collections.emptyList(), Collections.emptyList());
  }

  /** The text comes first, then each warning, and then the notes. */
  void say(String text, List<String> warnings, List<String> notes) {
    show(text, warnings.stream().map("Warning: "::concat).collect(Collectors.toList()), notes);
  }

  void sayError(String sentence) {
    show("", Collections.singletonList(sentence), Collections.emptyList());
  }

  private void show(String text, List<String> stressed, List<String> notes) {
    Object wanted = Arrays.asList(text, stressed, notes);
    if (wanted.equals(shown)) {
      return;
    }
    shown = wanted;
    pane.setText("");
    append(text, new SimpleAttributeSet());
    SimpleAttributeSet look = new SimpleAttributeSet();
    StyleConstants.setForeground(look, WARNING_INK);
    StyleConstants.setBackground(look, WARNING_PAPER);
    stressed.forEach(sentence -> append(sentence, look));
    notes.forEach(note -> append(note, new SimpleAttributeSet()));
    pane.setCaretPosition(0);
    grow();
  }

  private void append(String paragraph, SimpleAttributeSet look) {
    int end = pane.getDocument().getLength();
    try {
      pane.getDocument().insertString(end, end == 0 ? paragraph : "\n" + paragraph, look);
    } catch (BadLocationException e) {
      throw new IllegalStateException(e);
    }
  }

  private void grow() {
    pane.setSize(getWidth(), Short.MAX_VALUE);
    int missing = pane.getPreferredSize().height - getHeight();
    pane.revalidate();
    if (missing > 0 && getParent() instanceof Window && isShowing()) {
      Window dialog = (Window) getParent();
      height = getHeight() + Math.min(missing, WindowPlacement.spareHeight(dialog));
      invalidate();
      dialog.pack();
      WindowPlacement.keepOnScreen(dialog);
    }
  }

  @Override
  public Dimension getPreferredSize() {
    FontMetrics font = getFontMetrics(getFont());
    return new Dimension(
        LINE_LENGTH * font.charWidth('e'), Math.max(height, leastLines * font.getHeight()));
  }

  /** A grid that lacks room falls back to this. */
  @Override
  public Dimension getMinimumSize() {
    return getPreferredSize();
  }
}
