package org.sigmo.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Point;
import org.sigmo.modelica.ast.Connect;
import org.sigmo.modelica.syntax.Literals;

/**
 * Lays out what has no annotation. Components go on a grid, each a column after one that it is
 * connected to; a connection goes round the corners between them.
 */
final class Arrangement {
  private static final double SIZE = 20;
  private static final double PITCH = 44;
  private static final int COLUMNS = 7;
  private static final double STUB = 6;

  private Arrangement() {}

  /** The extent of each name, to the right of a corner and below it. */
  static Map<String, List<Point>> of(List<String> names, List<Connect> connections, Point corner) {
    Map<String, List<String>> neighbours = new LinkedHashMap<>();
    names.forEach(name -> neighbours.put(name, new ArrayList<>()));
    for (Connect connect : connections) {
      String left = Literals.names(connect.getLeft()).get(0);
      String right = Literals.names(connect.getRight()).get(0);
      if (neighbours.containsKey(left) && neighbours.containsKey(right)) {
        neighbours.getOrDefault(left, new ArrayList<>()).add(right);
        neighbours.getOrDefault(right, new ArrayList<>()).add(left);
      }
    }
    List<List<String>> columns = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String first : names) {
      for (List<String> column = seen.add(first) ? List.of(first) : List.of();
          !column.isEmpty();
          column =
              column.stream()
                  .flatMap(name -> neighbours.getOrDefault(name, List.of()).stream())
                  .filter(seen::add)
                  .toList()) {
        columns.add(column);
      }
    }
    Map<String, List<Point>> extents = new HashMap<>();
    int width = Math.max(COLUMNS, (int) Math.sqrt(2.0 * columns.size()));
    for (int start = 0, top = 0; start < columns.size(); start += width) {
      List<List<String>> band = columns.subList(start, Math.min(columns.size(), start + width));
      for (int x = 0; x < band.size(); x++) {
        for (int y = 0; y < band.get(x).size(); y++) {
          Point low = corner.plus(new Point(x * PITCH, -(top + y) * PITCH - SIZE));
          extents.put(band.get(x).get(y), List.of(low, low.plus(new Point(SIZE, SIZE))));
        }
      }
      top += band.stream().mapToInt(List::size).max().orElse(0);
    }
    return extents;
  }

  /**
   * A line on the screen between two connectors, each of a component's box.
   *
   * @param lane keeps lines apart that would otherwise share a stretch
   */
  static List<Point> route(Point from, Box fromBox, Point to, Box toBox, int lane) {
    double offset = STUB + 1.5 * (lane % 4);
    Point start = from.plus(outwards(from, fromBox).times(offset));
    Point end = to.plus(outwards(to, toBox).times(offset));
    double gap = Math.abs(to.x() - from.x());
    boolean isFacing =
        gap < PITCH
            && Math.abs(end.x() - start.x()) < gap
            && Math.min(from.x(), to.x()) < start.x()
            && start.x() < Math.max(from.x(), to.x());
    if (isFacing) {
      return List.of(from, start, new Point(start.x(), end.y()), end, to);
    }
    double level = Math.min(fromBox.high().y(), toBox.high().y()) + offset;
    Point leaving = beside(start, fromBox, level, offset);
    Point arriving = beside(end, toBox, level, offset);
    return List.of(
        from,
        start,
        leaving,
        new Point(leaving.x(), level),
        new Point(arriving.x(), level),
        arriving,
        end,
        to);
  }

  /** From where a line can go straight to a level: a long way runs between the columns. */
  private static Point beside(Point stub, Box box, double level, double offset) {
    boolean isInColumn = box.low().x() < stub.x() && stub.x() < box.high().x();
    return isInColumn && Math.abs(stub.y() - level) > SIZE
        ? new Point(box.low().x() - offset, stub.y())
        : stub;
  }

  private static Point outwards(Point port, Box box) {
    Point way = port.minus(box.center());
    return Math.abs(way.x()) >= Math.abs(way.y())
        ? new Point(Math.signum(way.x()), 0)
        : new Point(0, Math.signum(way.y()));
  }
}
