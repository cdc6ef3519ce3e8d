package org.sigmo.ui.views;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Origin;
import org.sigmo.ide.ModelStructure;
import org.sigmo.structure.Blocks;
import org.sigmo.structure.SignatureMatrix;
import org.sigmo.structure.Structure;
import org.sigmo.ui.Palette;

/** The signature matrix in block triangular form, with the transversal on its diagonal. */
final class MatrixPicture {
  private static final int MAX_CELL = 32;
  private static final int MARGIN = 6;
  private final Canvas canvas;
  private @Nullable ModelStructure model;

  /** The row and column at each place of the picture, and the place of each column. */
  private int[] rows = {};

  private int[] columns = {};
  private int[] placeOfColumn = {};
  private double cell = 1;
  private int left;
  private int top;

  MatrixPicture(Composite parent, Consumer<Origin> reveal) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED | SWT.BORDER);
    canvas.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    canvas.addListener(
        SWT.Paint,
        event -> {
          if (model != null && rows.length > 0) {
            paint(event.gc, model);
          }
        });
    canvas.addListener(
        SWT.MouseMove,
        event -> canvas.setToolTipText(tip(place(event.y - top), place(event.x - left))));
    canvas.addListener(
        SWT.MouseDown,
        event -> {
          int place = place(event.y - top);
          if (model != null && place >= 0) {
            reveal.accept(model.equations().get(rows[place]).origin());
          }
        });
  }

  void show(@Nullable ModelStructure next) {
    model = next;
    if (next != null) {
      Blocks blocks = next.structure().blocks();
      rows =
          IntStream.range(0, blocks.count())
              .flatMap(block -> Arrays.stream(blocks.rows(block)))
              .toArray();
      columns =
          IntStream.range(0, blocks.count())
              .flatMap(block -> Arrays.stream(blocks.columns(block)))
              .toArray();
      placeOfColumn = new int[columns.length];
      for (int place = 0; place < columns.length; place++) {
        placeOfColumn[columns[place]] = place;
      }
    }
    canvas.redraw();
  }

  private int place(int pixels) {
    return pixels < 0 || pixels / cell >= rows.length ? -1 : (int) (pixels / cell);
  }

  private int pixel(int place) {
    return (int) (place * cell);
  }

  private @Nullable String tip(int row, int column) {
    if (model == null || row < 0 || column < 0) {
      return null;
    }
    return (model.equations().get(rows[row]).text()
            + "   c = "
            + model.structure().c(rows[row])
            + "\n"
            + model.unknowns().get(columns[column]).text()
            + "   d = "
            + model.structure().d(columns[column]))
        .replace("&", "&&");
  }

  private void paint(GC gc, ModelStructure shown) {
    Rectangle area = canvas.getClientArea();
    int text = gc.getFontMetrics().getHeight();
    int names =
        Math.min(
            area.height / 4,
            shown.unknowns().stream()
                .limit(100)
                .mapToInt(unknown -> gc.textExtent(unknown.text()).x)
                .max()
                .orElse(0));
    int lines =
        Math.min(
                area.width / 4,
                shown.equations().stream()
                    .limit(100)
                    .mapToInt(equation -> gc.textExtent(whence(equation)).x)
                    .max()
                    .orElse(0))
            + MARGIN;
    double labelled =
        Math.min(
                area.width - lines - text * 2 - 2 * MARGIN,
                area.height - names - 2 * text - 3 * MARGIN)
            / (double) rows.length;
    boolean hasLabels = labelled >= text - 2;
    left = MARGIN + (hasLabels ? lines : 0);
    top = text + MARGIN + (hasLabels ? names + MARGIN : 0);
    cell =
        Math.min(
            MAX_CELL,
            hasLabels
                ? Math.floor(labelled)
                : Math.max(1, Math.min(area.width - left, area.height - top) - MARGIN)
                    / (double) rows.length);
    gc.setForeground(canvas.getForeground());
    gc.drawString("Signature matrix", MARGIN, 2, true);
    paintBlocks(gc, shown.structure().blocks());
    paintEntries(gc, shown.structure(), hasLabels);
    if (hasLabels) {
      paintLabels(gc, shown);
    }
    gc.setForeground(Palette.faded(canvas.getForeground(), 0.4, canvas));
    gc.drawRectangle(left - 1, top - 1, pixel(rows.length) + 1, pixel(rows.length) + 1);
  }

  private void paintBlocks(GC gc, Blocks blocks) {
    gc.setBackground(Palette.faded(canvas.getForeground(), 0.15, canvas));
    int place = 0;
    for (int block = 0; block < blocks.count(); block++) {
      int size = pixel(place + blocks.size(block)) - pixel(place);
      if (size > 1) {
        gc.fillRectangle(left + pixel(place), top + pixel(place), size, size);
      }
      place += blocks.size(block);
    }
  }

  private void paintEntries(GC gc, Structure structure, boolean hasLabels) {
    SignatureMatrix matrix = structure.matrix();
    Color algebraic = Palette.faded(Palette.TYPE.on(canvas), hasLabels ? 0.3 : 1, canvas);
    Color derivative = Palette.faded(Palette.NUMBER.on(canvas), hasLabels ? 0.4 : 1, canvas);
    int gap = cell >= 8 ? 1 : 0;
    int size = Math.max(2, (int) cell - 2 * gap);
    // In a large matrix many entries share a pixel, where a derivative shows on top.
    var painted = new BitSet();
    for (int place = 0; place < rows.length; place++) {
      for (int entry = matrix.start(rows[place]); entry < matrix.start(rows[place] + 1); entry++) {
        int x = pixel(placeOfColumn[matrix.column(entry)]);
        int y = pixel(place);
        int key = y * (pixel(rows.length) + 1) + x;
        if (!painted.get(key) || matrix.order(entry) > 0) {
          painted.set(key);
          gc.setBackground(matrix.order(entry) == 0 ? algebraic : derivative);
          gc.fillRectangle(left + x + gap, top + y + gap, size, size);
          if (hasLabels) {
            centre(gc, String.valueOf(matrix.order(entry)), left + x, top + y);
          }
        }
      }
    }
  }

  private void paintLabels(GC gc, ModelStructure shown) {
    int end = pixel(rows.length) + 2;
    int inset = ((int) cell - gc.getFontMetrics().getHeight()) / 2;
    centre(gc, "c", left + end, top - (int) cell);
    gc.drawString("d", left - MARGIN - gc.textExtent("d").x, top + end + inset, true);
    for (int place = 0; place < rows.length; place++) {
      String line = fitted(gc, whence(shown.equations().get(rows[place])), left - 2 * MARGIN);
      gc.drawString(line, left - MARGIN - gc.textExtent(line).x, top + pixel(place) + inset, true);
      centre(gc, String.valueOf(shown.structure().c(rows[place])), left + end, top + pixel(place));
      centre(
          gc, String.valueOf(shown.structure().d(columns[place])), left + pixel(place), top + end);
    }
    int room = top - gc.getFontMetrics().getHeight() - 2 * MARGIN;
    var upright = new Transform(gc.getDevice());
    upright.translate(left, top);
    upright.rotate(-90);
    gc.setTransform(upright);
    for (int place = 0; place < rows.length; place++) {
      String name = fitted(gc, shown.unknowns().get(columns[place]).text(), room + MARGIN);
      gc.drawString(name, MARGIN / 2, pixel(place) + inset, true);
    }
    gc.setTransform(null);
    upright.dispose();
  }

  /** The component that an equation belongs to, or its line in the model itself. */
  private static String whence(ModelStructure.Entry equation) {
    Origin origin = equation.origin();
    return origin.instance().isEmpty() ? "line " + origin.line() : origin.instance();
  }

  private static String fitted(GC gc, String text, int width) {
    String fitted = text;
    while (fitted.length() > 2 && gc.textExtent(fitted).x > width) {
      fitted = "…" + fitted.substring(2);
    }
    return fitted;
  }

  private void centre(GC gc, String text, int x, int y) {
    Point extent = gc.textExtent(text);
    gc.drawString(text, x + ((int) cell - extent.x) / 2, y + ((int) cell - extent.y) / 2, true);
  }
}
