package org.sigmo.ui.views;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.sigmo.ui.Palette;

/** Curves over time, with axes and a legend. Its time can be zoomed, and the values follow. */
final class Plot implements Steering.View {
  private static final List<Color> COLORS =
      List.of(
          new Color(0, 114, 178),
          new Color(213, 94, 0),
          new Color(0, 158, 115),
          new Color(204, 121, 167),
          new Color(230, 159, 0),
          new Color(86, 180, 233));
  private static final int GAP = 6;

  /** Pixels beyond this overflow in the drawing. */
  private static final int FAR = 1_000_000;

  final Steering steering;

  private final Canvas canvas;
  private List<Curve> curves = List.of();
  private Axis whole = new Axis(0, 1);

  /** Null while all of the time is shown. */
  private @Nullable Axis zoomed;

  private Rectangle frame = new Rectangle(0, 0, 1, 1);

  /** One signal of one run. */
  static final class Curve {
    private final String legend;
    private final double[] times;
    private final double[] values;
    private final Color color;

    /** One without a legend is of the previous run, and pale. */
    Curve(String legend, double[] times, double[] values, int color) {
      this.legend = legend;
      this.times = times;
      this.values = values;
      this.color = COLORS.get(color % COLORS.size());
    }

    /** The rows within a span of time, and one more at each end. */
    private IntStream rows(Axis span) {
      return IntStream.range(0, times.length)
          .filter(
              row ->
                  times[Math.min(times.length - 1, row + 1)] >= span.low
                      && times[Math.max(0, row - 1)] <= span.high);
    }
  }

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
      return (int) Math.max(-FAR, Math.min(FAR, Math.round((value - low) / (high - low) * length)));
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
          if (!curves.isEmpty()) {
            paint(event.gc);
          }
        });
    steering = new Steering(canvas, this);
    canvas.addListener(SWT.MouseDoubleClick, event -> fit());
  }

  void show(List<Curve> next) {
    curves = next;
    whole = Axis.around(next.stream().flatMapToDouble(curve -> Arrays.stream(curve.times)), 0);
    canvas.redraw();
  }

  private Axis span() {
    return zoomed != null ? zoomed : whole;
  }

  private void move(double low, double length) {
    double from = Math.max(whole.low, Math.min(whole.high - length, low));
    zoomed = new Axis(from, from + length);
    canvas.redraw();
  }

  @Override
  public void zoom(double factor, int x, int y) {
    double all = whole.high - whole.low;
    double before = span().high - span().low;
    double length = Math.max(1e-9 * all, Math.min(all, before / factor));
    move(span().low + (before - length) * (x - frame.x) / Math.max(1, frame.width), length);
  }

  @Override
  public void pan(int dx, int dy) {
    double length = span().high - span().low;
    move(span().low - length * dx / Math.max(1, frame.width), length);
  }

  @Override
  public void fit() {
    zoomed = null;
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
    Axis x = span();
    Axis y =
        Axis.around(
            curves.stream()
                .flatMapToDouble(curve -> curve.rows(x).mapToDouble(row -> curve.values[row])),
            0.05);
    int top = text + 2 * GAP;
    int height = area.height - top - text - 2 * GAP;
    double[] levels = y.ticks(height / (2 * text));
    int left =
        2 * GAP
            + Arrays.stream(levels)
                .mapToInt(tick -> gc.textExtent(number(tick, 12)).x)
                .max()
                .orElse(0);
    frame = new Rectangle(left, top, area.width - left - 3 * GAP, height);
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
    int legend = left;
    for (Curve curve : curves) {
      boolean isPrevious = curve.legend.isEmpty();
      gc.setForeground(isPrevious ? Palette.faded(curve.color, 0.35, canvas) : curve.color);
      gc.setLineWidth(2);
      gc.setClipping(frame.x, frame.y, frame.width + 1, frame.height + 1);
      gc.drawPolyline(points(curve, x, y));
      gc.setClipping((Rectangle) null);
      if (!isPrevious) {
        gc.drawString("— " + curve.legend, legend, GAP, true);
        legend += gc.textExtent("— " + curve.legend).x + 2 * GAP;
      }
    }
  }

  /**
   * Of the rows that share a column of pixels, only the first, lowest, highest and last can be
   * seen.
   */
  private int[] points(Curve curve, Axis x, Axis y) {
    double[] times = curve.rows(x).mapToDouble(row -> curve.times[row]).toArray();
    double[] values = curve.rows(x).mapToDouble(row -> curve.values[row]).toArray();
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
