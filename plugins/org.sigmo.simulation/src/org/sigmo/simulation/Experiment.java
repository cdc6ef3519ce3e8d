package org.sigmo.simulation;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sigmo.graph.diagnostics.Code;
import org.sigmo.graph.diagnostics.ModelException;
import org.sigmo.graph.diagnostics.Origin;

/** The time span, output interval and relative tolerance of a run. */
public record Experiment(double start, double stop, double interval, double tolerance) {
  private static final double MAX_ROWS = 1e8;

  /** What the user has asked for; null where nothing. */
  public record Request(
      @Nullable Double start,
      @Nullable Double stop,
      @Nullable Double interval,
      @Nullable Double tolerance) {
    /** This request, over what a model or FMU proposes. */
    public Experiment over(
        @Nullable Double ownStart,
        @Nullable Double ownStop,
        @Nullable Double ownInterval,
        @Nullable Double ownTolerance,
        Origin origin) {
      return of(
          start != null ? start : ownStart,
          stop != null ? stop : ownStop,
          interval != null ? interval : ownInterval,
          tolerance != null ? tolerance : ownTolerance,
          origin);
    }
  }

  /** Fills in what is not given: one second from 0, in 500 intervals, at 1e-6. */
  private static Experiment of(
      @Nullable Double start,
      @Nullable Double stop,
      @Nullable Double interval,
      @Nullable Double tolerance,
      Origin origin) {
    double from = Objects.requireNonNullElse(start, 0.0);
    double to = Objects.requireNonNullElse(stop, from + 1);
    double step = interval != null && interval != 0 ? interval : to > from ? (to - from) / 500 : 1;
    double accuracy = Objects.requireNonNullElse(tolerance, 1e-6);
    String fault =
        !(to >= from)
            ? "the stop time " + to + " lies before the start time " + from
            : !(step > 0) || (to - from) / step > MAX_ROWS
                ? "the interval " + step + " must be positive, and give at most 100 million rows"
                : !(accuracy > 0 && accuracy < 1)
                    ? "the tolerance " + accuracy + " must lie between 0 and 1"
                    : null;
    if (fault != null) {
      throw new ModelException(Code.SIMULATION, origin, fault);
    }
    return new Experiment(from, to, step, Math.max(accuracy, 1e-14));
  }

  /** The arguments of a child process. */
  List<String> arguments() {
    return Stream.of(start, stop, interval, tolerance).map(String::valueOf).toList();
  }
}
