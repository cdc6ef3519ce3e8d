package org.sigmo.diagram.figure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Mark;
import org.sigmo.graph.diagnostics.Origin;

/**
 * A component or connection of a sheet, which can be pointed at.
 *
 * @param name a component's name; empty for a connection
 * @param written its declaration or connect-equation, without annotations
 * @param type a component's class, if that is found
 * @param box around a component; unused for a connection
 * @param line a connection's points; none for a component
 * @param hasSheet whether it has components of its own
 */
public record Spot(
    String name,
    String written,
    Origin origin,
    Sheet.@Nullable Type type,
    Box box,
    List<Point> line,
    boolean hasSheet,
    List<Mark> marks) {
  /** Whether a point is in the component, or within some distance of the connection. */
  boolean touches(Point point, double distance) {
    for (int i = 1; i < line.size(); i++) {
      Point along = line.get(i).minus(line.get(i - 1));
      Point offset = point.minus(line.get(i - 1));
      double share =
          (offset.x() * along.x() + offset.y() * along.y())
              / Math.max(1e-12, along.length() * along.length());
      if (offset.minus(along.times(Math.max(0, Math.min(1, share)))).length() <= distance) {
        return true;
      }
    }
    return line.isEmpty() && box.holds(point);
  }
}
