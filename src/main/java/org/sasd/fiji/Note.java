package org.sasd.fiji;

import ij.util.Java2;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Panel;

/** A few lines of changing text in a dialog. AWT's labels neither wrap nor keep their size. */
@SuppressWarnings("serial")
final class Note extends Panel {
  private static final int LINE_LENGTH = 64;

  private final int lines;
  private String text = "";

  Note(int lines) {
    this.lines = lines;
  }

  /** For ImageJ's own messages, which break only where they are told to. */
  static String wrapped(String text) {
    return text.replaceAll("(.{1," + LINE_LENGTH + "})(?: +|$)", "$1\n").trim();
  }

  void say(String sentences) {
    if (!sentences.equals(text)) {
      text = sentences;
      repaint();
    }
  }

  @Override
  public Dimension getPreferredSize() {
    FontMetrics font = getFontMetrics(getFont());
    return new Dimension(LINE_LENGTH * font.charWidth('e'), lines * font.getHeight());
  }

  @Override
  public void paint(Graphics pen) {
    pen.clearRect(0, 0, getWidth(), getHeight());
    Java2.setAntialiasedText(pen, true);
    FontMetrics font = pen.getFontMetrics();
    String rest = text.trim();
    for (int line = 0; line < lines; line++) {
      String more = line == lines - 1 ? "..." : "";
      int end = rest.length();
      while (font.stringWidth(rest.substring(0, end) + more) > getWidth()
          && rest.lastIndexOf(' ', end - 1) > 0) {
        end = rest.lastIndexOf(' ', end - 1);
      }
      String shown = rest.substring(0, end) + (end < rest.length() ? more : "");
      pen.drawString(shown, 0, line * font.getHeight() + font.getAscent());
      rest = rest.substring(end).trim();
    }
  }
}
