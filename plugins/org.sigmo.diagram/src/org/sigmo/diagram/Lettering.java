package org.sigmo.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Figure.Font;
import org.sigmo.diagram.figure.Figure.Label;
import org.sigmo.diagram.figure.Point;

/**
 * Sets text. The widths are estimates for a sans-serif font, so that every screen gets the same
 * sizes.
 */
final class Lettering {
  /** The size of the letters that fill a line's height. */
  private static final double FILLING = 0.85;

  private static final double MILLIMETRES_A_POINT = 25.4 / 72;

  private Lettering() {}

  /** In units of the font's size. */
  static double width(String text) {
    return text.codePoints()
        .mapToDouble(
            c ->
                "iljtfI.,:;!|'()[]{} /".indexOf(c) >= 0
                    ? 0.3
                    : c == 'r' || c == '-'
                        ? 0.36
                        : "mwMW%@".indexOf(c) >= 0
                            ? 0.85
                            : c > 0x2E7F ? 1 : Character.isUpperCase(c) ? 0.7 : 0.56)
        .sum();
  }

  /** A centered, level label. */
  static Label plain(String text, Point center, double size, boolean isBold, int color) {
    return new Label(
        text, center, 0.5, 0, size * width(text), new Font(size, isBold, false, false), color);
  }

  /**
   * The lines of a Text. However its extent is mirrored or turned, they read from the left or from
   * below.
   */
  static List<Label> of(String text, Attributes style, Affine map, String alignment) {
    Box extent = Box.around(style.extent());
    List<String> lines = text.lines().toList();
    double degrees = Math.round(map.degrees() * 100) / 100.0;
    boolean isReversed = degrees >= 90 || degrees < -90;
    degrees = isReversed ? degrees - Math.copySign(180, degrees) : degrees;
    double share = alignment.equals("Left") ? 0 : alignment.equals("Right") ? 1 : 0.5;
    Point anchor =
        map.of(new Point(extent.low().x() + share * extent.width(), extent.center().y()));

    List<String> styles = style.words("textStyle");
    boolean isMonospaced = style.text("fontName").matches("(?i).*(mono|courier).*");
    ToDoubleFunction<String> width =
        line ->
            isMonospaced ? 0.6 * line.length() : width(line) * (styles.contains("Bold") ? 1.07 : 1);
    double size = style.number("fontSize", 0) * MILLIMETRES_A_POINT * map.scale();
    if (!(size > 0)) {
      double widest = lines.stream().mapToDouble(width).max().orElse(0);
      size =
          FILLING * (extent.height() > 0 ? extent.height() : 4) * map.y().length() / lines.size();
      size =
          extent.width() > 0 && widest > 0
              ? Math.min(size, extent.width() * map.x().length() / widest)
              : size;
    }
    var font = new Font(size, styles.contains("Bold"), styles.contains("Italic"), isMonospaced);
    Point down = Affine.placing(Point.ZERO, degrees).y().times(size / FILLING);
    int color = style.color(style.has("textColor") ? "textColor" : "lineColor");
    List<Label> labels = new ArrayList<>();
    for (int i = 0; size > 0 && i < lines.size(); i++) {
      labels.add(
          new Label(
              lines.get(i),
              anchor.plus(down.times(i - (lines.size() - 1) / 2.0)),
              isReversed ? 1 - share : share,
              degrees,
              size * width.applyAsDouble(lines.get(i)),
              font,
              color));
    }
    return labels;
  }
}
