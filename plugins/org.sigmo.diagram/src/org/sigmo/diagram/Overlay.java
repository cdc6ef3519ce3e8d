package org.sigmo.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Figure.Fill;
import org.sigmo.diagram.figure.Figure.Shape;
import org.sigmo.diagram.figure.Figure.Stroke;
import org.sigmo.diagram.figure.Point;
import org.sigmo.diagram.figure.Sheet;
import org.sigmo.diagram.figure.Spot;
import org.sigmo.graph.diagnostics.Mark;

/** Draws the marks of a sheet's spots: a tint below each, and badges above. */
final class Overlay {
  private static final int TINT = 0x30FFFFFF;
  private static final int HALO = 0x48FFFFFF;
  private static final double HALO_PIXELS = 9;

  final List<Figure> below = new ArrayList<>();
  final List<Figure> above = new ArrayList<>();

  private final double size;

  /**
   * The size of the badges' letters follows that of the sheet.
   *
   * @param symbols by their components' names; a badge goes below all that they draw
   */
  Overlay(List<Spot> spots, Map<String, Symbol> symbols, Box bounds) {
    size = Math.max(bounds.width(), 1.5 * bounds.height()) / 85;
    for (Spot spot : spots) {
      if (!spot.marks().isEmpty()) {
        draw(spot, symbols.get(spot.name()));
      }
    }
  }

  private void draw(Spot spot, @Nullable Symbol symbol) {
    Mark.Kind gravest = Collections.min(spot.marks().stream().map(Mark::kind).toList());
    int color = Sheet.Key.of(gravest).color();
    Box box = spot.box().grown(size / 2);
    if (spot.line().isEmpty()) {
      below.add(
          new Shape(
              Outlines.rectangle(box, size / 2),
              Fill.solid(color & (gravest == Mark.Kind.SINGULAR ? HALO : TINT)),
              gravest == Mark.Kind.FAULT ? new Stroke(color, 2, List.of()) : null,
              List.of()));
    } else {
      below.add(
          new Shape(
              Outlines.open(spot.line()),
              null,
              new Stroke(color & HALO, HALO_PIXELS, List.of()),
              List.of()));
    }
    Map<Mark.Kind, String> badges = badges(spot);
    double width = badges.values().stream().mapToDouble(this::width).sum();
    Point at =
        (symbol != null
                ? new Point(
                    box.center().x(), Math.max(spot.box().high().y(), symbol.bottom()) + size)
                : middle(spot.line()))
            .minus(new Point(width / 2, 0));
    for (Map.Entry<Mark.Kind, String> badge : badges.entrySet()) {
      var half = new Point(width(badge.getValue()) / 2, 0);
      Box pill = new Box(at, at.plus(half.times(2)));
      var height = new Point(-size / 16, 0.65 * size);
      above.add(
          new Shape(
              Outlines.rectangle(new Box(pill.low().minus(height), pill.high().plus(height)), size),
              Fill.solid(Sheet.Key.of(badge.getKey()).color()),
              null,
              List.of()));
      above.add(Lettering.plain(badge.getValue(), pill.center(), size, true, 0xFFFFFFFF));
      at = pill.high();
    }
  }

  private double width(String badge) {
    return size * (1.2 * Lettering.width(badge) + 0.9);
  }

  private static Map<Mark.Kind, String> badges(Spot spot) {
    Map<Mark.Kind, List<Mark>> kinds =
        spot.marks().stream()
            .collect(Collectors.groupingBy(Mark::kind, TreeMap::new, Collectors.toList()));
    Map<Mark.Kind, String> badges = new TreeMap<>();
    kinds.forEach(
        (kind, marks) ->
            badges.put(
                kind,
                switch (kind) {
                  case FAULT, WARNING -> "!";
                  case SINGULAR -> "";
                  case DIFFERENTIATED -> marks.stream().mapToInt(Mark::count).max().orElse(0) + "×";
                  case STATE -> marks.size() + (marks.size() == 1 ? " state" : " states");
                  case STATE_CANDIDATE -> "state?";
                }));
    badges.remove(Mark.Kind.SINGULAR);
    return badges;
  }

  /** The middle of a line's longest stretch. */
  private static Point middle(List<Point> line) {
    int longest =
        IntStream.range(1, line.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> line.get(i).minus(line.get(i - 1)).length()))
            .orElseThrow();
    return line.get(longest).towards(line.get(longest - 1), 0.5);
  }
}
