package org.sigmo.diagram;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Figure.Bitmap;
import org.sigmo.diagram.figure.Figure.Fill;
import org.sigmo.diagram.figure.Figure.Segment;
import org.sigmo.diagram.figure.Figure.Shape;
import org.sigmo.diagram.figure.Figure.Stroke;
import org.sigmo.diagram.figure.Point;
import org.sigmo.graph.diagnostics.ModelException;

/** Turns the graphical primitives of the specification's section 18.6.5 into figures. */
final class Primitives {
  /** The default thickness, of 0.25 mm, is one pixel. */
  private static final double PIXELS_A_MILLIMETRE = 4;

  private static final double HATCH_GAP = 2;
  private static final int MAX_HATCHES = 200;
  private static final int MAX_IMAGE_BYTES = 1 << 21;
  private static final Map<String, List<Integer>> DASHES =
      Map.of(
          "Dash",
          List.of(6, 4),
          "Dot",
          List.of(1, 3),
          "DashDot",
          List.of(6, 3, 1, 3),
          "DashDotDot",
          List.of(6, 3, 1, 3, 1, 3));
  private static final Map<String, List<Integer>> HATCH_DEGREES =
      Map.of(
          "Horizontal",
          List.of(0),
          "Vertical",
          List.of(90),
          "Cross",
          List.of(0, 90),
          "Forward",
          List.of(45),
          "Backward",
          List.of(-45),
          "CrossDiag",
          List.of(45, -45));

  /** How the Base64 text of each kind of image begins. */
  private static final Map<String, String> IMAGE_TYPES =
      Map.of(
          "iVBORw0KGg",
          "image/png",
          "/9j/",
          "image/jpeg",
          "R0lGOD",
          "image/gif",
          "Qk",
          "image/bmp");

  private final Attributes style;
  private final Affine map;
  private final List<Figure> figures;

  /** The map leads from the primitive's layer to the screen. */
  Primitives(Attributes style, Affine map, List<Figure> figures) {
    this.style = style;
    this.map = map.after(style.placing());
    this.figures = figures;
  }

  void draw(String kind, Macros macros) {
    if (!style.flag("visible", true)
        || (style.extent().isEmpty() && style.points("points").size() < 2)) {
      return;
    }
    Box box = Box.around(style.extent());
    switch (kind) {
      case "Line" -> line();
      case "Polygon" -> polygon();
      case "Rectangle" -> rectangle(box);
      case "Ellipse" -> ellipse(box);
      case "Text" ->
          figures.addAll(
              Lettering.of(
                  macros.expand(style.text("textString")),
                  style,
                  map,
                  style.word("horizontalAlignment", "Center")));
      case "Bitmap" -> bitmap(box);
      default -> {}
    }
  }

  /** Draws a Line, and returns its points on the screen. */
  List<Point> line() {
    List<Point> points = style.points("points");
    Stroke stroke = stroke("color", "thickness");
    if (points.size() >= 2 && stroke != null && style.flag("visible", true)) {
      figures.add(
          new Shape(
              Outlines.mapped(
                  isSmooth() ? Outlines.smooth(points, false) : Outlines.open(points), map),
              null,
              stroke,
              List.of()));
      List<String> arrows = style.words("arrow");
      if (arrows.size() == 2) {
        arrow(arrows.get(0), points.get(0), points.get(1), stroke);
        arrow(arrows.get(1), points.get(points.size() - 1), points.get(points.size() - 2), stroke);
      }
    }
    return map.of(points);
  }

  private boolean isSmooth() {
    return style.word("smooth", "None").equals("Bezier");
  }

  private void arrow(String kind, Point tip, Point from, Stroke line) {
    Point way = map.ofVector(from.minus(tip));
    if (!kind.matches("Open|Filled|Half") || way.length() == 0) {
      return;
    }
    // Within an icon, an arrow of the default size would be too small to see.
    double size =
        style.number("arrowSize", 3) * Math.max(map.scale(), style.has("arrowSize") ? 0 : 0.5);
    Point back = way.times(size / way.length());
    Point side = new Point(-back.y(), back.x()).times(1.0 / 3);
    Point at = map.of(tip);
    List<Segment> head =
        Outlines.open(
            List.of(
                at.plus(back).plus(side),
                at,
                kind.equals("Half") ? at : at.plus(back).minus(side)));
    boolean isFilled = kind.equals("Filled");
    figures.add(
        new Shape(
            isFilled ? Outlines.closed(head) : head,
            isFilled ? Fill.solid(line.color()) : null,
            new Stroke(line.color(), line.width(), List.of()),
            List.of()));
  }

  private void polygon() {
    List<Point> points = style.points("points");
    if (points.size() >= 2) {
      filled(
          Outlines.closed(isSmooth() ? Outlines.smooth(points, true) : Outlines.open(points)),
          Box.around(points));
    }
  }

