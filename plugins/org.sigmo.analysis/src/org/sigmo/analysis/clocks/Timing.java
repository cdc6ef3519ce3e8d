package org.sigmo.analysis.clocks;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.sigmo.analysis.Auxiliaries;
import org.sigmo.analysis.jacobian.SamplePoint;
import org.sigmo.graph.expr.ClockOp;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;
import org.sigmo.graph.expr.Printer;

/**
 * When a sub-clock ticks: at shift + k·period, in ticks of its base clock.
 *
 * @param base the base clock's constructor; null for rational periods, which count in seconds
 */
record Timing(@Nullable Expr base, Rational period, Rational shift) {
  boolean isPeriodic() {
    return base == null || (ClockOp.REAL.matches(base) && !base.operand(0).varies());
  }

  /** The period in seconds at the parameters' present values, or null. */
  @Nullable Double seconds(SamplePoint point) {
    double unit = base == null ? 1 : isPeriodic() ? point.value(base.operand(0)) : Double.NaN;
    return Double.isFinite(unit) && unit > 0 ? period.value() * unit : null;
  }

  /** For people, as {@code every 3/10 s, from 1/10 s}. */
  String describe(SamplePoint point) {
    Double seconds = seconds(point);
    boolean isShifted = !shift.equals(Rational.ZERO);
    if (base == null) {
      return "every " + period + " s" + (isShifted ? ", from " + shift + " s" : "");
    }
    if (seconds != null) {
      return "every "
          + rounded(seconds)
          + (isShifted ? ", from " + rounded(seconds * shift.over(period).value()) : "");
    }
    return (period.equals(Rational.ONE) ? "every tick" : "every " + period + " ticks")
        + " of Clock("
        + written(base.operand(0))
        + (ClockOp.RATIONAL.matches(base) ? ", " + base.operand(1) + ")" : ")")
        + (isShifted ? ", shifted by " + shift : "");
  }

  private static String written(Expr argument) {
    return argument.op() == Op.VARIABLE && Auxiliaries.isAuxiliary(argument.variable())
        ? argument.variable().getDescription()
        : argument.toString();
  }

  private static String rounded(double seconds) {
    return Printer.number(new BigDecimal(seconds).round(new MathContext(12)).doubleValue()) + " s";
  }
}
