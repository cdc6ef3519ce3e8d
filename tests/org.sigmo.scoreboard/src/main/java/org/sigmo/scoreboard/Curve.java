package org.sigmo.scoreboard;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A piecewise linear signal. A repeated time is a jump. */
final class Curve {
  private final double[] times;
  private final double[] values;

  Curve(double[] times, double[] values) {
    this.times = times;
    this.values = values;
  }

  /** The least and the largest value between two times. */
  DoubleSummaryStatistics between(double from, double to) {
    int next = Arrays.binarySearch(times, from);
    next = next < 0 ? -next - 1 : next;
    while (next > 0 && times[next - 1] >= from) {
      next--;
    }
    var seen = new DoubleSummaryStatistics();
    seen.accept(interpolated(next, from));
    for (; next < times.length && times[next] <= to; next++) {
      seen.accept(values[next]);
    }
    seen.accept(interpolated(next, to));
    return seen;
  }

  /** The value at a time between the points {@code next - 1} and {@code next}. */
  private double interpolated(int next, double time) {
    if (next == 0 || next == times.length) {
      return values[Math.min(next, times.length - 1)];
    }
    return values[next - 1]
        + (values[next] - values[next - 1])
            * (time - times[next - 1])
            / (times[next] - times[next - 1]);
  }
}
