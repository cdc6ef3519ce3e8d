package org.sigmo.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Figure.Segment;
import org.sigmo.diagram.figure.Point;

/** Makes the outlines of shapes. */
final class Outlines {
  private static final Segment CLOSE = new Segment(Segment.Kind.CLOSE, List.of());

  private Outlines() {}

  static List<Segment> open(List<Point> points) {
    List<Segment> outline = new ArrayList<>();
    points.forEach(point -> lineTo(outline, point));
    return outline;
  }

  static List<Segment> closed(List<Segment> open) {
    return Stream.concat(open.stream(), Stream.of(CLOSE)).toList();
  }

  static void lineTo(List<Segment> outline, Point point) {
    outline.add(
        new Segment(outline.isEmpty() ? Segment.Kind.MOVE : Segment.Kind.LINE, List.of(point)));
  }

  /** Quadratic curves from the middle of each side to that of the next. */
  static List<Segment> smooth(List<Point> points, boolean isClosed) {
    int count =
        isClosed && points.get(0).equals(points.get(points.size() - 1))
            ? points.size() - 1
            : points.size();
    if (count < 3) {
      return open(points);
    }
    List<Segment> outline = open(isClosed ? List.of() : points.subList(0, 1));
    for (int i = 1; i < (isClosed ? count + 1 : count - 1); i++) {
      Point corner = points.get(i % count);
      Point from = corner.towards(points.get(i - 1), 0.5);
      Point to = corner.towards(points.get((i + 1) % count), 0.5);
      if (i == 1) {
        lineTo(outline, from);
      }
      outline.add(
          new Segment(
              Segment.Kind.CURVE,
              List.of(from.towards(corner, 2.0 / 3), to.towards(corner, 2.0 / 3), to)));
    }
    if (!isClosed) {
      lineTo(outline, points.get(count - 1));
    }
    return outline;
  }

  /** Adds an arc of the ellipse in a box, in curves of at most a quarter turn. */
  static void arc(List<Segment> outline, Box box, double fromDegrees, double degrees) {
    var ellipse =
        new Affine(new Point(box.width() / 2, 0), new Point(0, box.height() / 2), box.center());
    int pieces = Math.max(1, (int) Math.ceil(Math.abs(degrees) / 90));
    double handle = 4.0 / 3 * StrictMath.tan(Math.toRadians(degrees / pieces) / 4);
    lineTo(outline, ellipse.of(Affine.placing(Point.ZERO, fromDegrees).x()));
    for (int i = 0; i < pieces; i++) {
      Affine from = ellipse.after(Affine.placing(Point.ZERO, fromDegrees + degrees * i / pieces));
      Affine to =
          ellipse.after(Affine.placing(Point.ZERO, fromDegrees + degrees * (i + 1) / pieces));
      outline.add(
          new Segment(
              Segment.Kind.CURVE,
              List.of(
                  from.of(new Point(1, handle)),
                  to.of(new Point(1, -handle)),
                  to.of(new Point(1, 0)))));
    }
  }

  static List<Segment> rectangle(Box box, double cornerRadius) {
    double radius = Math.min(cornerRadius, Math.min(box.width(), box.height()) / 2);
    if (!(radius > 0)) {
      return closed(open(box.corners()));
    }
    List<Segment> outline = new ArrayList<>();
    List<Point> centers = box.grown(-radius).corners();
    for (int i = 0; i < centers.size(); i++) {
      arc(outline, new Box(centers.get(i), centers.get(i)).grown(radius), 180 + 90.0 * i, 90);
    }
    return closed(outline);
  }

  static List<Segment> mapped(List<Segment> outline, Affine map) {
    return outline.stream()
        .map(segment -> new Segment(segment.kind(), map.of(segment.points())))
        .toList();
  }
}
