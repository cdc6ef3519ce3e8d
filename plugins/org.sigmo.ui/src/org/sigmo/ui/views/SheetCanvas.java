package org.sigmo.ui.views;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;
import org.sigmo.diagram.figure.Point;
import org.sigmo.diagram.figure.Sheet;
import org.sigmo.diagram.figure.Spot;

/** Shows a sheet on white, tells what the mouse rests on, and passes clicks on. */
final class SheetCanvas implements Steering.View {
  private static final int MAX_MARKS = 12;
  private static final double MAX_ZOOM = 8;
  private static final double NEAR_PIXELS = 5;

  final Canvas canvas;
  final Steering steering;

  private final BiConsumer<Spot, Event> clicked;
  private @Nullable Sheet sheet;
  private String notice = "";
  private boolean isPale;
  private boolean isFitted = true;
  private double zoom = 1;
  private Point origin = Point.ZERO;

  SheetCanvas(Composite parent, BiConsumer<Spot, Event> clicked) {
    this.clicked = clicked;
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    steering = new Steering(canvas, this);
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(
        SWT.MouseMove,
        event -> {
          Spot spot = at(event.x, event.y);
          String tip = spot == null ? null : describe(spot).replace("&", "&&");
          if (!Objects.equals(tip, canvas.getToolTipText())) {
            canvas.setToolTipText(tip);
          }
          canvas.setCursor(
              spot == null ? null : canvas.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
        });
  }

  private static String describe(Spot spot) {
    Sheet.Type type = spot.type();
    return Stream.of(
            Stream.of(
                spot.name().isEmpty()
                    ? spot.written()
                    : spot.name() + (type == null ? "" : " : " + type.name())),
            spot.marks().stream().limit(MAX_MARKS).map(Sheet::describe),
            Stream.of("and " + (spot.marks().size() - MAX_MARKS) + " more")
                .filter(rest -> spot.marks().size() > MAX_MARKS))
        .flatMap(lines -> lines)
        .collect(Collectors.joining("\n"));
  }

  /** Shows a sheet, or without one a notice. A new version of the same sheet keeps the zoom. */
  void show(@Nullable Sheet next, String otherwise) {
    isFitted |=
        sheet == null
            || next == null
            || !sheet.path().equals(next.path())
            || !sheet.type().name().equals(next.type().name());
    sheet = next;
    notice = otherwise;
    canvas.redraw();
  }

  /** A pale sheet is out of date, and takes no clicks. */
  void setPale(boolean pale) {
    isPale = pale;
    canvas.redraw();
  }

  @Nullable Spot at(int x, int y) {
    return sheet == null || isPale
        ? null
        : sheet.at(new Point(x, y).minus(origin).times(1 / zoom), NEAR_PIXELS / zoom);
  }

  private void paint(GC gc) {
    Rectangle area = canvas.getClientArea();
    Color white = canvas.getDisplay().getSystemColor(SWT.COLOR_WHITE);
    gc.setBackground(white);
    gc.fillRectangle(area);
    if (sheet == null) {
      gc.setForeground(canvas.getDisplay().getSystemColor(SWT.COLOR_DARK_GRAY));
      gc.drawText(notice, 8, 8, true);
      return;
    }
    int line = gc.getFontMetrics().getHeight();
    if (isFitted) {
      int height = Math.max(1, area.height - line);
      zoom =
          Math.min(
              MAX_ZOOM,
              Math.min(
                  Math.max(1, area.width) / sheet.bounds().width(),
                  height / sheet.bounds().height()));
      origin = new Point(area.width / 2.0, height / 2.0).minus(sheet.bounds().center().times(zoom));
    }
    new FigurePainter(gc, zoom, origin, Double.MAX_VALUE).paint(sheet.figures());
    gc.setFont(canvas.getFont());
    int left = 6;
    for (Sheet.Key key : sheet.keys().toList()) {
      gc.setForeground(FigurePainter.color(key.color()));
      gc.drawString("■ " + key.meaning(), left, area.height - line - 2, true);
      left += gc.stringExtent("■ " + key.meaning()).x + line;
    }
    gc.setBackground(white);
    gc.setAlpha(isPale ? 170 : 0);
    gc.fillRectangle(area);
  }

  @Override
  public void zoom(double factor, int x, int y) {
    double next = Math.max(0.01, Math.min(200, zoom * factor));
    origin = new Point(x, y).towards(origin, next / zoom);
    zoom = next;
    pan(0, 0);
  }

  @Override
  public void pan(int dx, int dy) {
    origin = origin.plus(new Point(dx, dy));
    isFitted = false;
    canvas.redraw();
  }

  @Override
  public void fit() {
    isFitted = true;
    canvas.redraw();
  }

  @Override
  public void click(Event event) {
    Spot spot = at(event.x, event.y);
    if (spot != null) {
      clicked.accept(spot, event);
    }
  }
}
