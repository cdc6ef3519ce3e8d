package org.sigmo.diagram.figure;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** An upright rectangle, from its least coordinates to its greatest. */
public record Box(Point low, Point high) {
  /** The smallest around some points; around the origin if there are none. */
  public static Box around(List<Point> points) {
    DoubleSummaryStatistics x = points.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics y = points.stream().mapToDouble(Point::y).summaryStatistics();
    return points.isEmpty()
        ? new Box(Point.ZERO, Point.ZERO)
        : new Box(new Point(x.getMin(), y.getMin()), new Point(x.getMax(), y.getMax()));
  }

  public double width() {
    return high.x() - low.x();
  }

  public double height() {
    return high.y() - low.y();
  }

  public Point center() {
    return low.towards(high, 0.5);
  }

  public Box grown(double margin) {
    return new Box(low.minus(new Point(margin, margin)), high.plus(new Point(margin, margin)));
  }

  public boolean holds(Point point) {
    return low.x() <= point.x()
        && point.x() <= high.x()
        && low.y() <= point.y()
        && point.y() <= high.y();
  }

  public List<Point> corners() {
    return List.of(low, new Point(high.x(), low.y()), high, new Point(low.x(), high.y()));
  }
}
