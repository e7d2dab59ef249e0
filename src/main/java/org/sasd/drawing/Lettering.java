package org.sasd.drawing;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes with a round pen. A sign that it does not know leaves a space. */
final class Lettering {
  /**
   * Each sign, then its strokes, parted by spaces. A stroke is pairs of hexadecimal digits: x to
   * the right, and y downwards from 0 at the top of a capital to 8 on the baseline.
   */
  private static final String[] SIGNS = {
    "0 103041473818070110",
    "1 022028",
    "2 01103041430848",
    "3 011030414324 244547381807",
    "4 48400656",
    "5 40000413334447381807",
    "6 4130100107183847453404",
    "7 004018",
    "8 140301103041433414050718384745 4534",
    "9 0718384741301001031444",
    "A 083068 1656",
    "B 0800405153440444555748 4808",
    "C 5140100107184857",
    "D 08003052563808",
    "E 50000858 0444",
    "F 500008 0444",
    "G 51401001071848575535",
    "H 0008 5058 0454",
    "I 0008",
    "J 303728180706",
    "K 0008 5005 2358",
    "L 000848",
    "M 0800356068",
    "N 08005850",
    "O 104051574818070110",
    "P 08004051534404",
    "Q 104051574818070110 3659",
    "R 08004051534404 3458",
    "S 514010010314445557481807",
    "T 0060 3038",
    "U 000718485750",
    "V 003860",
    "W 0028426880",
    "X 0058 5008",
    "Y 003460 3438",
    "Z 00500858",
    "a 13334448 451506071838 3847",
    "b 0008 0413334447381807",
    "c 4433130407183847",
    "d 4048 4433130407183847",
    "e 0545443313040718 1848",
    "f 30201118 0333",
    "g 434a3b1b 4433130407183847",
    "h 0008 0413334448",
    "i 0308 0101",
    "j 131a0b 1111",
    "k 0008 4306 2548",
    "l 0008",
    "m 0308 0413233438 3443536468",
    "n 0308 0413334448",
    "o 133344473818070413",
    "p 030b 0413334447381807",
    "q 434b 4433130407183847",
    "r 0308 052333",
    "s 431304153647380808",
    "t 11172838 0333",
    "u 0307183847 4348",
    "v 032843",
    "w 0318345863",
    "x 0348 4308",
    "y 0328 431b0b",
    "z 03430848",
    "µ 030b 07183847 4348",
    "Å 083268 1757 3030",
    ". 0808",
    ", 180a",
    ": 0404 0808",
    "- 0535",
    "+ 0545 2327",
    "= 0444 0646",
    "_ 0949",
    "/ 0930",
    "( 20020729",
    ") 00222709",
    "[ 20000929",
    "] 00202909",
    "% 0850 0102 5657"
  };

  private static final Map<Character, String[]> STROKES =
      Arrays.stream(SIGNS)
          .collect(Collectors.toMap(sign -> sign.charAt(0), sign -> sign.substring(2).split(" ")));

  private static final String[] SPACE = {};
  private static final int HEIGHT = 8;
  private static final double GAP = 2;

  private final Raster raster;
  private final double unit;
  private final int colour;

  /** With capitals {@code size} pixels high. */
  Lettering(Raster raster, double size, int colour) {
    this.raster = raster;
    this.colour = colour;
    unit = size / HEIGHT;
  }

  double widthOf(String text) {
    return text.chars().mapToDouble(sign -> advance((char) sign)).sum();
  }

  private double advance(char sign) {
    int widest = STROKES.containsKey(sign) ? 0 : 2;
    for (String stroke : STROKES.getOrDefault(sign, SPACE)) {
      for (int i = 0; i < stroke.length(); i += 2) {
        widest = Math.max(widest, Character.digit(stroke.charAt(i), 16));
      }
    }
    return unit * (widest + GAP);
  }

  /** Returns where the next sign would begin. */
  double write(String text, double left, double top) {
    double start = left;
    for (int next = 0; next < text.length(); next++) {
      char sign = text.charAt(next);
      for (String stroke : STROKES.getOrDefault(sign, SPACE)) {
        double[] at = stroke.chars().mapToDouble(d -> unit * Character.digit(d, 16)).toArray();
        for (int i = 0; i + 3 < at.length; i += 2) {
          line(start + at[i], top + at[i + 1], start + at[i + 2], top + at[i + 3]);
        }
      }
      start += advance(sign);
    }
    return start;
  }

  void writeCentred(String text, double middle, double top) {
    write(text, middle - (widthOf(text) - GAP * unit) / 2, top);
  }

  /** A stroke of the same pen. */
  void line(double fromX, double fromY, double toX, double toY) {
    raster.line(fromX, fromY, toX, toY, 0.9 * unit, colour);
  }
}
