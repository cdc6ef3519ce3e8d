package org.sigmo.ui.views;

import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;

/**
 * Lets the wheel and the keys + and - zoom a canvas, dragging and the arrows pan it, and 0 fit it.
 */
final class Steering {
  private static final int CLICK_PIXELS = 4;
  private static final int STEP_PIXELS = 60;

  /** What is steered. Places are in pixels. */
  interface View {
    void zoom(double factor, int x, int y);

    void pan(int dx, int dy);

    void fit();

    /** The first button went down and up in one place. */
    default void click(Event event) {}
  }

  private final Canvas canvas;
  private final View view;
  private @Nullable Event pressed;
  private @Nullable Event last;

  Steering(Canvas canvas, View view) {
    this.canvas = canvas;
    this.view = view;
    canvas.addListener(
        SWT.MouseVerticalWheel,
        event -> view.zoom(Math.pow(1.25, Math.signum(event.count)), event.x, event.y));
    canvas.addListener(SWT.MouseDown, event -> pressed = last = event.button == 1 ? event : null);
    canvas.addListener(
        SWT.MouseMove,
        event -> {
          if (last != null) {
            view.pan(event.x - last.x, event.y - last.y);
            last = event;
          }
        });
    canvas.addListener(
        SWT.MouseUp,
        event -> {
          boolean isClick =
              pressed != null
                  && Math.hypot(event.x - pressed.x, event.y - pressed.y) < CLICK_PIXELS;
          pressed = last = null;
          if (isClick) {
            view.click(event);
          }
        });
    canvas.addListener(
        SWT.KeyDown, event -> key(event.character != 0 ? event.character : event.keyCode));
  }

  private void key(int key) {
    switch (key) {
      case '+', '-' ->
          view.zoom(key == '+' ? 2 : 0.5, canvas.getSize().x / 2, canvas.getSize().y / 2);
      case '0' -> view.fit();
      case SWT.ARROW_LEFT, SWT.ARROW_RIGHT ->
          view.pan(key == SWT.ARROW_LEFT ? STEP_PIXELS : -STEP_PIXELS, 0);
      case SWT.ARROW_UP, SWT.ARROW_DOWN ->
          view.pan(0, key == SWT.ARROW_UP ? STEP_PIXELS : -STEP_PIXELS);
      default -> {}
    }
  }

  /** Adds buttons that do the same. */
  void addTo(IToolBarManager toolBar) {
    toolBar.add(Actions.of("+", "Zoom in", () -> key('+')));
    toolBar.add(Actions.of("−", "Zoom out", () -> key('-')));
    toolBar.add(Actions.of("Fit", "Show all", () -> key('0')));
  }
}