  private void rectangle(Box box) {
    filled(Outlines.rectangle(box, style.number("radius", 0)), box);
    String border = style.word("borderPattern", "None");
    if (!border.equals("None")) {
      List<Point> corners = Box.around(map.of(box.corners())).corners();
      boolean isRaised = border.equals("Raised");
      edge(List.of(corners.get(3), corners.get(0), corners.get(1)), isRaised);
      edge(corners.subList(1, 4), !isRaised);
    }
  }

  private void edge(List<Point> points, boolean isLit) {
    figures.add(
        new Shape(
            Outlines.open(points),
            null,
            new Stroke(isLit ? 0xFFF0F0F0 : 0xFF606060, 1.5, List.of()),
            List.of()));
  }

  private void ellipse(Box box) {
    double from = style.number("startAngle", 0);
    double sweep = Math.max(-360, Math.min(360, style.number("endAngle", 360) - from));
    String closure = style.word("closure", Math.abs(sweep) == 360 ? "Chord" : "Radial");
    List<Segment> arc = new ArrayList<>();
    Outlines.arc(arc, box, from, sweep);
    if (closure.equals("Radial")) {
      Outlines.lineTo(arc, box.center());
    }
    if (closure.equals("None")) {
      figures.add(
          new Shape(
              Outlines.mapped(arc, map), null, stroke("lineColor", "lineThickness"), List.of()));
    } else {
      filled(Outlines.closed(arc), box);
    }
  }

  private void filled(List<Segment> local, Box box) {
    List<Segment> outline = Outlines.mapped(local, map);
    String pattern = style.word("fillPattern", "None");
    int color = style.color("fillColor");
    int rim = style.color("lineColor");
    Point center = map.of(box.center());
    Point across = map.ofVector(new Point(box.width() / 2, 0));
    Point up = map.ofVector(new Point(0, box.height() / 2));
    Fill fill =
        switch (pattern) {
          case "None" -> null;
          case "HorizontalCylinder" -> new Fill(color, rim, center, up, false);
          case "VerticalCylinder" -> new Fill(color, rim, center, across, false);
          case "Sphere" ->
              new Fill(color, rim, center, across.length() > up.length() ? across : up, true);
          default -> Fill.solid(color);
        };
    figures.add(new Shape(outline, fill, stroke("lineColor", "lineThickness"), List.of()));
    double radius = across.plus(up).length();
    int count = (int) Math.min(MAX_HATCHES, radius / HATCH_GAP + 1);
    for (int degrees : HATCH_DEGREES.getOrDefault(pattern, List.of())) {
      List<Segment> lines = new ArrayList<>();
      for (int i = -count; i <= count; i++) {
        lines.addAll(
            Outlines.open(
                List.of(
                    new Point(-radius, i * radius / count),
                    new Point(radius, i * radius / count))));
      }
      figures.add(
          new Shape(
              Outlines.mapped(lines, Affine.placing(center, degrees)),
              null,
              new Stroke(rim, 1, List.of()),
              outline));
    }
  }

  /** Thin lines keep their thickness in an icon, as in other tools; heavy ones shrink with it. */
  private @Nullable Stroke stroke(String color, String thickness) {
    String pattern = style.word("pattern", "Solid");
    double millimetres = style.number(thickness, 0.25);
    double shown = Math.max(Math.min(millimetres, 0.5), millimetres * Math.min(1, map.scale()));
    return pattern.equals("None")
        ? null
        : new Stroke(
            style.color(color),
            Math.max(1, Math.min(20, shown * PIXELS_A_MILLIMETRE)),
            DASHES.getOrDefault(pattern, List.of()));
  }

  /** Only what is an image gets into a page, whatever file the annotation names. */
  private void bitmap(Box box) {
    String base64 =
        style.has("imageSource") && !style.text("imageSource").isEmpty()
            ? style.text("imageSource").replaceAll("[^A-Za-z0-9+/=]", "")
            : read(style.text("fileName"));
    Point half =
        new Point(box.width() * map.x().length(), box.height() * map.y().length()).times(0.5);
    Point center = map.of(box.center());
    Affine image =
        map.after(Affine.fitting(box, style.extent().isEmpty() ? box.corners() : style.extent()));
    IMAGE_TYPES.forEach(
        (start, type) -> {
          if (base64.startsWith(start) && half.x() * half.y() > 0) {
            figures.add(
                new Bitmap(
                    type,
                    base64,
                    new Box(center.minus(half), center.plus(half)),
                    image.degrees(),
                    image.determinant() > 0));
          }
        });
  }

  private String read(String uri) {
    try {
      Path file = style.scope().globals().libraries().resolve(uri);
      return file != null && Files.isRegularFile(file) && Files.size(file) <= MAX_IMAGE_BYTES
          ? Base64.getEncoder().encodeToString(Files.readAllBytes(file))
          : "";
    } catch (IOException | IllegalArgumentException | ModelException e) {
      return "";
    }
  }
}
