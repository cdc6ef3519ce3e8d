package org.sigmo.ui.views;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.sigmo.ui.Palette;

/** Curves over time, with axes and a legend. */
final class Plot {
  private static final List<Color> COLORS =
      List.of(
          new Color(0, 114, 178),
          new Color(213, 94, 0),
          new Color(0, 158, 115),
          new Color(204, 121, 167),
          new Color(230, 159, 0),
          new Color(86, 180, 233));
  private static final int GAP = 6;
  private final Canvas canvas;
  private double[] times = {};
  private Map<String, double[]> curves = Map.of();

  /** A range of values, and round values within it. */
  private record Axis(double low, double high) {
    static Axis around(DoubleStream values, double padding) {
      DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
      double low = range.getCount() == 0 ? 0 : range.getMin();
      double high = range.getCount() == 0 ? 0 : range.getMax();
      double size = Math.max(Math.abs(low), Math.abs(high));
      double pad = high - low > 1e-9 * size ? padding * (high - low) : size == 0 ? 1 : 0.1 * size;
      return new Axis(low - pad, high + pad);
    }

    int pixel(double value, int length) {
      return (int) Math.round((value - low) / (high - low) * length);
    }

    double[] ticks(int wanted) {
      double rough = (high - low) / Math.max(2, wanted);
      double power = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
      double first = Math.ceil(low / step);
      return IntStream.rangeClosed(0, Math.max(2, wanted))
          .mapToDouble(i -> (first + i) * step)
          .filter(tick -> tick <= high + 1e-6 * step)
          .toArray();
    }
  }

  Plot(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    canvas.addListener(
        SWT.Paint,
        event -> {
          if (times.length > 0) {
            paint(event.gc);
          }
        });
  }

  void show(double[] newTimes, Map<String, double[]> newCurves) {
    times = newTimes;
    curves = newCurves;
    canvas.redraw();
  }

  /** A number to six digits. */
  static String number(double value) {
    return number(value, 6);
  }

  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e7
        ? rounded.toPlainString()
        : rounded.toString();
  }

  private void paint(GC gc) {
    Rectangle area = canvas.getClientArea();
    int text = gc.getFontMetrics().getHeight();
    Axis x = Axis.around(Arrays.stream(times), 0);
    Axis y = Axis.around(curves.values().stream().flatMapToDouble(Arrays::stream), 0.05);
    int top = text + 2 * GAP;
    int height = area.height - top - text - 2 * GAP;
    double[] levels = y.ticks(height / (2 * text));
    int left =
        2 * GAP
            + Arrays.stream(levels)
                .mapToInt(tick -> gc.textExtent(number(tick, 12)).x)
                .max()
                .orElse(0);
    var frame = new Rectangle(left, top, area.width - left - 3 * GAP, height);
    Color grid = Palette.faded(canvas.getForeground(), 0.15, canvas);
    for (double tick : levels) {
      int at = top + height - y.pixel(tick, height);
      gc.setForeground(grid);
      gc.drawLine(left, at, left + frame.width, at);
      gc.setForeground(canvas.getForeground());
      gc.drawString(
          number(tick, 12), left - GAP - gc.textExtent(number(tick, 12)).x, at - text / 2, true);
    }
    for (double tick : x.ticks(frame.width / (4 * text))) {
      int at = left + x.pixel(tick, frame.width);
      gc.setForeground(grid);
      gc.drawLine(at, top, at, top + height);
      gc.setForeground(canvas.getForeground());
      gc.drawString(
          number(tick, 12), at - gc.textExtent(number(tick, 12)).x / 2, top + height + GAP, true);
    }
    gc.drawString(
        "over time in s", left + frame.width - gc.textExtent("over time in s").x, GAP, true);
    gc.setAntialias(SWT.ON);
    gc.setLineWidth(2);
    int legend = left;
    int count = 0;
    for (Map.Entry<String, double[]> curve : curves.entrySet()) {
      gc.setForeground(COLORS.get(count++ % COLORS.size()));
      gc.drawPolyline(points(curve.getValue(), x, y, frame));
      gc.drawString("— " + curve.getKey(), legend, GAP, true);
      legend += gc.textExtent("— " + curve.getKey()).x + 2 * GAP;
    }
  }

  /**
   * Of the rows that share a column of pixels, only the first, lowest, highest and last can be
   * seen.
   */
  private int[] points(double[] values, Axis x, Axis y, Rectangle frame) {
    IntStream.Builder points = IntStream.builder();
    int row = 0;
    while (row < times.length) {
      int column = x.pixel(times[row], frame.width);
      int first = row;
      while (row < times.length && x.pixel(times[row], frame.width) == column) {
        row++;
      }
      DoubleSummaryStatistics range = Arrays.stream(values, first, row).summaryStatistics();
      DoubleStream.of(values[first], range.getMin(), range.getMax(), values[row - 1])
          .filter(Double::isFinite)
          .forEach(
              value ->
                  points
                      .add(frame.x + column)
                      .add(frame.y + frame.height - y.pixel(value, frame.height)));
    }
    return points.build().toArray();
  }
}
