package org.sigmo.diagram.figure;

/** A point, or a vector. */
public record Point(double x, double y) {
  public static final Point ZERO = new Point(0, 0);

  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y);
  }

  public Point times(double factor) {
    return new Point(factor * x, factor * y);
  }

  /** The point that lies this share of the way to another. */
  public Point towards(Point other, double share) {
    return plus(other.minus(this).times(share));
  }

  public double length() {
    return StrictMath.hypot(x, y);
  }
}
