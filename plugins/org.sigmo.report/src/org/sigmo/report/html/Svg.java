package org.sigmo.report.html;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Figure.Bitmap;
import org.sigmo.diagram.figure.Figure.Fill;
import org.sigmo.diagram.figure.Figure.Font;
import org.sigmo.diagram.figure.Figure.Label;
import org.sigmo.diagram.figure.Figure.Segment;
import org.sigmo.diagram.figure.Figure.Shape;
import org.sigmo.diagram.figure.Figure.Stroke;
import org.sigmo.diagram.figure.Point;
import org.sigmo.diagram.figure.Sheet;
import org.sigmo.diagram.figure.Spot;

/** Writes a sheet as SVG. All text of the model is escaped, and stays text. */
final class Svg {
  private final StringBuilder out = new StringBuilder();
  private final String prefix;
  private int definitions;

  private Svg(String prefix) {
    this.prefix = prefix;
  }

  /** The element's id also begins those within it. */
  static String of(Sheet sheet, String id) {
    var svg = new Svg(id);
    Box bounds = sheet.bounds();
    svg.open(
        "svg",
        "id",
        id,
        "role",
        "img",
        "aria-label",
        "The diagram of " + sheet.type().name(),
        "viewBox",
        point(bounds.low()) + " " + point(new Point(bounds.width(), bounds.height())));
    for (Figure figure : sheet.figures()) {
      if (figure instanceof Shape shape) {
        svg.shape(shape);
      } else if (figure instanceof Label label) {
        svg.label(label);
      } else if (figure instanceof Bitmap bitmap) {
        svg.bitmap(bitmap);
      }
    }
    for (int i = 0; i < sheet.spots().size(); i++) {
      Spot spot = sheet.spots().get(i);
      boolean isLine = !spot.line().isEmpty();
      svg.whole(
          isLine ? "polyline" : "polygon",
          "class",
          "spot",
          "data-spot",
          String.valueOf(i),
          "data-name",
          spot.name(),
          "points",
          points(isLine ? spot.line() : spot.box().corners()));
    }
    return svg.out.append("</svg>\n").toString();
  }

  private void shape(Shape shape) {
    Fill fill = shape.fill();
    Stroke stroke = shape.stroke();
    String paint = fill == null ? "none" : fill.isSolid() ? color(fill.color()) : shading(fill);
    String clip = "";
    if (!shape.clip().isEmpty()) {
      clip = define("clipPath");
      whole("path", "d", outline(shape.clip()));
      out.append("</clipPath>");
    }
    whole(
        "path",
        "d",
        outline(shape.outline()),
        "fill",
        paint,
        "clip-path",
        clip,
        "stroke",
        stroke == null ? "" : color(stroke.color()),
        "stroke-width",
        stroke == null || stroke.width() == 1 ? "" : number(stroke.width()),
        "stroke-dasharray",
        stroke == null
            ? ""
            : stroke.dashes().stream().map(String::valueOf).collect(Collectors.joining(" ")));
  }

  private String shading(Fill fill) {
    Point center = fill.center();
    Point rim = center.plus(fill.reach());
    String tag = fill.isRound() ? "radialGradient" : "linearGradient";
    String reference =
        fill.isRound()
            ? define(
                tag,
                "gradientUnits",
                "userSpaceOnUse",
                "cx",
                number(center.x()),
                "cy",
                number(center.y()),
                "r",
                number(fill.reach().length()))
            : define(
                tag,
                "gradientUnits",
                "userSpaceOnUse",
                "spreadMethod",
                "reflect",
                "x1",
                number(center.x()),
                "y1",
                number(center.y()),
                "x2",
                number(rim.x()),
                "y2",
                number(rim.y()));
    whole("stop", "offset", "0", "stop-color", color(fill.color()));
    whole("stop", "offset", "0.5", "stop-color", color(fill.at(0.5)));
    whole("stop", "offset", "1", "stop-color", color(fill.at(1)));
    out.append("</").append(tag).append('>');
    return reference;
  }

  private void label(Label label) {
    Font font = label.font();
    open(
        "text",
        "transform",
        "translate("
            + point(label.anchor())
            + ")"
            + (label.degrees() == 0 ? "" : " rotate(" + number(label.degrees()) + ")"),
        "font-size",
        number(font.size()),
        "fill",
        color(label.color()),
        "text-anchor",
        label.share() == 0 ? "" : label.share() == 1 ? "end" : "middle",
        "font-weight",
        font.isBold() ? "bold" : "",
        "font-style",
        font.isItalic() ? "italic" : "",
        "font-family",
        font.isMonospaced() ? "monospace" : "");
    out.append(escaped(label.text())).append("</text>");
  }

  private void bitmap(Bitmap bitmap) {
    Box box = bitmap.box();
    whole(
        "image",
        "href",
        "data:" + bitmap.type() + ";base64," + bitmap.base64(),
        "transform",
        "translate("
            + point(box.center())
            + ") rotate("
            + number(bitmap.degrees())
            + ")"
            + (bitmap.isMirrored() ? " scale(1 -1)" : ""),
        "x",
        number(-box.width() / 2),
        "y",
        number(-box.height() / 2),
        "width",
        number(box.width()),
        "height",
        number(box.height()));
  }

  /** Opens an element with a new id, and returns the reference to it. */
  private String define(String tag, String... attributes) {
    String id = prefix + "-" + definitions++;
    open(tag, Stream.concat(Stream.of("id", id), Stream.of(attributes)).toArray(String[]::new));
    return "url(#" + id + ")";
  }

  /** Names and values take turns. An attribute with an empty value is left out. */
  private void open(String tag, String... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      if (!attributes[i + 1].isEmpty()) {
        out.append(' ')
            .append(attributes[i])
            .append("=\"")
            .append(escaped(attributes[i + 1]))
            .append('"');
      }
    }
    out.append('>');
  }

  private void whole(String tag, String... attributes) {
    open(tag, attributes);
    out.insert(out.length() - 1, '/');
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String outline(List<Segment> segments) {
    return segments.stream()
        .map(
            segment ->
                switch (segment.kind()) {
                      case MOVE -> "M";
                      case LINE -> "L";
                      case CURVE -> "C";
                      case CLOSE -> "Z";
                    }
                    + points(segment.points()))
        .collect(Collectors.joining());
  }

  static String color(int color) {
    return String.format(Locale.ROOT, "#%06x", color & 0xFFFFFF)
        + (color >>> 24 == 0xFF ? "" : String.format(Locale.ROOT, "%02x", color >>> 24));
  }

  private static String points(List<Point> points) {
    return points.stream().map(Svg::point).collect(Collectors.joining(" "));
  }

  private static String point(Point point) {
    return number(point.x()) + " " + number(point.y());
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).stripTrailingZeros().toPlainString();
  }
}
