package org.sigmo.benchmarks.precision;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Time against correct digits as SVG: a panel for each problem, and a line for each integrator. */
final class Figure {
  private static final List<String> COLOURS =
      List.of("#000000", "#0072b2", "#009e73", "#e69f00", "#cc79a7");
  private static final int COLUMNS = 4;
  private static final int WIDTH = 180;
  private static final int HEIGHT = 150;
  private static final int MARGIN = 56;
  private static final int MOST_DIGITS = 12;

  /** The time axis spans these, each ten times the last. */
  private static final List<String> TIMES = List.of("1 ms", "10 ms", "0.1 s", "1 s", "10 s");

  private final List<Point> points;
  private final List<String> integrators;
  private final StringBuilder out = new StringBuilder();

  Figure(List<Point> points, List<String> integrators) {
    this.points = points;
    this.integrators = integrators;
  }

  String svg() {
    List<String> problems = points.stream().map(Point::problem).distinct().toList();
    line(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='11'>",
        COLUMNS * (WIDTH + MARGIN) + MARGIN / 2,
        (problems.size() / COLUMNS + 1) * (HEIGHT + MARGIN) + MARGIN / 2);
    line("<rect width='100%%' height='100%%' fill='white'/>");
    for (int k = 0; k <= problems.size(); k++) {
      line(
          "<g transform='translate(%d %d)'>",
          MARGIN + k % COLUMNS * (WIDTH + MARGIN), MARGIN / 2 + k / COLUMNS * (HEIGHT + MARGIN));
      if (k < problems.size()) {
        panel(problems.get(k));
      } else {
        legend();
      }
      line("</g>");
    }
    line("</svg>");
    return out.toString();
  }

  private void panel(String problem) {
    line("<text y='-8' font-weight='bold'>%s</text>", problem);
    for (int k = 0; k < TIMES.size(); k++) {
      double y = y(1e-3 * Math.pow(10, k));
      line("<path d='M0 %.1fh%d' stroke='#ddd'/>", y, WIDTH);
      line("<text x='-5' y='%.1f' text-anchor='end'>%s</text>", y + 4, TIMES.get(k));
    }
    for (int digits = 0; digits <= MOST_DIGITS; digits += 2) {
      line("<path d='M%.1f 0v%d' stroke='#ddd'/>", x(digits), HEIGHT);
      line("<text x='%.1f' y='%d' text-anchor='middle'>%d</text>", x(digits), HEIGHT + 14, digits);
    }
    for (int k = 0; k < integrators.size(); k++) {
      String integrator = integrators.get(k);
      List<Point> own =
          points.stream()
              .filter(point -> point.problem().equals(problem))
              .filter(point -> point.integrator().equals(integrator))
              .toList();
      line(
          "<polyline points='%s' fill='none' %s/>",
          own.stream()
              .map(
                  one -> String.format(Locale.ROOT, "%.1f,%.1f", x(one.digits()), y(one.seconds())))
              .collect(Collectors.joining(" ")),
          stroke(k));
      for (Point point : own) {
        line(
            "<circle cx='%.1f' cy='%.1f' r='2.5' fill='%s'/>",
            x(point.digits()), y(point.seconds()), colour(k));
      }
    }
  }

  private void legend() {
    line("<text y='10'>Time against correct digits</text>");
    for (int k = 0; k < integrators.size(); k++) {
      line("<path d='M0 %dh30' %s/>", 30 + 18 * k, stroke(k));
      line("<text x='38' y='%d'>%s</text>", 34 + 18 * k, integrators.get(k));
    }
  }

  /** The first line often lies on another, and is dashed. */
  private static String stroke(int integrator) {
    return "stroke='%s' stroke-width='1.5'%s"
        .formatted(colour(integrator), integrator == 0 ? " stroke-dasharray='3'" : "");
  }

  private static String colour(int integrator) {
    return COLOURS.get(integrator % COLOURS.size());
  }

  private static double x(double digits) {
    return WIDTH * Math.max(0, Math.min(1, digits / MOST_DIGITS));
  }

  private static double y(double seconds) {
    return HEIGHT * (1 - Math.max(0, Math.min(1, Math.log10(1e3 * seconds) / (TIMES.size() - 1))));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
  private void line(String format, Object... values) {
    out.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
