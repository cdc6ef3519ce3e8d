package org.sigmo.ui.views;

import java.io.ByteArrayInputStream;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.sigmo.diagram.figure.Box;
import org.sigmo.diagram.figure.Figure;
import org.sigmo.diagram.figure.Point;

/**
 * Paints figures with SWT.
 *
 * @param zoom pixels for each unit of the figures
 * @param origin the pixel of their origin
 * @param thickest the most pixels that a line may have
 */
record FigurePainter(GC gc, double zoom, Point origin, double thickest) {
  private static final int BANDS = 12;
  private static final int FONT_PIXELS = 40;

  static Color color(int color) {
    return new Color((color >> 16) & 0xFF, (color >> 8) & 0xFF, color & 0xFF);
  }

  void paint(List<Figure> figures) {
    gc.setAntialias(SWT.ON);
    gc.setLineJoin(SWT.JOIN_ROUND);
    for (Figure figure : figures) {
      if (figure instanceof Figure.Shape shape) {
        shape(shape);
      } else if (figure instanceof Figure.Label label) {
        label(label);
      } else if (figure instanceof Figure.Bitmap bitmap) {
        bitmap(bitmap);
      }
    }
    gc.setAlpha(255);
  }

  private float horizontal(Point point) {
    return (float) (origin.x() + zoom * point.x());
  }

  private float vertical(Point point) {
    return (float) (origin.y() + zoom * point.y());
  }

  private void use(int color) {
    gc.setAlpha(color >>> 24);
    gc.setForeground(color(color));
    gc.setBackground(color(color));
  }

  private void withPath(List<Figure.Segment> outline, Consumer<Path> user) {
    var path = new Path(gc.getDevice());
    for (Figure.Segment segment : outline) {
      List<Point> at = segment.points();
      switch (segment.kind()) {
        case MOVE -> path.moveTo(horizontal(at.get(0)), vertical(at.get(0)));
        case LINE -> path.lineTo(horizontal(at.get(0)), vertical(at.get(0)));
        case CURVE ->
            path.cubicTo(
                horizontal(at.get(0)),
                vertical(at.get(0)),
                horizontal(at.get(1)),
                vertical(at.get(1)),
                horizontal(at.get(2)),
                vertical(at.get(2)));
        case CLOSE -> path.close();
      }
    }
    user.accept(path);
    path.dispose();
  }

  private void within(List<Figure.Segment> clip, Runnable work) {
    if (clip.isEmpty()) {
      work.run();
      return;
    }
    withPath(clip, gc::setClipping);
    work.run();
    gc.setClipping((Rectangle) null);
  }

  private void shape(Figure.Shape shape) {
    Figure.Fill fill = shape.fill();
    Figure.Stroke stroke = shape.stroke();
    if (fill != null) {
      use(fill.isSolid() ? fill.color() : fill.at(1));
      withPath(shape.outline(), gc::fillPath);
      if (!fill.isSolid()) {
        within(shape.outline(), () -> shade(fill, Box.around(shape.span())));
      }
    }
    if (stroke != null) {
      use(stroke.color());
      gc.setLineWidth((int) Math.round(Math.min(thickest, stroke.width())));
      gc.setLineDash(
          stroke.dashes().isEmpty()
              ? null
              : stroke.dashes().stream().mapToInt(length -> length).toArray());
      within(shape.clip(), () -> withPath(shape.outline(), gc::drawPath));
    }
  }

  /** Ever narrower bands, or discs, from the rim to the center. */
  private void shade(Figure.Fill fill, Box box) {
    Point along =
        new Point(-fill.reach().y(), fill.reach().x())
            .times((box.width() + box.height()) / Math.max(1e-9, fill.reach().length()));
    for (int band = BANDS - 1; band > 0; band--) {
      use(fill.at((band - 0.5) / BANDS));
      Point reach = fill.reach().times((double) band / BANDS);
      var path = new Path(gc.getDevice());
      if (fill.isRound()) {
        float radius = (float) (zoom * reach.length());
        path.addArc(
            horizontal(fill.center()) - radius,
            vertical(fill.center()) - radius,
            2 * radius,
            2 * radius,
            0,
            360);
      } else {
        Point first = fill.center().plus(reach).plus(along);
        path.moveTo(horizontal(first), vertical(first));
        Stream.of(reach.minus(along), reach.plus(along).times(-1), along.minus(reach))
            .map(fill.center()::plus)
            .forEach(corner -> path.lineTo(horizontal(corner), vertical(corner)));
      }
      gc.fillPath(path);
      path.dispose();
    }
  }

  private void turned(Point at, double degrees, double scaleX, double scaleY, Runnable work) {
    var transform = new Transform(gc.getDevice());
    transform.translate(horizontal(at), vertical(at));
    transform.rotate((float) degrees);
    transform.scale((float) scaleX, (float) scaleY);
    gc.setTransform(transform);
    work.run();
    gc.setTransform(null);
    transform.dispose();
  }

  /** Set in one size and scaled, since fonts come only in whole points. */
  private void label(Figure.Label label) {
    Figure.Font style = label.font();
    double scale = zoom * style.size() / FONT_PIXELS;
    if (scale * FONT_PIXELS < 2 || label.text().isBlank()) {
      return;
    }
    Font base =
        style.isMonospaced() ? JFaceResources.getTextFont() : JFaceResources.getDefaultFont();
    gc.setFont(
        JFaceResources.getResources()
            .create(
                FontDescriptor.createFrom(base)
                    .setHeight(FONT_PIXELS * 72 / gc.getDevice().getDPI().y)
                    .setStyle(
                        (style.isBold() ? SWT.BOLD : 0) | (style.isItalic() ? SWT.ITALIC : 0))));
    int width = gc.stringExtent(label.text()).x;
    int height = gc.stringExtent(label.text()).y;
    use(label.color());
    turned(
        label.anchor(),
        label.degrees(),
        Math.min(scale, 1.05 * zoom * label.width() / Math.max(1, width)),
        scale,
        () -> gc.drawString(label.text(), (int) (-label.share() * width), -height / 2, true));
  }

  private void bitmap(Figure.Bitmap bitmap) {
    ImageData data;
    try {
      data = new ImageData(new ByteArrayInputStream(Base64.getDecoder().decode(bitmap.base64())));
    } catch (SWTException | IllegalArgumentException e) {
      // A damaged picture leaves a gap, as it does in a browser.
      return;
    }
    var image = new Image(gc.getDevice(), data);
    double scale =
        zoom * Math.min(bitmap.box().width() / data.width, bitmap.box().height() / data.height);
    gc.setAlpha(255);
    turned(
        bitmap.box().center(),
        bitmap.degrees(),
        scale,
        bitmap.isMirrored() ? -scale : scale,
        () -> gc.drawImage(image, -data.width / 2, -data.height / 2));
    image.dispose();
  }
}
