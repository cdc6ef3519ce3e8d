package org.sigmo.diagram;

import java.util.List;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Point;

/** An affine map of the plane: the images of the two unit vectors, and of the origin. */
record Affine(Point x, Point y, Point origin) {
  static final Affine IDENTITY = new Affine(new Point(1, 0), new Point(0, 1), Point.ZERO);

  /** From Modelica's plane, where y points up, to the screen's. */
  static final Affine TO_SCREEN = new Affine(new Point(1, 0), new Point(0, -1), Point.ZERO);

  /** A counter-clockwise turn, then a shift. */
  static Affine placing(Point origin, double degrees) {
    double cos = StrictMath.cos(Math.toRadians(degrees));
    double sin = StrictMath.sin(Math.toRadians(degrees));
    return new Affine(new Point(cos, sin), new Point(-sin, cos), origin);
  }

  /** Takes a box's corners to an extent's, which may be reversed. */
  static Affine fitting(Box from, List<Point> extent) {
    Point size = extent.get(1).minus(extent.get(0));
    return scaling(from, size.x() / from.width(), size.y() / from.height(), extent);
  }

  /** Likewise, but as large as it can be in its own proportions. */
  static Affine fittingEvenly(Box from, List<Point> extent) {
    Affine free = fitting(from, extent);
    double scale = Math.min(free.x.length(), free.y.length());
    return scaling(
        from, Math.copySign(scale, free.x.x()), Math.copySign(scale, free.y.y()), extent);
  }

  private static Affine scaling(Box from, double x, double y, List<Point> extent) {
    return new Affine(
        new Point(x, 0),
        new Point(0, y),
        Box.around(extent).center().minus(new Point(x * from.center().x(), y * from.center().y())));
  }

  Point of(Point point) {
    return ofVector(point).plus(origin);
  }

  List<Point> of(List<Point> points) {
    return points.stream().map(this::of).toList();
  }

  Point ofVector(Point vector) {
    return x.times(vector.x()).plus(y.times(vector.y()));
  }

  /** The map that applies another first. */
  Affine after(Affine first) {
    return new Affine(ofVector(first.x), ofVector(first.y), of(first.origin));
  }

  double determinant() {
    return x.x() * y.y() - x.y() * y.x();
  }

  /** The mean factor of lengths. */
  double scale() {
    return Math.sqrt(Math.abs(determinant()));
  }

  /** The direction that it gives the x axis. */
  double degrees() {
    return Math.toDegrees(StrictMath.atan2(x.y(), x.x()));
  }
}
