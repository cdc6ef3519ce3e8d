package org.sigmo.diagram.figure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a screen paints. Nothing of Modelica is left in it, and y points down. A colour is
 * 0xAARRGGBB.
 */
public sealed interface Figure {
  /** The points that it spans. */
  List<Point> span();

  /** A piece of an outline. */
  record Segment(Kind kind, List<Point> points) {
    /** A move and a line have one point, a cubic curve has three, and a close none. */
    public enum Kind {
      MOVE,
      LINE,
      CURVE,
      CLOSE
    }
  }

  /**
   * A pen.
   *
   * @param width in pixels, whatever the zoom
   * @param dashes the lengths of dashes and gaps, in pixels; none for a solid line
   */
  record Stroke(int color, double width, List<Integer> dashes) {}

  /**
   * A colour that shades to that of the rim. It is pure at the center.
   *
   * @param reach from the center to the rim; a round shading reaches as far in all directions
   */
  record Fill(int color, int rim, Point center, Point reach, boolean isRound) {
    public static Fill solid(int color) {
      return new Fill(color, color, Point.ZERO, Point.ZERO, false);
    }

    /**
     * The colour at a share of the way to the rim. It darkens as a lit cylinder does, and never
     * fully.
     */
    public int at(double share) {
      double weight = 0.8 * share * share;
      int mixed = 0xFF000000;
      for (int shift = 0; shift < 24; shift += 8) {
        mixed |=
            (int)
                    Math.round(
                        (1 - weight) * ((color >> shift) & 0xFF) + weight * ((rim >> shift) & 0xFF))
                << shift;
      }
      return mixed;
    }

    public boolean isSolid() {
      return color == rim;
    }
  }

  /**
   * An outline that is filled, then stroked.
   *
   * @param clip the outline within which it shows; none for everywhere
   */
  record Shape(
      List<Segment> outline, @Nullable Fill fill, @Nullable Stroke stroke, List<Segment> clip)
      implements Figure {
    @Override
    public List<Point> span() {
      return (clip.isEmpty() ? outline : clip)
          .stream().flatMap(segment -> segment.points().stream()).toList();
    }
  }

  /** How a text is set. */
  record Font(double size, boolean isBold, boolean isItalic, boolean isMonospaced) {}

  /**
   * One line of text, whose middle height is at the anchor.
   *
   * @param share the share of its width that lies before the anchor: 0, 0.5 or 1
   * @param degrees its clockwise turn
   * @param width an estimate
   */
  record Label(
      String text, Point anchor, double share, double degrees, double width, Font font, int color)
      implements Figure {
    @Override
    public List<Point> span() {
      var along =
          new Point(
              StrictMath.cos(Math.toRadians(degrees)), StrictMath.sin(Math.toRadians(degrees)));
      Point across = new Point(-along.y(), along.x()).times(font.size / 2);
      return List.of(
          anchor.minus(along.times(share * width)).minus(across),
          anchor.plus(along.times((1 - share) * width)).plus(across));
    }
  }

  /**
   * An image that fits a box and keeps its proportions. The box is then mirrored and turned about
   * its center.
   *
   * @param type such as {@code image/png}
   */
  record Bitmap(String type, String base64, Box box, double degrees, boolean isMirrored)
      implements Figure {
    @Override
    public List<Point> span() {
      return box.corners();
    }
  }
}
