package org.sigmo.analysis.jacobian;

import org.jspecify.annotations.Nullable;
import org.sigmo.graph.expr.Expr;
import org.sigmo.graph.expr.Op;

/**
 * A number with a twin that suffers random errors of about 50 roundings in each operation. A
 * difference in which the two disagree is rounding noise, and counts as zero, whatever the scaling.
 *
 * @param varies whether it comes from anything that varies in time
 * @param formula the expression that gives the value, where that is wanted
 */
public record Estimate(double value, double twin, boolean varies, @Nullable Expr formula) {
  private static final double NOISE = 1e-14;
  private static final double DISAGREEMENT = 0.03;

  public static Estimate of(double value, @Nullable Expr formula) {
    return new Estimate(value, disturbed(value), false, formula);
  }

  static Estimate ofEntry(double value, Expr entry) {
    return new Estimate(value, disturbed(value), entry.varies(), null);
  }

  /** The same number, given by a formula. */
  public Estimate withFormula(@Nullable Expr given) {
    return new Estimate(value, twin, varies, given);
  }

  static double disturbed(double value) {
    long hash = Double.doubleToLongBits(value) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
    return value * (1 + NOISE * (double) hash / 0x1p63);
  }

  /** Whether a sum, of which {@code term} is one of two terms, is all rounding error. */
  static boolean isNoise(double sum, double twin, double term) {
    return Math.abs(sum) <= 10 * NOISE * Math.abs(term)
        || Math.abs(sum - twin) > DISAGREEMENT * Math.abs(sum);
  }

  Estimate apply(Op op, Estimate right) {
    return new Estimate(
        op.apply(value, right.value),
        disturbed(op.apply(twin, right.twin)),
        varies || right.varies,
        formula == null || right.formula == null ? null : formula.apply(op, right.formula));
  }

  /** {@code from − this}, where null stands for zero. */
  @Nullable Estimate subtractedFrom(@Nullable Estimate from) {
    if (from == null) {
      return value == 0
          ? null
          : new Estimate(-value, -twin, varies, formula == null ? null : formula.negated());
    }
    Estimate difference = from.apply(Op.SUBTRACT, this);
    return isNoise(difference.value, difference.twin, value) ? null : difference;
  }
}
